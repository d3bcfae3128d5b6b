// All that changes in a run: each vehicle's plan, its reservations and the place that it holds.
#pragma once

#include <set>
#include <utility>
#include <vector>

#include "anchorsim/planner/links/reserver.hpp"
#include "anchorsim/planner/parking/occupancy.hpp"
#include "anchorsim/planner/plans/obstacles.hpp"
#include "anchorsim/planner/plans/plan.hpp"
#include "anchorsim/planner/plans/world.hpp"
#include "anchorsim/planner/reservations/time_graph.hpp"

namespace anchorsim {

/// How far a vehicle under commands has come. Each figure counts steps from the start of the run.
struct PlanProgress {
  std::size_t done = ~std::size_t{0};  ///< Its plan forgets no later step, whatever the time.
  std::int32_t driven = 0;  ///< How far along its next drive it is, in ticks of a cruise.
  std::size_t cleared = 0;
  std::int32_t place = 0;     ///< How far along the last of those it is cleared.
  std::size_t committed = 0;  ///< No cut keeps fewer.
};

/// The three are always in step, because only a PlanEdit can change a plan.
class Schedule {
 public:
  /// `world` must outlive this. No vehicle is placed yet.
  explicit Schedule(const World& world);

  /// Begins afresh at time 0, with each vehicle holding its start for ever.
  void place(std::span<const NodeId> starts);
  /// Starts the batteries that wait for the first release. Later calls do nothing.
  void start_batteries();
  /// Lists the free parking places. Call it once every plan ends at a slot.
  void open_parking();

  const World& world() const { return world_; }
  Time now() const { return now_; }
  std::size_t size() const { return vehicles_.size(); }
  const Plan& operator[](VehicleId vehicle) const {
    Entry& entry = vehicles_[index_of(vehicle)];
    entry.plan.forget_past(now_, std::min(entry.unsent, entry.progress.done), reach_);
    return entry.plan;
  }
  /// Tells the processor that the plans after this vehicle's will be read next, in order.
  [[gnu::always_inline]] void prefetch_after(VehicleId vehicle) const {
    constexpr std::size_t lead = 4;
    if (index_of(vehicle) + lead < size()) vehicles_[index_of(vehicle) + lead].plan.prefetch();
  }

  const Occupancy& occupancy() const { return occupancy_; }
  /// The anchor or slot at which the vehicle's plan ends.
  NodeId place_of(VehicleId vehicle) const { return occupancy_.place_of(vehicle); }

  /// Each size of vehicle has a time graph, in which all vehicles reserve what they block for it.
  const TimeGraph& graph_for(VehicleId vehicle) const { return graphs_[world_.sizes.of(vehicle)]; }
  /// The first time window, from `time` on, in which the vehicle may stand at the node.
  Interval window_at(NodeId node, Time time, VehicleId vehicle) const {
    return graph_for(vehicle).window_from(Roadmap::resource(node), time, vehicle);
  }
  Time closed_until(ArcId arc) const {
    return graphs_[0].closed_until(world_.roadmap.resource(arc));
  }

  /// The cut after the vehicle's last delivery, or if it has no work, the earliest cut.
  Cut end_of_work(VehicleId vehicle) const;
  /// Whether the vehicle may stand at the cut until the traffic lets it go on.
  bool may_wait(VehicleId vehicle, const Cut& cut) const;
  /// The first cut from `cut` on at which it may.
  Cut resting_cut(VehicleId vehicle, Cut cut) const;

  /// Moves the clock on, and returns whether a pickup or delivery has happened meanwhile.
  bool advance(Time now);
  /// The vehicles that have finished a pickup or delivery since the clock's previous stand.
  std::span<const VehicleId> just_handled() const { return just_handled_; }
  bool has_work() const { return !events_.empty(); }
  /// The next pickup or delivery that `advance` has not yet reported.
  std::optional<Time> next_event() const;

  /// Calls `visit(vehicle, first, plan)` for each plan that has changed since the last call, from
  /// step number `first` on.
  template <class Visit>
  void take_changes(Visit visit) {
    for (const VehicleId vehicle : changed_) {
      Entry& entry = vehicles_[index_of(vehicle)];
      visit(vehicle, std::exchange(entry.unsent, all_steps), entry.plan);
    }
    changed_.clear();
  }

  // What guarded execution learns from the vehicles and the site.

  void set_progress(VehicleId vehicle, PlanProgress progress);
  /// Reserves where each vehicle stands or is cleared to drive, from now until its plan has it
  /// there, so that no new plan gets ahead of it. Call it before any edit, once progress was set.
  void protect_clearances();
  void hold(VehicleId vehicle, Time until) { vehicles_[index_of(vehicle)].plan.hold_until(until); }
  void close(ArcId arc, Time until) {
    for (TimeGraph& graph : graphs_) graph.close(world_.roadmap.resource(arc), until);
    obstacles_.close(arc, until);
  }
  Obstacles& obstacles() { return obstacles_; }
  const Obstacles& obstacles() const { return obstacles_; }
  /// How long a drive takes the vehicle from now, with the obstacles and no other traffic.
  TravelTime travel(VehicleId vehicle, NodeId from, NodeId to) const {
    return obstacles_.travel(world_.fleet.class_of(vehicle), from, to, now_);
  }

 private:
  friend class PlanEdit;

  static constexpr std::size_t all_steps = ~std::size_t{0};
  struct Entry {
    Plan plan;
    std::size_t unsent = 0;  // The first step that the vehicle has not been told of.
    PlanProgress progress;
    bool unprotected = false;  // It is listed in `unprotected_`.
    Time next_event = Time::forever();
  };

  // PlanEdit describes these three.
  void replace(VehicleId vehicle, std::size_t keep, std::span<const Step> steps);
  void retime(VehicleId vehicle, const StepReport& latest, std::span<const Step> steps);
  void refresh(VehicleId vehicle);

  /// Reserves what the plan blocks from `since` on, beginning where step number `first` ends.
  void reserve(VehicleId vehicle, std::size_t first, Time since);
  void reserve_rest_of_drive(VehicleId vehicle, std::size_t number, Time since);
  void protect(VehicleId vehicle);
  void release(VehicleId vehicle, Time since);
  void set_next_event(VehicleId vehicle, std::optional<Time> time);

  const World& world_;
  Time reach_;  // No step blocks anything for longer than this after its end.
  std::vector<PathReserver> reservers_;  // By a vehicle's size, and then the graph's.
  std::vector<TimeGraph> graphs_;
  std::vector<std::optional<BatteryModel>> batteries_;  // By class.
  Obstacles obstacles_;
  Time now_;
  mutable std::vector<Entry> vehicles_;  // A plan forgets its past only when it is looked at.
  Occupancy occupancy_;
  std::vector<VehicleId> changed_;
  std::vector<VehicleId> unprotected_;
  std::vector<Reservation> protection_;
  std::vector<VehicleId> just_handled_;
  std::set<std::pair<Time, VehicleId>> events_;  // Each vehicle's next pickup or delivery.
  bool handled_at_once_ = false;  // A new plan has a pickup or delivery at the present tick.
};

}  // namespace anchorsim
