// Edge subdivision: hidden nodes part-way along lanes.
#pragma once

#include <span>
#include <vector>

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

struct Subdivision {
  /// The first nodes are those of the original, in their order. Hidden ones follow.
  Layout layout;
  /// The node of each start.
  std::vector<NodeId> starts;
};

/// Cuts for vehicles that change speed, so that a plan can change where braking begins.
struct BrakingCuts {
  /// If above 0, a lane three times as long is also cut this far from each end.
  double ends = 0;
  /// If above 0, cuts lie whole ticks apart at this speed, so that they add no time by rounding.
  double speed = 0;
};

/// Cuts at which a vehicle can turn round inside a long two-way lane.
struct TurningCuts {
  /// If above 0, a two-way lane of more than three times this length is cut at least this often.
  double spacing = 0;
  double speed = 1;  ///< The cuts lie whole ticks apart at this speed.
  bool one_way_too = false;
};

/// Cuts each lane into `pieces`, or more if those would be longer than a `max_piece` above 0, and
/// at each start part-way along it. Lifts stay whole, as do lanes that are in a zone in one
/// direction only. A hidden node is `no_wait` if its lane's nearer end is. Throws InputError for a
/// start that is not on a lane, or for more than ten million pieces.
Subdivision subdivide(const Layout& layout, std::size_t pieces, double max_piece,
                      std::span<const Start> starts = {}, BrakingCuts braking = {},
                      TurningCuts turning = {});

}  // namespace anchorsim
