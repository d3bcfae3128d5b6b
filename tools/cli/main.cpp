#include <filesystem>

#include "cli/command_line.hpp"

int main(int argc, char** argv) {
  std::error_code unknown;
  const std::string program = std::filesystem::read_symlink("/proc/self/exe", unknown);
  return static_cast<int>(anchorsim::cli::run_program({program}, {argv + 1, argv + argc}));
}
