// The vehicles' batteries, which fill and drain by what the vehicles really do.
#pragma once

#include <deque>
#include <span>
#include <vector>

#include "anchorsim/framework/sim/simulate.hpp"

namespace anchorsim::sim {

/// Every vehicle's reports pass through here on their way to the log.
class Batteries {
 public:
  /// `scenario` must outlive this.
  Batteries(const Scenario& scenario, VehicleReport report, ChargeReport charged);

  /// Passes a report on, with each stand on a charger marked as charging or topping up until
  /// the battery is full.
  void forward(VehicleId vehicle, std::span<const Waypoint> reached);
  /// Starts the batteries that wait for the first release. Later calls do nothing.
  void start_at(Time time) { first_release_ = std::min(first_release_, time); }
  /// Whether the vehicle must stay on its charger from `now` on, or would leave it for work.
  void set_must_charge(VehicleId vehicle, bool must_charge, Time now);
  /// Takes each battery to the end of the run, when the last vehicle has come to rest.
  void finish();

 private:
  struct BatteryState {
    const Battery* battery = nullptr;
    bool begun = false;
    Waypoint last;
    ChargePoint logged;         ///< The latest point of its curve.
    bool must_charge = false;   ///< At `last`.
    std::deque<Time> switches;  ///< The later times at which that changes.
    double rate = 0;            ///< Since then, in shares a second.
  };

  bool on_charger(const Waypoint& waypoint) const;
  Time start_of(const BatteryState& state) const {
    return state.battery->spread_to ? first_release_ : Time();
  }
  /// Splits a stand on a charger wherever its mark may change.
  void advance_in_parts(VehicleId vehicle, const Waypoint& waypoint);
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
  Time first_release_ = Time::forever();
  Time end_;  ///< When the last vehicle came to rest, so far.
};

}  // namespace anchorsim::sim
