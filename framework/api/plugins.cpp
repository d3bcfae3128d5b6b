#include "anchorsim/framework/api/plugins.hpp"

#include <variant>

#include "anchorsim/framework/api/json.hpp"

namespace anchorsim::api {
namespace {

Json parameter_json(const Parameter& parameter) {
  const auto as_json = [](const auto& value) { return Json(value); };
  return {{"name", parameter.name},
          {"type", parameter.type_name()},
          {"default", std::visit(as_json, parameter.standard)},
          {"min", parameter.min},
          {"max", parameter.max},
          {"summary", parameter.summary}};
}

}  // namespace

PluginsResult plugins(const PluginsRequest& request, Observer& /*observer*/) {
  const auto registry = load_rules(request.rules);
  const PlannerOptions defaults;
  PluginsResult result{
      {{RuleKind::assignment, "who carries what", defaults.assignment.name},
       {RuleKind::anchor, "where a vehicle parks", defaults.anchor.name},
       {RuleKind::ordering, "who gets the better path", defaults.ordering.name},
       {RuleKind::charging, "who charges, and for how long", defaults.charging.name}}};
  for (RulesOfKind& each : result.kinds) each.rules = registry->list(each.kind);
  return result;
}

std::string to_json(const PluginsResult& result) {
  Json document = Json::object();
  for (const RulesOfKind& each : result.kinds) {
    document[name_of(each.kind)] = json_array(each.rules, [&](const RuleInfo& rule) -> Json {
      return {{"name", rule.name},
              {"summary", rule.summary},
              {"default", rule.name == each.default_name},
              {"parameters", json_array(rule.parameters, parameter_json)}};
    });
  }
  return json_text(document);
}

}  // namespace anchorsim::api
