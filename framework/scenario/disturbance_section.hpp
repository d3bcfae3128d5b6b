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

/// Fills in all the scenario's disturbances but the cancellations, which it returns, and checks
/// them against its planner. If `fleet_varies`, a stop of a vehicle beyond the fleet is left out
/// with a warning, and is no error.
std::vector<NamedCancellation> read_disturbances(const Yaml& document, const NodeNames& names,
                                                 bool fleet_varies, Scenario& scenario);

/// Call once the scenario has all its demands, and has rejected those that it must.
void add_cancellations(const std::vector<NamedCancellation>& cancellations, Scenario& scenario);

}  // namespace anchorsim
