// Finds anchors for a fleet, greedily: in a convenient way if that fits, and else in tighter ones.
//
// No attempt depends on the size of the fleet but for where it stops. So if a fleet fits, every
// smaller one does, and filling for the largest conceivable fleet finds the largest that fits.
#pragma once

#include <vector>

#include "anchorsim/planner/parking/ground.hpp"

namespace anchorsim::siting {

/// All its nodes are in the main component.
struct FillTask {
  std::size_t vehicles = 1;
  std::vector<NodeId> fixed;     ///< Anchors whatever else is, which serve `stations` together.
  std::vector<NodeId> marks;     ///< Taken if they serve, even beyond the size of the fleet.
  std::vector<NodeId> starts;    ///< Tried next.
  std::vector<NodeId> stations;  ///< Distinct, and all to be kept.
  bool open = false;             ///< Every node outside the shadows is to be a station.
  bool top_up = true;            ///< Unmarked places may be taken.
};

struct Filling {
  std::vector<NodeId> anchors;
  std::vector<LeftOut> unused_marks;
};

/// Enough anchors for the fleet, or else as many as were found.
Filling fill(const Ground& ground, const FillTask& task);

}  // namespace anchorsim::siting
