// All that an explanation needs to know besides the vehicles' moves.
#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "anchorsim/models/demand.hpp"
#include "anchorsim/models/disturbances.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim::explain {

/// What this refers to must outlive it.
struct Subject {
  const Layout& layout;  ///< May be empty, for a timetable that has none.
  const Fleet& fleet;
  std::span<const Demand> demands;
  /// When each demand was given to the vehicle that carried it. Empty if the log does not say.
  std::span<const std::optional<Time>> assigned;
  std::span<const Disturbances::Closure> closures;
  bool guarded = false;  ///< Vehicles kept a headway on top of the buffer.
  Time warmup;
  bool makes_way = false;  ///< The site has too few anchors for its fleet.

  /// The first release, or the end of the warm-up if that is later.
  Time measured_from() const {
    if (demands.empty()) return warmup;
    return std::max(warmup, std::ranges::min_element(demands, {}, &Demand::release)->release);
  }

  /// No vehicle could have set off for the demand before this.
  Time known_from(DemandId demand) const {
    const Time release = demands[index_of(demand)].release;
    return assigned.empty() ? release
                            : std::max(release, assigned[index_of(demand)].value_or(release));
  }
};

}  // namespace anchorsim::explain
