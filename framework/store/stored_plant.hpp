// A run's jobs, operations and rounds, and the ties between its demands, in the run database.
#pragma once

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/framework/store/stored_list.hpp"

namespace anchorsim {

void store_plant(const Scenario& scenario, ListWriter& out);
/// The scenario must have its site, its settings and its demands.
void restore_plant(Database& database, Scenario& scenario);

}  // namespace anchorsim
