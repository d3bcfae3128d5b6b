#include "cli/command_line.hpp"
#include "cli/commands.hpp"
#include "cli/signals.hpp"

int main(int argc, char** argv) {
  using namespace anchorsim::cli;
  end_tidily_on_signals();
  std::vector<std::unique_ptr<Command>> commands;
  commands.push_back(init_command());
  commands.push_back(check_command());
  commands.push_back(run_command());
  commands.push_back(verify_command());
  commands.push_back(report_command());
  commands.push_back(export_command());
  commands.push_back(sweep_command());
  commands.push_back(sweep_task_command());
  commands.push_back(compare_command());
  commands.push_back(convert_command());
  commands.push_back(plugins_command());

  return static_cast<int>(run_command_line(commands, {argv + 1, argv + argc}));
}
