// Anchorisation: from vehicles that stand anywhere to a timetable in which each ends at an anchor.
#pragma once

#include <vector>

#include "anchorsim/planner/plans/router.hpp"

namespace anchorsim {

/// A vehicle that can reach no anchor.
struct Wedged {
  VehicleId vehicle{};
  std::vector<VehicleId> in_the_way;  ///< None if no lane leads to an anchor at all.
};

/// Places the fleet at `starts`, which are clear of one another, and paths it to anchors from time
/// 0. Returns the vehicles that found no way.
std::vector<Wedged> anchorise(Schedule& schedule, Router& router, std::span<const NodeId> starts);

}  // namespace anchorsim
