// Runs a scenario on a virtual clock, and tells what the vehicles did.
#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/models/charge.hpp"
#include "anchorsim/models/timetable.hpp"
#include "anchorsim/planner/dispatcher.hpp"

namespace anchorsim {

/// Real seconds spent in the planner and the rules. They differ from run to run; nothing else does.
struct PlanningTimes {
  double total = 0;  ///< Building the dispatcher, and every release and decision.
  std::size_t decisions = 0;
  double decision_median = 0;  ///< This and the next are at most 1% too high.
  double decision_p99 = 0;
  double decision_max = 0;
};

/// Hears of waypoints that a vehicle has reached. Each vehicle's come in order, from one at time 0.
/// A vehicle reports at the end of each straight run, so different vehicles' come in no order.
using VehicleReport = std::function<void(VehicleId, std::span<const Waypoint>)>;

/// Hears of each demand that was cancelled in time, and so will not be carried.
using CancelReport = std::function<void(DemandId)>;

/// Hears of the next point of a vehicle's ChargeCurve.
using ChargeReport = std::function<void(VehicleId, ChargePoint)>;

/// Runs until every demand is delivered and every vehicle is parked. The rules and `report` are
/// called on the caller's own stack, and their exceptions pass through. A process may simulate any
/// number of times, but one run at a time and always on the same thread.
PlanningTimes simulate(const Scenario& scenario, Rules rules, const VehicleReport& report,
                       const CancelReport& cancelled = {}, const ChargeReport& charged = {});

/// The same, keeping all that the vehicles did in memory.
Timetable simulate(const Scenario& scenario, Rules rules, const CancelReport& cancelled = {});

}  // namespace anchorsim
