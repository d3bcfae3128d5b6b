// anchorsim sweep-task: what each task of `sweep --slurm` runs on its node. Not for users.
#include "anchorsim/framework/study/slurm_task.hpp"
#include "cli/commands.hpp"
#include "cli/inputs.hpp"

namespace anchorsim::cli {
namespace {

class SweepTaskCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "sweep-task";
    syntax.summary = "Do one Slurm task of a study";
    syntax.hidden = true;
    syntax.argument("STEM", stem_, "The start of the names of the array's files");
    syntax.option("--task", "N", task_, "The task's place in the array").required = true;
    syntax.option("--timeout", "SECONDS", timeout_, "The real time that one run may take");
    syntax.plugins(plugins_);
  }

  Exit execute() override {
    do_task(stem_, task_.value_or(0), load_rules(plugins_), plugins_, timeout_);
    return Exit::done;
  }

 private:
  std::filesystem::path stem_;
  std::optional<std::size_t> task_;
  std::optional<double> timeout_;
  std::vector<std::filesystem::path> plugins_;
};

}  // namespace

std::unique_ptr<Command> sweep_task_command() { return std::make_unique<SweepTaskCommand>(); }

}  // namespace anchorsim::cli
