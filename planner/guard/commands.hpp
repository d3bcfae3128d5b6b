// Cuts a step of a plan into the commands that a vehicle is cleared for, one after another.
#pragma once

#include <vector>

#include "anchorsim/planner/links/step.hpp"
#include "anchorsim/planner/orders.hpp"
#include "anchorsim/planner/plans/world.hpp"

namespace anchorsim {

/// A straight part of a drive, or the whole of a turn, a load or an unload.
struct StepPart {
  Command command;
  /// How far along its arc it ends. Places on an arc are counted in the ticks that a cruise at the
  /// roadmap's speed takes to reach them, as the links count them.
  std::int32_t place = 0;
  double exit_speed = 0;  ///< As planned.
  bool ends_step = true;
};

/// Replaces `parts` by those of a step that begins at `start`. No part of a lane is longer than
/// World::spacing allows, unless the lane is cleared whole.
void split_step(const World& world, VehicleId vehicle, const Step& step, Time start,
                std::vector<StepPart>& parts);

}  // namespace anchorsim
