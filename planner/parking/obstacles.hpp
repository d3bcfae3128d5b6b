// Who is in the way of a vehicle that cannot get from its anchor to a node and back.
#pragma once

#include <array>
#include <vector>

#include "anchorsim/planner/parking/reach.hpp"

namespace anchorsim::siting {

/// What keeps a node from being strongly connected with an anchor.
struct Obstacle {
  Way way = along;  ///< `along` if it cannot be reached, `against` if there is no way back.
  /// The first in the way on the least obstructed route, or `no_anchor` if no lanes lead there.
  AnchorIndex blocker = no_anchor;
};

class Obstacles {
 public:
  /// Searches the whole layout.
  Obstacles(const Layout& layout, const Lanes& lanes, const Reach& reach, AnchorIndex anchor);

  /// For a node that the anchor misses.
  Obstacle before(NodeId node) const;

 private:
  std::array<std::vector<bool>, 2> reached_;
  std::array<std::vector<AnchorIndex>, 2> blocker_;
};

}  // namespace anchorsim::siting
