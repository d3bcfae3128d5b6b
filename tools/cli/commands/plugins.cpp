// `anchorsim plugins`: the rules on offer, with their parameters.
#include "anchorsim/framework/api/plugins.hpp"

#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/terminal.hpp"

namespace anchorsim::cli {
namespace {

void print_rules(const api::RulesOfKind& section) {
  fmt::print("planner.{}: {}\n", name_of(section.kind), section.job);
  std::vector<std::vector<std::string>> rows;
  for (const RuleInfo& rule : section.rules) {
    rows.push_back(
        {"  " + rule.name + (rule.name == section.default_name ? " (default)" : ""), rule.summary});
    for (const Parameter& each : rule.parameters) {
      const std::string range = each.range_text();
      rows.push_back({fmt::format("      {} = {}", each.name, each.standard_text()),
                      fmt::format("  {} ({}{}{})", each.summary, each.type_name(),
                                  range.empty() ? "" : ", ", range)});
    }
  }
  print_table(rows);
}

void print_plugins(const api::PluginsResult& result) {
  for (const api::RulesOfKind& section : result.kinds) {
    print_rules(section);
    fmt::print("\n");
  }
  fmt::print(
      "Choose one in a scenario, as `assignment: nearest` or "
      "`assignment: {{name: nearest, patience: 600}}`.\n");
}

class PluginsCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "plugins";
    syntax.summary = "List the scheduling rules on offer, with their parameters";
    syntax.examples = "anchorsim plugins\nanchorsim plugins --plugin my_rule.py";
    syntax.plugins(request_.rules.plugins);
    syntax.json(json_);
  }

  Exit execute() override {
    const api::PluginsResult result = call_with_plugins(api::plugins, request_);
    json_ ? print_json(api::to_json(result)) : print_plugins(result);
    return Exit::done;
  }

 private:
  api::PluginsRequest request_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> plugins_command() { return std::make_unique<PluginsCommand>(); }

}  // namespace anchorsim::cli
