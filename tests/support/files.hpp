// Files and programs for tests: scratch folders, the source tree, the shared data, and commands.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace anchorsim::test {

std::filesystem::path source_path(std::string_view relative);
std::filesystem::path build_path(std::string_view relative);

/// A file of the shared data beside the project. Where it is absent, prints that the test is
/// skipped and why, and returns nothing.
std::optional<std::filesystem::path> shared_path(std::string_view relative);

std::string contents_of(const std::filesystem::path& file);

/// A new folder that is removed with all that it holds.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(std::string_view name) const { return path_ / name; }
  std::filesystem::path write(std::string_view name, std::string_view text) const;

 private:
  std::filesystem::path path_;
};

struct Outcome {
  int status = 0;  ///< The exit code, or 128 plus the signal.
  std::string out;
  std::string err;
};

/// Runs a program to its end, with no input, in `folder` if one is given.
Outcome execute(const std::vector<std::string>& command, const std::filesystem::path& folder = {});

/// Runs this build's `anchorsim`.
Outcome run_cli(std::vector<std::string> arguments, const std::filesystem::path& folder = {});

}  // namespace anchorsim::test
