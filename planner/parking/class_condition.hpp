// The guarantee where lanes are barred: the anchor condition for each class on its own lanes, or
// the slot condition on the lanes that all of an area share. Other areas' slots count as occupied.
#pragma once

#include <functional>
#include <optional>

#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/parking/condition.hpp"
#include "anchorsim/planner/parking/move_sequencer.hpp"

namespace anchorsim::siting {

/// Lanes, and the shadows that vehicles cast on them.
struct Shading {
  const Layout& layout;
  std::function<Shadow(NodeId)> shadow_of;
};

/// The first fault of an area whose vehicles need not make way.
std::optional<Problem> check_crews(const Shading& floor, const Areas& areas, const Area& area);

/// The same for one where they do. Without a fault, it adds the graphs that a sequencer needs: that
/// of the shared lanes, and then one for each crew.
std::optional<Problem> check_moves(const Shading& floor, const Areas& areas, const Area& area,
                                   std::vector<MoveGraph>& graphs);

/// Slots that crowd each other, a vehicle with no slot of its own, or a station that nobody serves.
std::optional<Problem> check_shares(const Shading& floor, const Areas& areas);

/// Why no class serves the station, as a clause that follows its name.
std::string why_unserved(const Areas& areas, NodeId station);

}  // namespace anchorsim::siting
