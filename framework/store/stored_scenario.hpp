// The scenario's tables in a run database, which make the file stand alone.
#pragma once

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/framework/store/digest.hpp"

namespace anchorsim {

void store_scenario(const Scenario& scenario, Database& database, Digest& digest);
/// The part of that which lists the vehicles for the views. It follows from the settings.
void store_vehicles(const Fleet& fleet, Database& database, Digest& digest);

/// Throws InputError if the tables are damaged.
Scenario restore_scenario(Database& database);

}  // namespace anchorsim
