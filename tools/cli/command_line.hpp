// Parses the words of a call, and carries out the command that they name.
#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"

namespace anchorsim::cli {

/// The whole program: it takes over the signals, and prints any error. `program` is the words that
/// start it again, as on a node of a cluster.
Exit run_program(const std::vector<std::string>& program, const std::vector<std::string>& words);

}  // namespace anchorsim::cli
