// Turns waypoints into metrics, as they stream by.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "anchorsim/framework/metrics/metrics.hpp"
#include "anchorsim/models/charge.hpp"
#include "anchorsim/models/demand.hpp"
#include "anchorsim/models/disturbances.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"
#include "anchorsim/models/plant.hpp"
#include "anchorsim/models/timetable.hpp"

namespace anchorsim {

struct MetricsOptions {
  Time warmup;             ///< What comes before this time is left out.
  bool timelines = false;  ///< Keep each vehicle's timeline, which grows with the run.
  Disturbances disturbances;
  std::vector<DemandId> cancelled;                ///< Those that were cancelled in time.
  std::span<const ChargeCurve> charges;           ///< By vehicle, if any has a battery.
  std::span<const std::optional<Time>> assigned;  ///< By demand, if the log has that.
  bool guarded = false;                           ///< The run was under guarded execution.
  const Plant* plant = nullptr;                   ///< As the run left it.
};

class Meter {
 public:
  /// The site, the fleet and the demands must outlive the meter.
  Meter(const Site& site, const Fleet& fleet, const std::vector<Demand>& demands,
        const MetricsOptions& options = {});
  ~Meter();

  /// Takes a vehicle's next waypoints, whose ids must be known. Vehicles may come in any order.
  /// None means that its path is at an end, which lets the meter forget more of the past.
  void add(VehicleId vehicle, std::span<const Waypoint> waypoints);
  /// Call once, after the last waypoint.
  Metrics finish();

 private:
  class Tally;
  std::unique_ptr<Tally> tally_;
};

/// The metrics of a timetable in memory.
Metrics measure(const Site& site, const Fleet& fleet, const std::vector<Demand>& demands,
                const Timetable& timetable, const MetricsOptions& options = {});

}  // namespace anchorsim
