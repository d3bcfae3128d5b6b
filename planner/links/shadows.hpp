// What a parked vehicle blocks.
#pragma once

#include <map>
#include <memory>
#include <unordered_map>
#include <vector>

#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// Every node and arc nearer to a node than the buffer, the node itself and its own arcs among
/// them, and the whole of each zone that the node is in. Sorted.
struct Shadow {
  std::vector<NodeId> nodes;
  std::vector<ArcId> arcs;
};

class Proximity;

/// Finds shadows by the same geometry as the links, so that the two always agree.
class Shadows {
 public:
  /// `layout` must outlive this.
  Shadows(const Layout& layout, double buffer);
  ~Shadows();

  Shadow of(NodeId node) const;

 private:
  std::unique_ptr<Proximity> proximity_;
};

/// Shadows for vehicles of any two sizes. It keeps the small ones that it has found.
class ShadowCache {
 public:
  /// `layout` must outlive this.
  explicit ShadowCache(const Layout& layout) : layout_(layout) {}

  /// What a vehicle with the buffer `parked` blocks for one with the buffer `passing`: they keep
  /// the mean of the two. The reference is valid until the next call.
  const Shadow& of(NodeId node, double parked, double passing);

 private:
  struct AtDistance {
    AtDistance(const Layout& layout, double distance) : finder(layout, distance) {}

    Shadows finder;
    std::unordered_map<NodeId, Shadow> kept;
  };

  const Layout& layout_;
  std::map<double, AtDistance> by_distance_;
  std::size_t kept_ = 0;
  Shadow latest_;
};

}  // namespace anchorsim
