// The section `machines`, the fleet's tours, and the jobs among a scenario's demands.
#pragma once

#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/generate/demands.hpp"
#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/framework/records/node_names.hpp"

namespace anchorsim {

class Admission;

/// `layout.groups` without those that name machines.
Yaml groups_of_stations(const Yaml& groups, const Yaml& machines);

/// Also gives each machine that keeps vehicles its time, on its node. Throws InputError.
void read_machines(const Yaml& section, const NodeNames& names, Scenario& scenario);
/// The section that reads back as these machines. Empty if there are none.
std::string machines_text(const Scenario& scenario);

/// Gives each class the stops of its `tour`. Throws InputError.
void read_tours(const Yaml& section, const NodeNames& names, Fleet& fleet);

/// Those that the plant and the tours use.
std::vector<NodeId> stations_of_plant(const Scenario& scenario);

/// Throws InputError if the id ends as those of jobs' moves do, and the plant has routes.
void refuse_id_of_a_move(const Plant& plant, const std::string& id);

/// Moves the demands that stand for jobs into the plant. Throws InputError if the fleet cannot make
/// some move of a route.
void take_jobs(const std::optional<DemandGenerator>& generator, const Admission& admission,
               Scenario& scenario);

}  // namespace anchorsim
