// Puts each hold behind a stop or a closure down to the one that caused it.
#pragma once

#include <span>

#include "anchorsim/framework/metrics/metrics.hpp"
#include "anchorsim/models/disturbances.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// Adds the closures to the stops that `metrics` has, fills in the time lost from its explanation,
/// and puts them all in order of start.
void measure_hindrances(const Layout& layout, std::span<const Disturbances::Closure> closures,
                        Time warmup, Metrics& metrics);

}  // namespace anchorsim
