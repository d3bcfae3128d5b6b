#include "anchorsim/framework/scenario/planner_section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "anchorsim/models/error.hpp"
#include "anchorsim/planner/registry.hpp"

namespace anchorsim {
namespace {

// Each list is in the order of its enumeration.
std::vector<std::string> words_for(Preset /*any*/) { return {"default", "thorough", "paper"}; }
std::vector<std::string> words_for(Update /*any*/) { return {"reassign", "conservative"}; }
std::vector<std::string> words_for(SearchGraph /*any*/) { return {"full", "chain", "star"}; }
std::vector<std::string> words_for(Heuristic /*any*/) { return {"table", "manhattan", "zero"}; }
std::vector<std::string> words_for(LinkKind /*any*/) { return {"swept", "resource", "adjacency"}; }
std::vector<std::string> words_for(Reserver /*any*/) { return {"boundary", "naive"}; }
std::vector<std::string> words_for(Anchoriser /*any*/) { return {"naive", "greedy"}; }
std::vector<std::string> words_for(Idle /*any*/) { return {"park", "stay"}; }
std::vector<std::string> words_for(Execution /*any*/) { return {"timed", "guarded"}; }

template <class Choice>
void read_word(const Yaml& value, Choice& choice) {
  if (value) choice = static_cast<Choice>(value.one_of(words_for(choice)));
}

template <class Choice>
std::string word_for(Choice choice) {
  return words_for(choice)[static_cast<std::size_t>(choice)];
}

void read_count(const Yaml& value, std::int64_t least, std::int64_t most, std::size_t& count) {
  if (value) count = static_cast<std::size_t>(value.integer(least, most));
}

/// Parameters that come without a name are for the preset's rule.
void read_rule(const Yaml& value, RuleChoice& rule) {
  if (!value) return;
  const Yaml name = value.is_map() ? value["name"] : value;
  if (name && name.text() != rule.name) rule = {name.text(), {}};
  if (!value.is_map()) return;
  for (const Yaml& parameter : value.entries()) {
    if (parameter && parameter.key() != "name") rule.parameters[parameter.key()] = parameter.text();
  }
}

void read_links(const Yaml& value, PlannerOptions& options) {
  if (!value.is_map()) return read_word(value, options.links);
  value.allow_only({"name", "hops"});
  read_word(value["name"], options.links);
  read_count(value["hops"], 1, 1000, options.hops);
  if (value["hops"] && options.links != LinkKind::adjacency) {
    value["hops"].fail(R"("hops" is for adjacency links only)");
  }
}

void read_subdivision(const Yaml& value, PlannerOptions& options) {
  if (!value.is_map()) return read_count(value, 1, 1000, options.subdivide);
  value.allow_only({"pieces", "max_length"});
  read_count(value["pieces"], 1, 1000, options.subdivide);
  if (value["max_length"]) options.max_piece = value["max_length"].positive(1e7);
}

std::string rule_text(const RuleChoice& rule) {
  std::string text = "{name: " + yaml_text(rule.name);
  for (const auto& [key, value] : rule.parameters) {
    text += fmt::format(", {}: {}", yaml_text(key), Yaml().with_text(value).dump());
  }
  return text + "}";
}

}  // namespace

PlannerOptions read_planner(const Yaml& section) {
  section.allow_only({"preset", "assignment", "anchor", "ordering", "update", "search", "heuristic",
                      "links", "subdivide", "reserver", "anchoriser", "weight", "stop_by_stop",
                      "effort", "idle", "execution", "charging"});
  Preset preset = Preset::standard;
  read_word(section["preset"], preset);
  PlannerOptions options = PlannerOptions::of(preset);
  read_rule(section["assignment"], options.assignment);
  read_rule(section["anchor"], options.anchor);
  read_rule(section["ordering"], options.ordering);
  read_rule(section["charging"], options.charging);
  read_word(section["update"], options.update);
  read_word(section["search"], options.search);
  read_word(section["heuristic"], options.heuristic);
  read_links(section["links"], options);
  read_subdivision(section["subdivide"], options);
  read_word(section["reserver"], options.reserver);
  read_word(section["anchoriser"], options.anchoriser);
  if (section["weight"]) options.weight = section["weight"].number(1, 10);
  options.stop_by_stop = section["stop_by_stop"].boolean_or(options.stop_by_stop);
  read_count(section["effort"], 0, 100, options.effort);
  read_word(section["idle"], options.idle);
  if (section["execution"]) read_word(section["execution"], options.execution.emplace());
  return options;
}

void check_rules(const Yaml& section, const Registry& registry) {
  PlannerOptions options = read_planner(section);
  const auto check_at = [&](const Yaml& place, RuleKind kind) {
    try {
      registry.check(options);
    } catch (const InputError& error) {
      // The place of an override has the key in it already.
      const std::string key = "planner." + name_of(kind);
      std::string_view message = error.message().unspelled();
      if (place.file().find(' ' + key) != std::string::npos && message.starts_with(key + ": ")) {
        message.remove_prefix(key.size() + 2);
      }
      place.fail(message);
    }
  };
  // The registry tells what is wrong but not where, so it is shown one thing more at a time.
  const std::array rules{std::pair{RuleKind::assignment, &options.assignment},
                         std::pair{RuleKind::anchor, &options.anchor},
                         std::pair{RuleKind::ordering, &options.ordering},
                         std::pair{RuleKind::charging, &options.charging}};
  for (const auto& [kind, rule] : rules) rule->parameters.clear();
  for (const auto& [kind, rule] : rules) {
    const Yaml value = section[name_of(kind)];
    if (std::ranges::count(registry.list(kind), rule->name, &RuleInfo::name) > 0) continue;
    check_at(value.is_map() ? value["name"] : value, kind);
  }
  for (const auto& [kind, rule] : rules) {
    const Yaml value = section[name_of(kind)];
    if (!value.is_map()) continue;
    for (const Yaml& parameter : value.entries()) {
      if (!parameter || parameter.key() == "name") continue;
      rule->parameters[parameter.key()] = parameter.text();
      check_at(parameter, kind);
    }
  }
}

std::string name_of(Execution execution) { return word_for(execution); }

std::string planner_text(const PlannerOptions& options) {
  std::string text = "planner:\n";
  const auto add = [&](std::string_view key, const auto& value) {
    text += fmt::format("  {}: {}\n", key, value);
  };
  add("assignment", rule_text(options.assignment));
  add("anchor", rule_text(options.anchor));
  add("ordering", rule_text(options.ordering));
  add("update", word_for(options.update));
  add("search", word_for(options.search));
  add("heuristic", word_for(options.heuristic));
  add("links", options.links == LinkKind::adjacency
                   ? fmt::format("{{name: adjacency, hops: {}}}", options.hops)
                   : word_for(options.links));
  add("subdivide", options.max_piece > 0 ? fmt::format("{{pieces: {}, max_length: {}}}",
                                                       options.subdivide, options.max_piece)
                                         : std::to_string(options.subdivide));
  add("reserver", word_for(options.reserver));
  add("anchoriser", word_for(options.anchoriser));
  add("weight", options.weight);
  add("stop_by_stop", options.stop_by_stop);
  add("effort", options.effort);
  if (options.idle != Idle::park) add("idle", word_for(options.idle));
  if (options.execution) add("execution", name_of(*options.execution));
  add("charging", rule_text(options.charging));
  return text;
}

}  // namespace anchorsim
