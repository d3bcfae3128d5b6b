// Turns a scenario's wishes into anchors: who wins over whom, and when others are added.
#pragma once

#include <vector>

#include "anchorsim/planner/parking/assessment.hpp"

namespace anchorsim::siting {

struct Selection {
  Assessment assessment;
  std::vector<LeftOut> outside_stations;  ///< Wanted, but not in the main component.
  std::vector<LeftOut> unused_marks;
  WantedStations wanted;
  std::vector<NodeId> named;  ///< The places that the scenario insists on.
  bool only_named = false;    ///< It allows no others.
};

/// Enough anchors for the fleet, or else as many as were found. The layout has a node.
Selection select_anchors(const Ground& ground, const SiteWishes& wishes);

/// Whether unmarked places may be added.
bool tops_up(const SiteWishes& wishes);

}  // namespace anchorsim::siting
