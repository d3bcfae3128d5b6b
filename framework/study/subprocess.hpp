// Runs another program, with no shell between, and takes what it prints.
#pragma once

#include <string>
#include <vector>

namespace anchorsim {

struct ProgramOutput {
  bool ok = false;   ///< It exited with 0.
  std::string text;  ///< Standard output and standard error together.
};

/// Looks for the program on PATH. Throws std::system_error if it cannot be started.
ProgramOutput run_program(std::vector<std::string> command);

}  // namespace anchorsim
