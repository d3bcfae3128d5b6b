// The check that a run is sensible as well as safe, with `explain` as its judge.
#pragma once

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/framework/metrics/metrics.hpp"
#include "anchorsim/planner/rules.hpp"

namespace anchorsim::bench {

/// The longest that any class takes between two of the site's stations and parking places, loaded
/// and with its handling.
Time longest_drive(const View& view);

/// Throws std::runtime_error on a hold with no cause that is longer than the longest drive, on a
/// demand that waited far longer than that beside an idle vehicle, and on a battery that ran flat
/// although it had a charger to itself and the charge to get there.
void require_sense(const Scenario& scenario, const Metrics& metrics, Time longest_drive);

}  // namespace anchorsim::bench
