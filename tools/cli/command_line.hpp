// Parses the words of a call, and carries out the command that they name.
#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"

namespace anchorsim::cli {

/// The whole program: it takes over the signals, and prints any error.
Exit run_program(const std::vector<std::string>& words);

/// The same for a Host: errors are thrown.
Exit execute(std::vector<std::string> words);

/// The words that start this program again, as on another node. Python puts its own here.
std::vector<std::string>& own_command();

}  // namespace anchorsim::cli
