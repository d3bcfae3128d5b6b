// What a parked vehicle blocks.
#pragma once

#include <memory>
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

}  // namespace anchorsim
