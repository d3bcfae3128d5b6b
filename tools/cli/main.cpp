#include "cli/command_line.hpp"

int main(int argc, char** argv) {
  return static_cast<int>(anchorsim::cli::run_program({argv + 1, argv + argc}));
}
