// What a parked vehicle blocks.
#pragma once

#include <deque>
#include <map>
#include <unordered_map>
#include <vector>

#include "anchorsim/planner/links/proximity.hpp"

namespace anchorsim {

/// Every node and arc that is too near to a vehicle at a node, the node itself and its own arcs
/// among them, and the whole of each zone that the node is in. Sorted.
struct Shadow {
  std::vector<NodeId> nodes;
  std::vector<ArcId> arcs;
};

/// Finds shadows by the same geometry as the links, so that the two always agree.
class Shadows {
 public:
  /// `layout` must outlive this.
  Shadows(const Layout& layout, const Bodies& bodies) : proximity_(layout, bodies, 1) {}

  Shadow of(NodeId node) const;

 private:
  Proximity proximity_;
};

/// Shadows for vehicles of any two sizes. It keeps the small ones that it has found.
class ShadowCache {
 public:
  /// `layout` must outlive this.
  ShadowCache(const Layout& layout, std::span<const Fleet> classes);

  /// What a vehicle with the buffer `parked` blocks for one with the buffer `passing`. Where
  /// classes have footprints, a buffer stands for all whose own is no larger, so that sizes are
  /// still nested. The reference is valid until the next call.
  const Shadow& of(NodeId node, double parked, double passing);

 private:
  struct ForSizes {
    std::deque<Shadows> finders;
    std::unordered_map<NodeId, Shadow> kept;
  };

  std::vector<Body> bodies_up_to(double buffer) const;

  const Layout& layout_;
  std::vector<Fleet> classes_;  // Empty if none has a footprint.
  std::map<std::pair<double, double>, ForSizes> by_sizes_;
  std::size_t kept_ = 0;
  Shadow latest_;
};

}  // namespace anchorsim
