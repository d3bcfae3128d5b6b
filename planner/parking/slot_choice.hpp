// Finds slots: for a fleet that outnumbers the anchors, and for vehicles that stay at stations.
//
// No attempt depends on the size of the fleet but for where it stops. So if a fleet fits, every
// smaller one does.
#pragma once

#include <optional>

#include "anchorsim/planner/parking/selection.hpp"

namespace anchorsim::siting {

struct SlotChoice {
  std::vector<NodeId> slots;          ///< They meet the slot condition. The best places come first.
  std::vector<NodeId> anchors;        ///< Those of them that are anchors too.
  std::vector<NodeId> stations;       ///< All that were wanted, or with none given, those served.
  std::optional<LeftOut> bottleneck;  ///< What keeps the slots from being enough.

  std::size_t room() const { return slots.empty() ? 0 : slots.size() - 1; }
};

/// How hard to look for slots.
enum class Care : std::uint8_t { none, hasty, thorough };

/// Enough slots for the fleet, or else as many as were found. A thorough search finds no fewer.
SlotChoice choose_slots(const Ground& ground, const SiteWishes& wishes, const Selection& anchored,
                        Care care = Care::thorough);

/// `parking`, which serves the fleet, and after it those of `places` that can be slots too.
std::vector<NodeId> with_more_slots(const Ground& ground, std::vector<NodeId> parking,
                                    std::vector<NodeId> places, std::span<const NodeId> stations,
                                    std::size_t vehicles);

}  // namespace anchorsim::siting
