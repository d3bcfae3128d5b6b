// Which of some given places and stations one class can use, and what keeps it from the others.
#pragma once

#include <optional>
#include <string>

#include "anchorsim/planner/parking/shadow_map.hpp"

namespace anchorsim::parking {

/// Places and stations that meet a parking condition together.
struct Access {
  std::vector<NodeId> places;
  std::vector<NodeId> stations;
  NodeId hub{};  ///< A node that a vehicle reaches from each of the places, and comes back from.
  /// Each other station, after a node from which there is no round trip to it.
  std::vector<std::pair<NodeId, NodeId>> missed;
};

/// Keeps all of `places` if it can, and else as many as still serve a station. With no places, it
/// keeps the largest set of stations that are strongly connected outside the shadows. With
/// `making_way`, the places are slots, and the stations are those that lie on a move.
Access find_access(const ShadowMap& map, std::span<const NodeId> places,
                   std::span<const NodeId> stations, bool making_way = false);

/// What keeps a vehicle from driving to a node and back. With neither cause, no lanes lead there.
struct Obstacle {
  Direction way = along;  ///< `against` if the trouble is on the way back.
  std::optional<ArcId> barred;
  std::optional<NodeId> parked;
};

class ObstacleFinder {
 public:
  /// For a class that may use the arcs that are `open`. All three must outlive this.
  ObstacleFinder(const Layout& layout, const std::vector<bool>& open, const ShadowMap& map)
      : all_lanes_(layout), open_(open), map_(map) {}

  /// The first on the route with the fewest barred lanes, and then the fewest shadows. Each change
  /// of `start` costs a search of the whole layout.
  Obstacle between(NodeId start, NodeId goal);
  /// The same in words, such as `the lane from "A" to "B" is only for "cart"`.
  std::string describe(NodeId start, NodeId goal);

 private:
  std::vector<std::optional<Obstacle>> search(NodeId start, Direction way) const;

  LaneGraph all_lanes_;
  const std::vector<bool>& open_;
  const ShadowMap& map_;
  std::optional<NodeId> start_;
  std::array<std::vector<std::optional<Obstacle>>, 2> found_;  ///< By direction and node.
};

}  // namespace anchorsim::parking
