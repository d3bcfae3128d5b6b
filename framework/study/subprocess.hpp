// Runs another program, with no shell between, and takes what it prints.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace anchorsim {

struct ProgramOptions {
  /// It does not get the environment's entries that begin with one of these, such as "LANG=".
  std::vector<std::string_view> hidden;
  std::string output_file;  ///< If given, standard output goes here, even after this process ends.
};

struct ProgramOutput {
  bool ok = false;   ///< It exited with 0.
  std::string text;  ///< Standard output and standard error together.
};

/// Looks for the program on PATH. Throws std::system_error if it cannot be started.
ProgramOutput run_program(std::vector<std::string> command, const ProgramOptions& options = {});

}  // namespace anchorsim
