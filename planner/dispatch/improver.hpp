// Finds better paths for vehicles that are far behind their free-flow time.
#pragma once

#include <set>

#include "anchorsim/planner/dispatch/delays.hpp"
#include "anchorsim/planner/dispatch/ledger.hpp"

namespace anchorsim {

/// A large neighbourhood search. Each try lifts a late vehicle and a few in its way, and paths them
/// again with the late one first. The new plans stay only if they deliver sooner in sum. Each new
/// plan earns a budget of work, so the cost is bounded and does not depend on the machine.
class Improver {
 public:
  Improver(Schedule& schedule, Router& router, const Ledger& ledger, Random random);

  /// Takes note of a vehicle's new plan.
  void planned(VehicleId vehicle);
  /// Spends the budget that has been earned.
  void improve();

 private:
  struct Record {
    std::int64_t expected_gain = 0;  // Its key in the queue.
    std::size_t failed_tries = 0;
  };

  /// The greater is more urgent: by priority, and then by deadline.
  std::pair<double, Time> urgency_of(const Itinerary& itinerary) const;
  /// Brings the vehicle's place in the queue up to date. Absent if it cannot be pathed again.
  std::optional<RatedPlan> enqueue(VehicleId vehicle);
  std::vector<RatedPlan> group_around(RatedPlan late, std::size_t most_others);
  bool try_to_improve(std::span<const RatedPlan> group);

  Schedule& schedule_;
  Router& router_;
  const Ledger& ledger_;
  DelayFinder delays_;
  Random random_;
  std::int64_t budget_ = 0;  // Below 0 after a costly try, which later plans then pay off.
  std::vector<Record> records_;
  std::set<std::pair<std::int64_t, VehicleId>, std::greater<>> queue_;
};

}  // namespace anchorsim
