// Parses the program's arguments, runs the command they name, and turns errors into exit codes.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "cli/command.hpp"

namespace anchorsim::cli {

/// `words` are the arguments after the program's name. The help lists `commands` in their order.
Exit run_command_line(const std::vector<std::unique_ptr<Command>>& commands,
                      const std::vector<std::string>& words);

}  // namespace anchorsim::cli
