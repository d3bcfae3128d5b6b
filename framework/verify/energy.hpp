// Checks that each logged charge follows from the vehicle's battery and waypoints.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "anchorsim/framework/verify/findings.hpp"
#include "anchorsim/models/demand.hpp"

namespace anchorsim::verifier {

/// It keeps its own balance, and blames a vehicle once, where its curve first leaves that. The
/// balance and the curve are both piecewise linear, so comparing them at their corners is exact.
class EnergyCheck {
 public:
  /// With no curves it checks nothing.
  EnergyCheck(const Layout& layout, const Fleet& fleet, std::span<const ChargeCurve> curves,
              std::span<const Demand> demands, Findings& findings);

  /// Takes a vehicle's next waypoint, whose ids must be known.
  void add(VehicleId vehicle, const Waypoint& waypoint);
  /// Call once, after the last waypoint.
  void finish();

 private:
  struct Account {
    const Battery* battery = nullptr;
    std::span<const ChargePoint> curve;
    std::size_t next = 0;  ///< The first point of the curve that has not been compared.
    std::optional<Waypoint> last;
    double time = 0;
    double runs_from = 0;  ///< Its charge stays as it is until then.
    double joules = 0;     ///< In the battery at that time.
    bool blamed = false;
  };

  void open(VehicleId vehicle);
  double watts_between(const Battery& battery, const Waypoint& from, const Waypoint& to) const;
  bool at_charger(const Waypoint& waypoint) const;
  void pass(VehicleId vehicle, double watts, double end);
  void compare(VehicleId vehicle, double time, double logged, double joules);
  void blame(VehicleId vehicle, double time, const std::string& what);

  const Layout& layout_;
  Findings& findings_;
  std::vector<Account> accounts_;
  Time busy_until_;  ///< When any vehicle last moved or handled a load.
};

}  // namespace anchorsim::verifier
