// Checks what only a run promises: its demands are carried by the rules, and its vehicles park.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/verify/findings.hpp"
#include "anchorsim/framework/verify/parts.hpp"

namespace anchorsim::verifier {

class DutyCheck {
 public:
  DutyCheck(const Site& site, const Fleet& fleet, const std::vector<Demand>& demands,
            const VerifyOptions& options, Findings& findings);

  /// Takes a vehicle's next waypoint, whose ids must be known.
  void add(VehicleId vehicle, const Waypoint& waypoint);
  /// Call once, after the last waypoint.
  void finish();

 private:
  struct Carrier {
    std::optional<Waypoint> last;
    Time free_since;  ///< When it arrived where it is, or last finished handling there.
    std::vector<DemandId> loads;
  };
  struct Progress {
    bool picked_up = false;
    bool delivered = false;
    bool cancelled = false;
    std::uint8_t calls = 0;
  };

  void pick_up(VehicleId vehicle, const Waypoint& waypoint);
  void check_cancellation(VehicleId vehicle, const Waypoint& waypoint);
  void call(VehicleId vehicle, const Waypoint& waypoint);
  void deliver(VehicleId vehicle, const Waypoint& waypoint);
  void check_handling(VehicleId vehicle, const Waypoint& waypoint, Time start);
  void fault(VehicleId vehicle, const Waypoint& waypoint, const std::string& how,
             ViolationKind kind = ViolationKind::demand);
  void fault(const Demand& demand, const std::string& what);
  void check_parking();

  const Site& site_;
  const Fleet& fleet_;
  const std::vector<Demand>& demands_;
  bool handling_varies_;
  std::map<DemandId, Time> cancellations_;  ///< When the first of each takes effect.
  Findings& findings_;
  std::vector<Carrier> carriers_;
  std::vector<Progress> progress_;
  PartCheck parts_;
};

}  // namespace anchorsim::verifier
