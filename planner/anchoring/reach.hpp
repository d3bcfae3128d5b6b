// What a vehicle can reach from each anchor, and come back from, while all the others are occupied.
//
// All shadows are taken out of the graph and its strongly connected components are contracted.
// Putting one anchor's shadow back then takes a search of the small graph that is left.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "anchorsim/planner/anchoring/lanes.hpp"
#include "anchorsim/planner/links/shadows.hpp"

namespace anchorsim::siting {

/// A position in a list of anchors.
using AnchorIndex = std::uint32_t;
inline constexpr AnchorIndex no_anchor = std::numeric_limits<AnchorIndex>::max();

/// Whose shadows lie on a node or an arc. Two are enough to block everyone.
struct Cover {
  AnchorIndex first = no_anchor;
  AnchorIndex second = no_anchor;

  void add(AnchorIndex anchor) {
    if (first == no_anchor) {
      first = anchor;
    } else if (second == no_anchor && anchor != first) {
      second = anchor;
    }
  }
  bool clear() const { return first == no_anchor; }
  /// Who blocks it for the vehicle of `anchor`, or `no_anchor`.
  AnchorIndex blocker(AnchorIndex anchor) const { return first == anchor ? second : first; }
};

/// Each node's strongly connected component, numbered from 0 and below the number of nodes.
std::vector<std::uint32_t> components_of(const Layout& layout);

class Reach {
 public:
  Reach(const Layout& layout, std::span<const NodeId> anchors, std::span<const Shadow> shadows);

  NodeId node_of(AnchorIndex anchor) const { return anchors_[anchor]; }
  Cover cover(NodeId node) const { return node_cover_[index_of(node)]; }
  /// Includes what lies on the arc's ends.
  Cover cover(ArcId arc) const { return arc_cover_[index_of(arc)]; }
  /// With every anchor occupied. A node in a shadow is a component by itself.
  std::uint32_t component(NodeId node) const { return component_[index_of(node)]; }
  /// The anchor whose shadow lies on this one, or `no_anchor`.
  AnchorIndex crowder(AnchorIndex anchor) const { return cover(node_of(anchor)).blocker(anchor); }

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

  void contract(const Layout& layout);
  bool finds_all(AnchorIndex anchor, Way way);

  std::vector<NodeId> anchors_;
  std::vector<Cover> node_cover_;
  std::vector<Cover> arc_cover_;
  std::vector<std::uint32_t> component_;
  std::array<std::vector<std::vector<Bridge>>, 2> bridges_;

  std::vector<bool> wanted_;
  std::size_t wanted_count_ = 0;
  std::array<std::vector<std::uint32_t>, 2> seen_;
  std::uint32_t search_ = 0;
  std::vector<std::uint32_t> queue_;
};

}  // namespace anchorsim::siting
