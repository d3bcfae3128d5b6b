// `anchorsim explain`: says what limits a site, or where one demand's time went.
#include "anchorsim/framework/api/explain.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/explain_summary.hpp"
#include "cli/terminal.hpp"

namespace anchorsim::cli {
namespace {

class ExplainCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "explain";
    syntax.summary = "Say what limits a site, and why a demand or a vehicle waited";
    syntax.examples =
        "anchorsim explain run.db\n"
        "anchorsim explain run.db d17\n"
        "anchorsim explain timetable.csv --scenario site.yaml";
    syntax.argument("FILE", request_.file, "A run database, or a timetable as verify reads it");
    syntax.option("DEMAND", "", request_.demand, "Say where this demand's time went");
    syntax.option("--warmup", "SECONDS", request_.warmup, "Leave a run's start out");
    syntax.option("--scenario", "FILE", request_.timetable.scenario,
                  "A timetable's stations, handling times, zones and closures");
    syntax.settings(request_.timetable.settings);
    syntax.option("--buffer", "M", request_.timetable.buffer,
                  "A timetable's least distance between centres (default: the scenario's)");
    syntax.table(request_.timetable.table);
    syntax.json(json_);
  }

  Exit execute() override {
    Terminal terminal;
    const api::ExplainResult result = api::explain(request_, terminal);
    json_ ? print_json(api::to_json(result)) : print_explanation(result);
    return Exit::done;
  }

 private:
  api::ExplainRequest request_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> explain_command() { return std::make_unique<ExplainCommand>(); }

}  // namespace anchorsim::cli
