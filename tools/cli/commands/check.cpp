// `anchorsim check`: does the guarantee hold here, and if not, why.
#include "anchorsim/framework/api/check.hpp"

#include "cli/check_summary.hpp"
#include "cli/commands.hpp"
#include "cli/terminal.hpp"

namespace anchorsim::cli {
namespace {

class CheckCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "check";
    syntax.summary = "Tell whether the guarantee holds for a scenario or a layout, and if not, why";
    syntax.examples =
        "anchorsim check scenarios/warehouse.yaml --set fleet.count=20\n"
        "anchorsim check plant.xml --buffer 1.5";
    syntax.argument("FILE", request_.file, "A scenario, or a layout in any format");
    syntax.option("--buffer", "M", request_.buffer,
                  "The least distance between vehicles' centres (default: the scenario's, or 1)");
    syntax.option("--cell", "M", request_.cell, "The side of a grid map's cell (default: 1)");
    syntax.option("--graph", "NAME", request_.graph,
                  "Open-RMF graph or LIF vehicle type (default: the largest)");
    syntax.settings(request_.settings);
    syntax.plugins(request_.rules.plugins);
    syntax.report(request_.report);
    syntax.json(json_);
    syntax.force(request_.force);
  }

  Exit execute() override {
    const api::CheckResult result = call_with_plugins(api::check, request_);
    json_ ? print_json(api::to_json(result)) : print_check(result);
    Terminal terminal;
    api::write_report(result, terminal);
    return result.check.ok() ? Exit::done : Exit::fault;
  }

 private:
  api::CheckRequest request_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace anchorsim::cli
