// `anchorsim verify`: checks a run's log, or anybody's timetable.
#include "anchorsim/framework/api/verify.hpp"

#include "cli/commands.hpp"
#include "cli/terminal.hpp"
#include "cli/verdict_summary.hpp"

namespace anchorsim::cli {
namespace {

class VerifyCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "verify";
    syntax.summary = "Check a run, or anybody's timetable, for collisions and broken rules";
    syntax.examples =
        "anchorsim verify run.db\n"
        "anchorsim verify timetable.csv --buffer 1.2 --near-miss 1.5\n"
        "anchorsim verify run.db --slack\n"
        "anchorsim verify timetable.xlsx --scenario site.yaml\n"
        "anchorsim verify paths.txt --buffer 0.707";
    syntax.argument("FILE", request_.file,
                    "A run database, a table of waypoints, or a MAPF solver's paths");
    syntax.option("--scenario", "FILE", request_.scenario,
                  "Check a timetable against this scenario's lanes, limits and zones too");
    syntax.settings(request_.settings);
    syntax.option("--buffer", "M", request_.buffer,
                  "The least distance between centres (default: the run's or the scenario's)");
    syntax.option("--speed", "M/S", request_.speed,
                  "A timetable's top speed (default: the scenario's, or none)");
    syntax.option("--near-miss", "M", request_.near_miss, "List approaches nearer than this too");
    syntax.flag("--slack", request_.slack,
                "Say how late any one vehicle may run, and whom it would then meet");
    syntax.option("--replications", "N", request_.replications,
                  "How often to drive a timetable with the scenario's disturbances (default: 20, "
                  "or 1 if none is random)");
    syntax.option("--tolerance", "M", request_.tolerance,
                  "How far rounding may have put a position out (default: 0.000001)");
    syntax.table(request_.table);
    syntax.report(request_.report);
    syntax.json(json_);
    syntax.force(request_.force);
  }

  Exit execute() override {
    Terminal terminal;
    api::VerifyResult result = api::verify(request_, terminal);
    json_ ? print_json(api::to_json(result)) : print_verdict(result);
    api::write_report(result, terminal);
    return result.ok() ? Exit::done : Exit::fault;
  }

 private:
  api::VerifyRequest request_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> verify_command() { return std::make_unique<VerifyCommand>(); }

}  // namespace anchorsim::cli
