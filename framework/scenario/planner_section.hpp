// The `planner` section of a scenario, read and written.
#pragma once

#include <string>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/planner/options.hpp"

namespace anchorsim {

class Registry;

/// Rules' names and parameters are left for the registry to check, as plugins may add to them.
PlannerOptions read_planner(const Yaml& section);

/// As Registry::check, but the error names the place where the rule or its parameter is written.
void check_rules(const Yaml& section, const Registry& registry);

/// "timed" or "guarded".
std::string name_of(Execution execution);

/// The whole section, with every key.
std::string planner_text(const PlannerOptions& options);

}  // namespace anchorsim
