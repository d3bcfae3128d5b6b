// Who is in the way, and the words for saying so.
#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "anchorsim/planner/anchoring/reach.hpp"

namespace anchorsim::siting {

/// `"A"`, `"A" and "B"`, or `"A", "B", "C" and 7 more`.
std::string names_of(const Layout& layout, std::span<const NodeId> nodes);
std::string name_of(const Layout& layout, NodeId node);

/// "1 anchor" or "2 anchors".
std::string count_of(std::size_t count, const std::string& noun);

/// Why a vehicle parked at `anchor` blocks `node`, which is in its shadow: `is anchor "P"`,
/// `lies within the buffer of anchor "P"` or `shares an exclusive zone with anchor "P"`.
std::string shadowed_by(const Layout& layout, NodeId node, NodeId anchor);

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
