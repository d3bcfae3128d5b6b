// What a vehicle can reach from each anchor, and come back from, while all the others are occupied.
//
// All shadows are taken out of the graph and its strongly connected components are contracted.
// Putting one anchor's shadow back then takes a search of the small graph that is left.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "anchorsim/planner/parking/covering.hpp"
#include "anchorsim/planner/parking/lanes.hpp"

namespace anchorsim::siting {

class Reach : public Covering {
 public:
  Reach(const Layout& layout, std::span<const NodeId> anchors, std::span<const Shadow> shadows);

  /// Sets the nodes that `misses` is about.
  void aim_at(std::span<const NodeId> targets);
  /// Whether any target is not strongly connected with the anchor.
  bool misses(AnchorIndex anchor);
  /// After `misses`: whether this target was found to be strongly connected with that anchor.
  bool found(NodeId target) const {
    return seen_[along][component(target)] == search_ &&
           seen_[against][component(target)] == search_;
  }

 private:
  /// An arc between two components, which is open to all or only to the vehicle of `owner`.
  struct Bridge {
    std::uint32_t to;
    AnchorIndex owner;
  };

  bool finds_all(AnchorIndex anchor, Way way);

  std::array<std::vector<std::vector<Bridge>>, 2> bridges_;

  std::vector<bool> wanted_;
  std::size_t wanted_count_ = 0;
  std::array<std::vector<std::uint32_t>, 2> seen_;
  std::uint32_t search_ = 0;
  std::vector<std::uint32_t> queue_;
};

}  // namespace anchorsim::siting
