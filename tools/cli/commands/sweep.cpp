// `anchorsim sweep`: a what-if study, on this machine or on Slurm.
#include "anchorsim/framework/api/sweep.hpp"

#include "cli/commands.hpp"
#include "cli/study_summary.hpp"
#include "cli/terminal.hpp"

namespace anchorsim::cli {
namespace {

Exit exit_for(api::SweepStatus status) {
  if (status == api::SweepStatus::done) return Exit::done;
  if (status == api::SweepStatus::unsafe) return Exit::fault;
  return status == api::SweepStatus::infeasible ? Exit::bad_input : Exit::failed;
}

class SweepCommand final : public Command {
 public:
  explicit SweepCommand(const std::vector<std::string>& program) : request_{.program = program} {}

  void declare(Syntax& syntax) override {
    syntax.name = "sweep";
    syntax.summary = "Run a what-if study, with replications and 95% intervals";
    syntax.examples =
        "anchorsim sweep site.yaml --vary fleet.count=4..20 --replications 10 -o study.db\n"
        "anchorsim sweep site.yaml --target 'service_time_p95 <= 600' -o sizing.db\n"
        "anchorsim sweep site.yaml --vary layout.file=a.xml,b.xml --slurm --time 30 -o study.db\n"
        "After an interruption, the same command goes on where it stopped.";
    syntax.argument("SCENARIO", request_.scenario, "A scenario file, which may hold a study");
    syntax.option("-o,--output", "STUDY.db", request_.output, "The study database").required = true;
    syntax.option("--vary", "KEY=A,B,C", request_.vary,
                  "Values, or a range such as 4..20:2; may repeat");
    syntax.option("--replications", "N", request_.replications,
                  "Runs of each variant; default 5 if demands are generated, else 1");
    syntax.option("--target", "BOUND", request_.targets,
                  "Find the smallest fleet that meets it; may repeat");
    syntax.option("--warmup", "SECONDS", request_.warmup,
                  "Leave each run's start out of the metrics");
    syntax.option("--timeout", "SECONDS", request_.timeout,
                  "Stop a run that takes more real time than this, and record it as failed");
    syntax.settings(request_.settings);
    syntax.plugins(request_.rules.plugins);
    syntax.option("--jobs", "N", request_.jobs, "Workers at a time; default one for each core");
    syntax.flag("--slurm", request_.slurm, "Run as job arrays on Slurm");
    syntax.option("--partition", "TEXT", request_.partition, "Passed to sbatch");
    syntax.option("--account", "TEXT", request_.account, "Passed to sbatch");
    syntax.option("--time", "TEXT", request_.time, "Passed to sbatch");
    syntax.option("--sbatch", "OPTION", request_.sbatch,
                  "Any other, as in --sbatch=--mem=4G; may repeat");
    syntax.option("--pack", "N", request_.pack,
                  "Runs in each Slurm task; default about a minute's worth");
    syntax.report(request_.report);
    syntax.json(json_);
    syntax.force(request_.force);
  }

  Exit execute() override {
    const api::SweepResult result = call_with_plugins(api::sweep, request_);
    const Exit exit = exit_for(result.status);
    if (exit == Exit::bad_input || exit == Exit::failed) print_error(api::no_good_run);
    json_ ? print_json(api::to_json(result)) : print_study(result.study);
    Terminal terminal;
    api::write_report(result, terminal);
    return exit;
  }

 private:
  api::SweepRequest request_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> sweep_command(const std::vector<std::string>& program) {
  return std::make_unique<SweepCommand>(program);
}

}  // namespace anchorsim::cli
