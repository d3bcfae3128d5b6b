// What a run rests on: the model's assumptions, and the scenario's settings. Private to this room.
#pragma once

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/framework/report/page.hpp"

namespace anchorsim::report {

/// Each in a few words and in sentences.
Json assumptions_data(const Scenario& scenario);

/// Rows of a title and a value: for the run as a whole, and for each class of a mixed fleet.
Json settings_data(const Scenario& scenario, double warmup);

}  // namespace anchorsim::report
