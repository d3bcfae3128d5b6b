// Making way stated as plainly as it can be: every placement of the vehicles, and every drive.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <vector>

#include "anchorsim/planner/links/shadows.hpp"

namespace anchorsim::test {

/// The node of each vehicle.
using Standing = std::vector<NodeId>;

class Placements {
 public:
  /// `layout` must outlive this.
  Placements(const Layout& layout, double buffer);
  /// For a vehicle that must keep a different distance from those parked at each node.
  Placements(const Layout& layout, const std::function<double(NodeId)>& distance_at);

  /// Whether the vehicle can drive through the stops to `to` while the others stand still.
  bool can_drive(const Standing& standing, std::size_t vehicle, std::span<const NodeId> stops,
                 NodeId to) const;

  /// Whether the fleet can stand on these nodes so that some vehicle can never get to some station,
  /// however they drive from one of them to another, one at a time.
  bool can_jam(const std::vector<NodeId>& nodes, const std::vector<NodeId>& stations,
               std::size_t vehicles) const;

 private:
  /// By node: whether the vehicle can drive there from `from`.
  std::vector<bool> reach(const Standing& standing, std::size_t vehicle, NodeId from) const;

  const Layout& layout_;
  std::vector<Shadow> shadows_;
};

}  // namespace anchorsim::test
