// The vehicles' batteries, which fill and drain by what the vehicles really do.
#pragma once

#include <span>
#include <vector>

#include "anchorsim/framework/sim/simulate.hpp"

namespace anchorsim::sim {

/// Every report passes through here, from vehicles that keep to times and to commands alike.
class Batteries {
 public:
  /// `scenario` must outlive this.
  Batteries(const Scenario& scenario, VehicleReport report, ChargeReport charged);

  /// Passes a report on, with each stand on a charger marked as charging until the battery is full.
  void pass_on(VehicleId vehicle, std::span<const Waypoint> reached);
  /// Takes each battery to the end of the run, when the last vehicle has come to rest.
  void finish();

 private:
  struct Gauge {
    const Battery* battery = nullptr;
    bool begun = false;
    Waypoint last;
    ChargePoint logged;  ///< The latest point of its curve.
    double rate = 0;     ///< Since then, in shares a second.
  };

  bool on_charger(const Waypoint& waypoint) const;
  void reach(VehicleId vehicle, Waypoint waypoint);
  /// Draws or gains from the last waypoint until `end`, and returns when the battery stopped doing
  /// so because it was full or flat, or else `end`.
  Time flow(VehicleId vehicle, double watts, Time end);
  void log(VehicleId vehicle, double time);

  const Layout& layout_;
  VehicleReport report_;
  ChargeReport charged_;
  std::vector<Gauge> gauges_;  ///< By vehicle. Empty if the fleet has no batteries.
  TimePath marked_;
  Time end_;
};

}  // namespace anchorsim::sim
