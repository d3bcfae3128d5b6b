// `anchorsim sweep-task`: what each task of `sweep --slurm` runs on its node. Not for users.
#include "anchorsim/framework/api/sweep.hpp"

#include "cli/commands.hpp"

namespace anchorsim::cli {
namespace {

class SweepTaskCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "sweep-task";
    syntax.summary = "Do one Slurm task of a study";
    syntax.hidden = true;
    syntax.argument("STEM", request_.stem, "The start of the names of the array's files");
    syntax.option("--task", "N", request_.task, "The task's place in the array").required = true;
    syntax.option("--timeout", "SECONDS", request_.timeout, "The real time that one run may take");
    syntax.plugins(request_.rules.plugins);
  }

  Exit execute() override {
    api::sweep_task(request_);
    return Exit::done;
  }

 private:
  api::SweepTaskRequest request_;
};

}  // namespace

std::unique_ptr<Command> sweep_task_command() { return std::make_unique<SweepTaskCommand>(); }

}  // namespace anchorsim::cli
