// anchorsim plugins: the rules on offer, with their parameters.
#include <fmt/format.h>

#include <array>

#include "anchorsim/plugins/builtin.hpp"
#include "anchorsim/plugins/loader.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/json.hpp"

namespace anchorsim::cli {
namespace {

struct RuleSection {
  RuleKind kind;
  const char* job;
  RuleChoice PlannerOptions::*choice;

  bool is_default(const RuleInfo& rule) const {
    return rule.name == (PlannerOptions{}.*choice).name;
  }
};

constexpr std::array<RuleSection, 4> rule_sections{
    {{RuleKind::assignment, "who carries what", &PlannerOptions::assignment},
     {RuleKind::anchor, "where a vehicle parks", &PlannerOptions::anchor},
     {RuleKind::ordering, "who gets the better path", &PlannerOptions::ordering},
     {RuleKind::charging, "who charges, and for how long", &PlannerOptions::charging}}};

Json rule_json(const RuleInfo& rule, bool is_default) {
  Json parameters = Json::array();
  for (const Parameter& each : rule.parameters) {
    const Json standard = std::visit([](const auto& value) { return Json(value); }, each.standard);
    parameters.push(Json::object({{"name", each.name},
                                  {"type", each.type_name()},
                                  {"default", standard},
                                  {"min", each.min},
                                  {"max", each.max},
                                  {"summary", each.summary}}));
  }
  return Json::object({{"name", rule.name},
                       {"summary", rule.summary},
                       {"default", is_default},
                       {"parameters", parameters}});
}

void print_rules(const Registry& registry, const RuleSection& section) {
  fmt::print("planner.{}: {}\n", name_of(section.kind), section.job);
  std::vector<std::vector<std::string>> rows;
  for (const RuleInfo& rule : registry.list(section.kind)) {
    rows.push_back(
        {"  " + rule.name + (section.is_default(rule) ? " (default)" : ""), rule.summary});
    for (const Parameter& each : rule.parameters) {
      const std::string range = each.range_text();
      rows.push_back({fmt::format("      {} = {}", each.name, each.standard_text()),
                      fmt::format("  {} ({}{}{})", each.summary, each.type_name(),
                                  range.empty() ? "" : ", ", range)});
    }
  }
  print_table(rows);
}

class PluginsCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "plugins";
    syntax.summary = "List the scheduling rules on offer, with their parameters";
    syntax.examples = "anchorsim plugins\nanchorsim plugins --plugin my_rule.py";
    syntax.plugins(files_);
    syntax.json(json_);
  }

  Exit execute() override {
    Registry registry = builtin_rules();
    for (const std::filesystem::path& file : files_) load_plugin(file, registry);
    if (json_) {
      Json document = Json::object();
      for (const RuleSection& section : rule_sections) {
        Json rules = Json::array();
        for (const RuleInfo& rule : registry.list(section.kind)) {
          rules.push(rule_json(rule, section.is_default(rule)));
        }
        document.add(name_of(section.kind), rules);
      }
      print_json(document);
      return Exit::done;
    }
    for (const RuleSection& section : rule_sections) {
      print_rules(registry, section);
      fmt::print("\n");
    }
    fmt::print(
        "Choose one in a scenario, as `assignment: nearest` or "
        "`assignment: {{name: nearest, patience: 600}}`.\n");
    return Exit::done;
  }

 private:
  std::vector<std::filesystem::path> files_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> plugins_command() { return std::make_unique<PluginsCommand>(); }

}  // namespace anchorsim::cli
