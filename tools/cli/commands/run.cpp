// `anchorsim run`: simulate a scenario, log it, verify the log and print a summary.
#include "anchorsim/framework/api/run.hpp"

#include "cli/commands.hpp"
#include "cli/run_summary.hpp"
#include "cli/terminal.hpp"

namespace anchorsim::cli {
namespace {

class RunCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "run";
    syntax.summary = "Simulate a scenario, verify what the vehicles did, and print a summary";
    syntax.examples =
        "anchorsim run scenarios/warehouse.yaml\n"
        "anchorsim run site.yaml --set fleet.count=8 -o run.db --report run.html\n"
        "anchorsim run study.db --replay 7 -o run.db";
    syntax.argument("SCENARIO", request_.scenario,
                    "A scenario file, or with --replay a study database");
    syntax.option("-o,--output", "RUN.db", request_.output, "Keep the log in this file");
    syntax.report(request_.report);
    syntax.settings(request_.settings);
    syntax.plugins(request_.rules.plugins);
    syntax.option("--warmup", "SECONDS", request_.warmup, "Leave the start out of the metrics");
    syntax.option("--replay", "N", request_.replay, "Make a study's run N again");
    syntax.json(json_);
    syntax.force(request_.force);
  }

  Exit execute() override {
    api::RunResult result = call_with_plugins(api::run, request_);
    const Verdict& verdict = result.audit.verdict;
    if (!verdict.ok()) print_error(describe(verdict.violations));
    json_ ? print_json(api::to_json(result)) : print_run(result);
    Terminal terminal;
    api::write_report(result, terminal);
    return verdict.ok() ? Exit::done : Exit::fault;
  }

 private:
  api::RunRequest request_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> run_command() { return std::make_unique<RunCommand>(); }

}  // namespace anchorsim::cli
