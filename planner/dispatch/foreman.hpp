// Turns assignments into plans: in which order a vehicle does its work, and what is taken back.
#pragma once

#include <map>
#include <set>

#include "anchorsim/planner/dispatch/chargers.hpp"
#include "anchorsim/planner/dispatch/improver.hpp"
#include "anchorsim/planner/dispatch/right_of_way.hpp"
#include "anchorsim/planner/dispatch/work_queue.hpp"

namespace anchorsim {

/// A demand is planned when it is given, as a rule. It waits in its vehicle's queue instead while
/// that charges, or where more urgent work has gone ahead of it or might yet have to.
class Foreman {
 public:
  /// `chargers` is null if no vehicle has a battery.
  Foreman(Traffic& traffic, Ledger& ledger, Counsel& counsel, Router& router, Usher& usher,
          Chargers* chargers, std::uint64_t seed);

  /// These two take effect at the next decision.
  void pin(DemandId demand, VehicleId vehicle) { pinned_.push_back({demand, vehicle}); }
  void cancel(DemandId demand) { to_cancel_.insert(demand); }
  bool has_cancellations() const { return !to_cancel_.empty(); }
  /// Whether a demand has a vehicle and no plan yet.
  bool holds_work() const { return !pinned_.empty() || !with_queues_.empty(); }

  // The steps of a decision, in their order.

  /// Takes the cancelled demands out of the plans, and the unloaded work of stopped vehicles.
  void take_back(const std::vector<VehicleId>& stopped);
  /// Plans what the vehicles have already, so that the assignment rule sees them as busy.
  void give_held();
  void carry_out(const Decision& decision);
  /// Finds better paths, and spares the vehicles with no work the drives that nobody needs.
  void polish();

 private:
  /// A plan that loses a demand is cut before it. Those behind it that stay are planned again.
  struct Loss {
    std::size_t jobs_kept = 0;
    std::vector<DemandId> stay;
    bool gains = false;
  };

  bool can_call_off(DemandId id) const;
  bool drop_unplanned(DemandId id);
  std::map<VehicleId, Loss> withdraw(const std::vector<DemandId>& demands);

  // Each of these works from the end of the vehicle's first `jobs` jobs, and drops the rest.
  void give(VehicleId vehicle, std::size_t jobs, DemandId demand);
  void serve_queue(VehicleId vehicle, std::size_t jobs);
  std::size_t overtake(VehicleId vehicle, std::size_t jobs, DemandId demand);
  bool can_plan(VehicleId vehicle, std::size_t jobs, DemandId demand);
  void plan(VehicleId vehicle, std::size_t jobs, std::optional<DemandId> demand);

  bool keeps_charger(VehicleId vehicle) const { return chargers_ && chargers_->holds(vehicle); }

  Traffic& traffic_;
  Schedule& schedule_;
  Ledger& ledger_;
  Counsel& counsel_;
  Router& router_;
  Usher& usher_;
  Chargers* chargers_;
  std::optional<Improver> improver_;
  std::optional<RightOfWay> right_of_way_;
  std::vector<Assignment> pinned_;  // Released since the last decision.
  std::map<VehicleId, WorkQueue> queues_;
  std::set<VehicleId> with_queues_;  // That are not empty.
  std::set<DemandId> to_cancel_;
};

}  // namespace anchorsim
