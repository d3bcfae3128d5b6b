// Urgent work displaces the plans of less urgent work, as far as those can still be changed.
#pragma once

#include "anchorsim/planner/dispatch/delays.hpp"
#include "anchorsim/planner/dispatch/ledger.hpp"

namespace anchorsim {

/// Improver accepts new plans that are better in sum. Here the urgent vehicle's gain counts for far
/// more than the others' loss, and every urgent plan gets a try.
class RightOfWay {
 public:
  RightOfWay(Schedule& schedule, Router& router, Ledger& ledger, Random random);

  /// Takes note of a demand that has just been planned, as the vehicle's last.
  void planned(VehicleId vehicle, DemandId demand);
  /// Clears the way for the urgent ones among those that are held up, the most urgent first.
  void clear_ways();

 private:
  void clear_way_for(const Assignment& assignment);
  /// What is left of the other vehicle's plan after the lane that it is on, if it must yield.
  std::optional<Itinerary> yielding(VehicleId other, double priority, bool for_deadline) const;
  /// Whether the urgent vehicle now finishes by `give_up`. Those that cannot yield leave `others`.
  bool displace(const RatedPlan& urgent, Time give_up, std::vector<RatedPlan>& others);
  /// Returns how many of `others` got a path, before the first that did not.
  std::size_t path_others(PlanEdit& edit, std::span<const RatedPlan> others, Time gain);

  Schedule& schedule_;
  Router& router_;
  Ledger& ledger_;
  DelayFinder delays_;
  Random random_;
  std::vector<Assignment> urgent_;
};

}  // namespace anchorsim
