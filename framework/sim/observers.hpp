// All that a simulation tells its caller while it runs.
#pragma once

#include <cstddef>
#include <functional>

#include "anchorsim/framework/sim/simulate.hpp"

namespace anchorsim::sim {

/// Each may be empty. They are called on the caller's own stack, and their exceptions pass through.
/// By the end of a step they have been told all that the vehicles reported during it.
struct Observers {
  VehicleReport reached;
  CancelReport cancelled;
  ChargeReport charged;
  /// Called after each report. `wanted` counts all demands, released or not, less the cancelled.
  std::function<void(std::size_t delivered, std::size_t wanted)> progress;
};

}  // namespace anchorsim::sim
