// Works out how long vehicles were held behind each stop and closure, from stands alone.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "anchorsim/framework/metrics/metrics.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// A stand of a vehicle that traffic holds.
struct HeldStand {
  Time start;
  Time end;
  double x = 0;
  double y = 0;
  LevelId level{};
};

/// For each lane that is ever closed, by its lower node and then its higher: the stands of vehicles
/// that went on to enter it before they next handled a load or parked.
using StandsBeforeLanes = std::map<std::pair<NodeId, NodeId>, std::vector<HeldStand>>;

/// Puts the hindrances in order of start, and fills in their `time_lost`. A held vehicle is behind
/// one while it stands near it, or on its way to the closed lane, or near a vehicle that is behind
/// it. No second counts twice: it goes to the hindrance that began first.
void measure_time_lost(std::vector<Hindrance>& hindrances, std::vector<HeldStand> held,
                       const StandsBeforeLanes& before_lanes, const Layout& layout,
                       const Fleet& fleet, Time warmup);

}  // namespace anchorsim
