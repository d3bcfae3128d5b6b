// The `disturbances` section of a scenario.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/io/execution.hpp"
#include "anchorsim/framework/records/node_names.hpp"

namespace anchorsim {

/// An event that cancels a demand, which may be yet to be generated.
struct NamedCancellation {
  Time at;
  Yaml demand;
};

/// What is left to chance: the random stops and the handling, but no events.
Disturbances read_chance(const Yaml& section);
/// A section with just that, or nothing if there is none.
std::string chance_text(const Disturbances& disturbances);

/// The vehicles that a stop may name, besides those of the fleet.
struct EventVehicles {
  bool fleet_varies = false;  ///< A stop of a vehicle beyond the fleet is left out with a warning.
  std::vector<std::string> in_table;  ///< A timetable's names. Their ids follow the fleet's.
};

/// Fills in all the scenario's disturbances but the cancellations, which it returns, and checks
/// them against its planner.
std::vector<NamedCancellation> read_disturbances(const Yaml& document, const NodeNames& names,
                                                 const EventVehicles& vehicles, Scenario& scenario);

/// Call once the scenario has all its demands, and has rejected those that it must. If the seed
/// decides how many are generated, an event may name one that this seed does not reach.
void add_cancellations(const std::vector<NamedCancellation>& cancellations, bool count_is_random,
                       Scenario& scenario);

}  // namespace anchorsim
