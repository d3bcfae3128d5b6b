// Checks what a fleet did, in continuous time and with no help from the planner.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "anchorsim/framework/verify/verdict.hpp"
#include "anchorsim/models/charge.hpp"
#include "anchorsim/models/demand.hpp"
#include "anchorsim/models/disturbances.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"
#include "anchorsim/models/plant.hpp"
#include "anchorsim/models/timetable.hpp"

namespace anchorsim {

struct VerifyOptions {
  /// Metres by which a distance may fall short of the buffer, to allow for rounding. Never more
  /// than half of the buffer counts.
  double tolerance = 1e-6;
  /// If above the buffer, approaches nearer than this many metres are listed as near misses.
  double near_miss = 0;
  bool slack = false;  ///< Whether to work out Verdict::slack.
  /// Handling that varies may take any time. Closures and cancellations must be respected.
  Disturbances disturbances;
  std::vector<DemandId> cancelled;  ///< Those that were cancelled in time, and are not carried.
  /// By vehicle. If any are given, each must follow from its vehicle's battery and waypoints.
  std::span<const ChargeCurve> charges;
  /// Whether a lift's cabin needs time to reach its next rider. In logs of format 1 it did not.
  bool cabins_travel = true;
  const Plant* plant = nullptr;  ///< As the run left it, if it has machines.
};

/// Checks a whole run: separation, zones, lanes, directions, speeds, acceleration, turns, waits,
/// closures, classes and lifts; that each path leads from time 0 to an anchor or slot; and that
/// each demand is carried once, by the rules. A waypoint's DemandId is a position in `demands`.
/// Throws InputError if a number is not finite or an id is unknown.
Verdict verify(const Site& site, const Fleet& fleet, const std::vector<Demand>& demands,
               const Timetable& timetable, const VerifyOptions& options = {});

/// Replaces the contents of the path by the vehicle's next few waypoints: none once all are given.
using PathSource = std::function<void(VehicleId, TimePath&)>;

/// The same for a run of any length, in little memory. Draws each of the fleet's paths to its end.
Verdict verify_stream(const Site& site, const Fleet& fleet, const std::vector<Demand>& demands,
                      const PathSource& source, const VerifyOptions& options = {});

}  // namespace anchorsim
