// Checks that no load leaves before it is ready, and that no machine or buffer is overfull.
#pragma once

#include <map>
#include <vector>

#include "anchorsim/framework/verify/findings.hpp"
#include "anchorsim/models/plant.hpp"

namespace anchorsim::verifier {

class PartCheck {
 public:
  /// `plant` may be null.
  PartCheck(const Layout& layout, const std::vector<Demand>& demands, const Plant* plant,
            Findings& findings);

  /// Takes a waypoint with an event, and the time at which that began.
  void add(VehicleId vehicle, Time began, const Waypoint& waypoint);
  /// Call once, after the last.
  void finish();

 private:
  struct Carried {
    std::optional<VehicleId> vehicle;
    Time loading;
    Waypoint pickup;
    std::optional<Time> delivered;
  };

  void check_followers();
  void check_operation(const Operation& operation);
  void check_room(const Machine& machine, const char* place, std::size_t room,
                  std::vector<std::pair<Time, int>>& changes);
  void require_ready(DemandId demand, std::optional<Time> ready, const std::string& what);
  void fault(const Machine& machine, ViolationKind kind, Time time, const std::string& what);

  const Layout& layout_;
  const std::vector<Demand>& demands_;
  const Plant* plant_;
  Findings& findings_;
  std::vector<Carried> carried_;  // By demand. Empty if none is tied to another.
};

}  // namespace anchorsim::verifier
