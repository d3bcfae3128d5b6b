// The anchor condition, under which every demand is served:
//
//   There is an anchor for each vehicle, and for each anchor, with all other anchors occupied,
//   that anchor and every station lie in one strongly connected component.
//
// It is tested for one class at a time, on that class's lanes and with the shadows that it sees.
#pragma once

#include <string>

#include "anchorsim/planner/parking/shadow_map.hpp"

namespace anchorsim {

struct Problem {
  std::string message;        ///< One line in plain words, which names the nodes.
  std::vector<NodeId> nodes;  ///< Those that it is about.
};

namespace parking {

/// What a vehicle can reach from its anchor, and come back from, while all other places are
/// occupied. It searches the map's components, which are far fewer than the nodes.
class RoundTrips {
 public:
  /// `map` must outlive this.
  explicit RoundTrips(const ShadowMap& map);

  /// Sets the nodes that `misses` is about.
  void aim_at(std::span<const NodeId> targets);
  /// Whether any target is not strongly connected with the anchor.
  bool misses(NodeId anchor);
  /// After `misses`: whether this target is strongly connected with that anchor.
  bool found(NodeId target) const {
    const std::uint32_t component = map_.component(target);
    return seen_[along][component] == search_ && seen_[against][component] == search_;
  }

 private:
  bool finds_all(NodeId anchor, Direction way);

  const ShadowMap& map_;
  std::vector<bool> wanted_;  ///< By component.
  std::size_t wanted_count_ = 0;
  std::array<std::vector<std::uint32_t>, 2> seen_;
  std::uint32_t search_ = 0;
  std::vector<std::uint32_t> queue_;
};

/// Why the condition fails for a class that parks at `anchors`, or nothing if it holds. The map has
/// the places of all classes, on the arcs that are `open`. A few problems of each kind stand for
/// all.
std::vector<Problem> anchor_problems(const Layout& layout, const std::vector<bool>& open,
                                     const ShadowMap& map, std::span<const NodeId> anchors,
                                     std::span<const NodeId> stations, std::size_t vehicles);

/// The problem of a fleet that outnumbers its anchors.
Problem too_few_anchors(std::span<const NodeId> anchors, std::size_t vehicles);

}  // namespace parking
}  // namespace anchorsim
