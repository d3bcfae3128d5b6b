#include "anchorsim/planner/registry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <set>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

std::string rule_title(RuleKind kind, const std::string& name) {
  return name_of(kind) + " rule " + in_quotes(name);
}

/// Such names need no quoting in a scenario, in `--set` or in `--vary`.
bool is_plain_rule_name(const std::string& name) {
  return !name.empty() && std::ranges::all_of(name, [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '-' || c == '_';
  });
}

void check_declaration(RuleKind kind, const RuleInfo& info) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError(rule_title(kind, info.name) + ": " + cause);
  };
  const std::string plain = R"( must be made of letters, digits, "-" and "_")";
  if (!is_plain_rule_name(info.name)) refuse("its name" + plain);
  std::set<std::string> seen;
  for (const Parameter& parameter : info.parameters) {
    const std::string title = "parameter " + in_quotes(parameter.name);
    if (!is_plain_rule_name(parameter.name)) refuse(fmt::format("the name of {}{}", title, plain));
    if (parameter.name == "name") refuse(title + " would clash with the key that names the rule");
    if (!seen.insert(parameter.name).second) refuse(title + " is declared twice");
    if (!parameter.allows(parameter.standard)) {
      refuse("the default of " + title + " is out of its range, or not finite");
    }
  }
}

[[noreturn]] void refuse_rule(RuleKind kind, const std::string& name,
                              const std::vector<RuleInfo>& known) {
  std::vector<std::string> names;
  names.reserve(known.size());
  for (const RuleInfo& info : known) names.push_back(info.name);
  std::string help = did_you_mean(name, names);
  help = help.empty() ? fmt::format("; there are {}.", fmt::join(names, ", ")) : help;
  throw InputError(fmt::format("planner.{}: unknown {}{} A rule of your own needs {}",
                               name_of(kind), rule_title(kind, name), help,
                               Message::option("plugin", {"FILE"})));
}

}  // namespace

std::string name_of(RuleKind kind) {
  return std::array{"assignment", "anchor", "ordering", "charging"}.at(
      static_cast<std::size_t>(kind));
}

void Registry::add(RuleInfo info, RuleFactory<AssignmentRule> factory) {
  insert({std::move(info), std::move(factory)});
}

void Registry::add(RuleInfo info, RuleFactory<AnchorRule> factory) {
  insert({std::move(info), std::move(factory)});
}

void Registry::add(RuleInfo info, RuleFactory<OrderingRule> factory) {
  insert({std::move(info), std::move(factory)});
}

void Registry::add(RuleInfo info, RuleFactory<ChargingRule> factory) {
  insert({std::move(info), std::move(factory)});
}

void Registry::insert(Entry entry) {
  check_declaration(entry.kind(), entry.info);
  for (const Entry& other : entries_) {
    if (other.kind() == entry.kind() && other.info.name == entry.info.name) {
      throw InputError(fmt::format("there is already {} {}; give this one another name",
                                   entry.kind() == RuleKind::charging ? "a" : "an",
                                   rule_title(entry.kind(), entry.info.name)));
    }
  }
  entries_.push_back(std::move(entry));
}

std::vector<RuleInfo> Registry::list(RuleKind kind) const {
  std::vector<RuleInfo> rules;
  for (const Entry& entry : entries_) {
    if (entry.kind() == kind) rules.push_back(entry.info);
  }
  return rules;
}

std::pair<const Registry::Entry*, Parameters> Registry::resolve(RuleKind kind,
                                                                const RuleChoice& choice) const {
  const auto entry = std::ranges::find_if(entries_, [&](const Entry& candidate) {
    return candidate.kind() == kind && candidate.info.name == choice.name;
  });
  if (entry == entries_.end()) refuse_rule(kind, choice.name, list(kind));
  try {
    return {&*entry, Parameters(entry->info.parameters, choice.parameters)};
  } catch (const InputError& error) {
    throw InputError(fmt::format("planner.{}: rule {}: {}", name_of(kind), in_quotes(choice.name),
                                 error.what()));
  }
}

void Registry::check(const PlannerOptions& options) const {
  resolve(RuleKind::assignment, options.assignment);
  resolve(RuleKind::anchor, options.anchor);
  resolve(RuleKind::ordering, options.ordering);
  resolve(RuleKind::charging, options.charging);
}

template <class Interface>
std::unique_ptr<Interface> Registry::make_one(RuleKind kind, const RuleChoice& choice) const {
  const auto [entry, parameters] = resolve(kind, choice);
  std::string cause = "its factory returned nothing";
  try {
    if (auto rule = std::get<RuleFactory<Interface>>(entry->factory)(parameters)) return rule;
  } catch (const InputError& error) {
    throw InputError(rule_title(kind, choice.name) + ": " + error.what());
  } catch (const std::exception& error) {
    cause = error.what();
  } catch (...) {
    cause = "it threw something that is not a std::exception";
  }
  throw RuleError(rule_title(kind, choice.name) + " could not be constructed: " + cause);
}

Rules Registry::make(const PlannerOptions& options) const {
  return {make_one<AssignmentRule>(RuleKind::assignment, options.assignment),
          make_one<AnchorRule>(RuleKind::anchor, options.anchor),
          make_one<OrderingRule>(RuleKind::ordering, options.ordering),
          make_one<ChargingRule>(RuleKind::charging, options.charging)};
}

}  // namespace anchorsim
