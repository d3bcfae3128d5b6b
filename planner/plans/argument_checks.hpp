// Checks what a library's caller hands to the dispatcher. A scenario has been checked already, with
// better messages.
#pragma once

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"
#include "anchorsim/planner/options.hpp"

namespace anchorsim {

/// Throws InputError for an id that does not exist, or a number that is out of range.
void check_arguments(const Site& site, const Fleet& fleet, const PlannerOptions& options);

}  // namespace anchorsim
