// The program's commands. Each is one file in commands/.
#pragma once

#include <memory>

#include "cli/command.hpp"

namespace anchorsim::cli {

std::unique_ptr<Command> init_command();
std::unique_ptr<Command> check_command();
std::unique_ptr<Command> run_command();
std::unique_ptr<Command> verify_command();
std::unique_ptr<Command> explain_command();
std::unique_ptr<Command> report_command();
std::unique_ptr<Command> export_command();
std::unique_ptr<Command> sweep_command(const std::vector<std::string>& program);
std::unique_ptr<Command> sweep_task_command();
std::unique_ptr<Command> compare_command();
std::unique_ptr<Command> convert_command();
std::unique_ptr<Command> plugins_command();

}  // namespace anchorsim::cli
