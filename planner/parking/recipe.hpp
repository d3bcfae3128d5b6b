// How a pass gets its places: which it insists on, which it takes first, and the ranked list that
// it then goes down.
#pragma once

#include "anchorsim/planner/parking/anchor_set.hpp"
#include "anchorsim/planner/parking/slot_set.hpp"

namespace anchorsim::parking {

/// Which places a pass takes before all others. Each level gives up more for the sake of room.
enum class Protect : std::uint8_t {
  marks_together,  ///< All marks at once, if they serve by the exact condition.
  marks,
  marked_bays,  ///< Where any node may be a station, marks may cut their own approach off.
  chargers,
  nothing,
  shared_lanes,  ///< Slots may cost the stations that lie off the lanes that all classes share.
};

struct Recipe {
  Protect protect = Protect::marks;
  Ranking ranking;
  bool first = false;  ///< It prefers the starts, and places that suit all classes.
  std::vector<std::vector<Place>> kept;  ///< By area: what a ruin has left.
};

/// The anchors that win over stations: the named places, and as many of the scenario's own marks as
/// work together.
std::vector<NodeId> winning_anchors(const SiteGraph& site, const AreaGraph& area);

std::shared_ptr<AnchorSet> anchors_by(const Recipe& recipe, const SiteGraph& site, std::size_t area,
                                      const std::vector<NodeId>& winning);

/// The first recipe prefers the area's `anchors`. Null if the scenario allows no slots.
std::shared_ptr<SlotSet> slots_by(const Recipe& recipe, const SiteGraph& site, std::size_t area,
                                  std::span<const Place> anchors);

}  // namespace anchorsim::parking
