// Changes to the middle of a vehicle's list of stops.
#pragma once

#include <map>
#include <span>

#include "anchorsim/planner/dispatch/rule_caller.hpp"
#include "anchorsim/planner/plans/itinerary.hpp"

namespace anchorsim {

/// The open stops of the vehicles that one decision changes, as it would have them.
class StopLists {
 public:
  StopLists(const Schedule& schedule, Ledger& ledger, const RuleCaller& rules)
      : schedule_(schedule), ledger_(ledger), rules_(rules) {}

  /// Takes the vehicle's list, without the demands that are no longer its own.
  void open(VehicleId vehicle);
  /// Throws RuleError if there are no such places, or the vehicle would be overfull.
  void insert(const Insertion& insertion);
  /// Takes the demand's stops out again.
  void erase(VehicleId vehicle, DemandId demand);

  /// From the last stop that the list and the plan have in common. Absent if they are the same.
  std::optional<Itinerary> change_for(VehicleId vehicle) const;

 private:
  void choose_stations(const Insertion& insertion, std::span<const StationStop> stops);

  const Schedule& schedule_;
  Ledger& ledger_;
  const RuleCaller& rules_;
  std::map<VehicleId, std::vector<StationStop>> lists_;
};

}  // namespace anchorsim
