// Whose shadows lie on each node and arc, and what stays strongly connected outside all of them.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "anchorsim/planner/links/shadows.hpp"

namespace anchorsim::siting {

/// A position in a list of anchors or slots.
using AnchorIndex = std::uint32_t;
inline constexpr AnchorIndex no_anchor = std::numeric_limits<AnchorIndex>::max();

/// Whose shadows lie on a node or an arc. Two block every vehicle that keeps to one anchor, and
/// three every move between two slots.
struct Cover {
  AnchorIndex first = no_anchor;
  AnchorIndex second = no_anchor;
  bool more = false;

  void add(AnchorIndex anchor) {
    if (anchor == no_anchor || anchor == first || anchor == second) return;
    if (second != no_anchor) {
      more = true;
    } else {
      (first == no_anchor ? first : second) = anchor;
    }
  }
  bool clear() const { return first == no_anchor; }
  /// Who blocks it for the vehicle of `anchor`, or `no_anchor`.
  AnchorIndex blocker(AnchorIndex anchor) const { return first == anchor ? second : first; }
};

using Edge = std::pair<std::uint32_t, std::uint32_t>;

/// Each vertex's strongly connected component, numbered from 0 and below `vertices`.
std::vector<std::uint32_t> components_of(std::size_t vertices, const std::vector<Edge>& edges);
std::vector<std::uint32_t> components_of(const Layout& layout);

class Covering {
 public:
  /// `shadows[i]` is the shadow of `anchors[i]`.
  Covering(const Layout& layout, std::span<const NodeId> anchors, std::span<const Shadow> shadows);

  NodeId node_of(AnchorIndex anchor) const { return anchors_[anchor]; }
  Cover cover(NodeId node) const { return node_cover_[index_of(node)]; }
  /// Includes what lies on the arc's ends.
  Cover cover(ArcId arc) const { return arc_cover_[index_of(arc)]; }
  /// With every anchor occupied. A node in a shadow is a component by itself.
  std::uint32_t component(NodeId node) const { return component_[index_of(node)]; }
  std::size_t component_count() const { return component_count_; }
  /// The anchor whose shadow lies on this one, or `no_anchor`.
  AnchorIndex crowder(AnchorIndex anchor) const { return cover(node_of(anchor)).blocker(anchor); }

 private:
  std::vector<NodeId> anchors_;
  std::vector<Cover> node_cover_;
  std::vector<Cover> arc_cover_;
  std::vector<std::uint32_t> component_;
  std::size_t component_count_ = 0;
};

}  // namespace anchorsim::siting
