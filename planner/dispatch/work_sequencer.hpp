// Turns assignments into plans: in which order a vehicle does its work, and what is taken back.
#pragma once

#include <map>
#include <set>

#include "anchorsim/planner/dispatch/chargers.hpp"
#include "anchorsim/planner/dispatch/improver.hpp"
#include "anchorsim/planner/dispatch/right_of_way.hpp"
#include "anchorsim/planner/dispatch/staying.hpp"
#include "anchorsim/planner/dispatch/work_queue.hpp"

namespace anchorsim {

class Guard;

/// A demand is usually planned as soon as it is assigned. It waits in its vehicle's queue instead
/// while the vehicle charges, or if more urgent work has gone ahead of it or might yet have to.
class WorkSequencer {
 public:
  /// `chargers` is null if no vehicle has a battery.
  WorkSequencer(Schedule& schedule, Router& router, Ledger& ledger, RuleCaller& rules,
                MakeWayPlanner& make_way, Chargers* chargers, std::uint64_t seed);

  /// These two take effect at the next decision.
  void pin(DemandId demand, VehicleId vehicle) { pinned_.push_back({demand, vehicle}); }
  void cancel(DemandId demand) { to_cancel_.insert(demand); }
  bool has_cancellations() const { return !to_cancel_.empty(); }
  /// The vehicles that have demands which are about to be cancelled.
  std::vector<VehicleId> cancelling_vehicles() const;
  /// Whether a demand has a vehicle and no plan yet.
  bool has_unplanned_work() const { return !pinned_.empty() || !with_queues_.empty(); }

  // The steps of a decision, in their order.

  /// Takes the cancelled demands out of the plans, unless their loading has begun. `guard` is null
  /// if vehicles get orders, not commands.
  void drop_cancelled(Guard* guard);
  /// Puts those of the demands that can be taken from their vehicles back among the waiting.
  void give_back(std::vector<DemandId> demands);
  /// Chooses the stations and the parking place again, from this job or the first that allows it.
  void plan_again_from(VehicleId vehicle, std::size_t job);
  /// Chooses where the vehicle parks again, even if it was to charge there. It then asks for a
  /// charger anew.
  void park_again(VehicleId vehicle);
  /// Plans pinned and queued demands, so that the assignment rule sees their vehicles as busy.
  void plan_queued_work();
  void carry_out(const Decision& decision);
  /// Plans an itinerary, and chooses where it ends. Returns whether others must make way for it.
  bool drive(Itinerary itinerary, NodeId park_near);
  /// Finds better paths, and spares the vehicles with no work the drives that nobody needs.
  void improve();

 private:
  /// A plan that loses a demand is cut before it. The later demands that stay are planned again.
  struct Loss {
    std::size_t jobs_kept = 0;
    std::vector<DemandId> stay;
    bool gains = false;  // The same decision gives the vehicle a new demand.
  };

  bool can_wait_before(VehicleId vehicle, std::size_t job) const;
  bool drop_planned(DemandId id, Guard* guard);
  bool drop_unplanned(DemandId id);
  std::map<VehicleId, Loss> withdraw(const std::vector<DemandId>& demands);
  std::vector<Assignment> change_stops(const Decision& decision, std::map<VehicleId, Loss>& losses);
  void note_planned(VehicleId vehicle, DemandId demand, bool others_make_way);
  void plan_what_stays(VehicleId vehicle, Loss& loss);

  // Each of these works from the end of the vehicle's first `jobs` jobs, and drops the rest.
  void give(VehicleId vehicle, std::size_t jobs, DemandId demand);
  void serve_queue(VehicleId vehicle, std::size_t jobs);
  std::size_t overtake(VehicleId vehicle, std::size_t jobs, DemandId demand);
  bool can_plan(VehicleId vehicle, std::size_t jobs, DemandId demand);
  void plan(VehicleId vehicle, std::size_t jobs, std::optional<DemandId> demand);

  void set_stops(Itinerary& itinerary, DemandId demand, std::optional<NodeId> from);
  bool keeps_charger(VehicleId vehicle) const {
    return chargers_ && chargers_->is_charging(vehicle);
  }

  const World& world_;
  Schedule& schedule_;
  Ledger& ledger_;
  RuleCaller& rules_;
  Router& router_;
  MakeWayPlanner& make_way_;
  Chargers* chargers_;
  std::optional<StayPlanner> staying_;
  std::optional<Improver> improver_;
  std::optional<RightOfWay> right_of_way_;
  std::vector<Assignment> pinned_;  // Released since the last decision.
  std::map<VehicleId, WorkQueue> queues_;
  std::set<VehicleId> with_queues_;  // The vehicles whose queues are not empty.
  std::set<DemandId> to_cancel_;
};

}  // namespace anchorsim
