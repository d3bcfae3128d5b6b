// Finds better paths for vehicles that are far behind their free-flow time.
#pragma once

#include <set>

#include "anchorsim/planner/dispatch/regrouping.hpp"

namespace anchorsim {

/// A try lifts a late vehicle and a few that are in its way out of the traffic, and paths them
/// again with the late one first. The new plans stay only if all are found and they deliver sooner
/// in sum; otherwise the old ones, which fitted before, are put back. Each new plan earns some
/// work, so the cost is bounded and does not depend on the machine.
class Improver {
 public:
  Improver(Traffic& traffic, const Ledger& ledger, Router& router, Random random);

  /// Takes note of a vehicle's new plan.
  void planned(VehicleId vehicle);
  /// Spends the work that has been earned.
  void improve();

 private:
  struct Record {
    std::int64_t promise = 0;  // Its key in the queue, or 0.
    std::size_t tries = 0;
  };

  /// A vehicle never gives way to one whose work has a lower priority or a later deadline.
  std::pair<double, Time> standing_of(const Itinerary& itinerary) const;
  void enqueue(VehicleId vehicle);
  void join_obstacles(std::size_t most);
  bool replan_group();

  Traffic& traffic_;
  const Ledger& ledger_;
  Router& router_;
  Regrouping group_;
  std::int64_t credit_ = 0;  // Below 0 after a dear try, which later plans then pay off.
  std::vector<Record> records_;
  std::set<std::pair<std::int64_t, VehicleId>, std::greater<>> queue_;
};

}  // namespace anchorsim
