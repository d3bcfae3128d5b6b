// A round of stations that a class of vehicles drives at fixed times, and the record of one.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "anchorsim/models/demand.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

struct Tour {
  static constexpr std::size_t max_stops = 200;

  std::vector<NodeId> stops;  ///< A round may come back to the first, to unload.
  Time every;                 ///< Rounds are due at 0 and at each multiple of this.

  /// The positions in `stops` at which a round would load and unload the demand. The second may be
  /// one past the last, which is the first stop again. Absent if the demand is not along the way.
  std::optional<std::pair<std::size_t, std::size_t>> span_of(const Demand& demand,
                                                             const Layout& layout) const;
};

/// One vehicle's drive round its tour.
struct Round {
  VehicleId vehicle{};
  Time due;
  Time left;
  std::size_t loads = 0;
  std::size_t most_on_board = 0;
  std::size_t left_behind = 0;  ///< Loads that were ready, and for which it had no room.
};

}  // namespace anchorsim
