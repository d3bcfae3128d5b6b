// The vehicles' batteries, which fill and drain by what the vehicles really do.
#pragma once

#include <span>
#include <vector>

#include "anchorsim/framework/sim/simulate.hpp"

namespace anchorsim::sim {

/// Every vehicle's reports pass through here on their way to the log.
class Batteries {
 public:
  /// `scenario` must outlive this.
  Batteries(const Scenario& scenario, VehicleReport report, ChargeReport charged);

  /// Passes a report on, with each stand on a charger marked as charging until the battery is full.
  void forward(VehicleId vehicle, std::span<const Waypoint> reached);
  /// Takes each battery to the end of the run, when the last vehicle has come to rest.
  void finish();

 private:
  struct BatteryState {
    const Battery* battery = nullptr;
    bool begun = false;
    Waypoint last;
    ChargePoint logged;  ///< The latest point of its curve.
    double rate = 0;     ///< Since then, in shares a second.
  };

  bool on_charger(const Waypoint& waypoint) const;
  void advance_to(VehicleId vehicle, Waypoint waypoint);
  /// Charges the battery, or drains it if `watts` is negative, from the last waypoint until `end`.
  /// Returns the time at which it became full or flat, or else `end`.
  Time apply_power(VehicleId vehicle, double watts, Time end);
  void log(VehicleId vehicle, double time);

  const Layout& layout_;
  VehicleReport report_;
  ChargeReport charged_;
  std::vector<BatteryState> states_;  ///< By vehicle. Empty if the fleet has no batteries.
  TimePath marked_;                   ///< The report that is being forwarded.
  Time end_;                          ///< When the last vehicle came to rest, so far.
};

}  // namespace anchorsim::sim
