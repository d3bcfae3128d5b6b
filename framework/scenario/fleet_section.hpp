// The `fleet` section of a scenario, read and written.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"
#include "anchorsim/planner/options.hpp"

namespace anchorsim {

/// All but the lists of starts, which need the layout. A fleet of one class that gives no count has
/// a vehicle for each listed start, or else for each of a grid map's `start_cells`.
Fleet read_fleet(const Yaml& section, std::size_t start_cells = 0);

/// Warns of keys that mean nothing to this fleet.
void warn_of_unused_keys(const Yaml& section, const Fleet& fleet,
                         std::vector<std::string>& warnings);

/// The whole section, with every key that has an effect.
std::string fleet_text(const Fleet& fleet, const Layout& layout);

/// Gives the batteries that have no `start` their range: the charging rule's `low` to its `full`.
void spread_batteries(const PlannerOptions& planner, const Layout& layout, Fleet& fleet);

}  // namespace anchorsim
