// The command `plugins`: the rules on offer, with their parameters.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/api/inputs.hpp"

namespace anchorsim::api {

struct PluginsRequest {
  RuleSources rules;
};

struct RulesOfKind {
  RuleKind kind;
  std::string job;  ///< What such a rule decides, in a few words.
  std::string default_name;
  std::vector<RuleInfo> rules;
};

struct PluginsResult {
  std::vector<RulesOfKind> kinds;
};

PluginsResult plugins(const PluginsRequest& request, Observer& observer);
std::string to_json(const PluginsResult& result);

}  // namespace anchorsim::api
