// One simulated run. It can go to its end at once, or step by step with new demands and
// disturbances between the steps.
#pragma once

#include <chrono>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "anchorsim/framework/sim/batteries.hpp"
#include "anchorsim/framework/sim/commanded_vehicle.hpp"
#include "anchorsim/framework/sim/decision_times.hpp"
#include "anchorsim/framework/sim/demand_queue.hpp"
#include "anchorsim/framework/sim/observers.hpp"
#include "anchorsim/framework/sim/report_buffer.hpp"
#include "anchorsim/framework/sim/shop_floor.hpp"
#include "anchorsim/framework/sim/simgrid_engine.hpp"

namespace anchorsim::sim {

/// There are four kinds of actor: the source of demands, the dispatcher, the vehicles and the
/// machines. Within a tick, vehicles and machines report and the source releases as soon as they
/// wake, and one decision follows.
///
/// Stepping and looking make no difference to the run. After an exception from a step, the
/// simulation can only be destroyed. All calls must come from one thread: see SimGridEngine.
class Simulation {
 public:
  /// `scenario` must outlive this, and is never changed.
  Simulation(const Scenario& scenario, Rules rules, Observers observers);

  /// As it was given, without what has been added.
  const Scenario& scenario() const { return scenario_; }
  const DemandQueue& demands() const { return demands_; }
  Time now() const { return now_; }
  /// What a rule would see now. Valid until the next call.
  const View& view() { return dispatcher_.view(now_); }

  /// Runs to the end of the tick `until`.
  void advance(Time until);
  /// Runs to the end of the next tick that has a decision. False if there is none to come, or if
  /// all work is done and no more is known of.
  bool advance_to_decision();
  /// Asks the rules now, even if they have already been asked in this tick.
  void decide_now();
  /// Runs until every demand is delivered and every vehicle is parked. No step may follow.
  PlanningTimes finish();
  /// After `finish`: the scenario with all that was added. Its demands are in the order of their
  /// DemandIds, so it is the one against which the log is verified and stored.
  Scenario scenario_as_run() const;
  /// For each demand that is released: when it was given to its vehicle, if it has one.
  std::vector<std::optional<Time>> assigned() const;

  // The next step acts on what these add, and from then on the run ends only with `finish`. They
  // and `advance` throw std::invalid_argument for a time before now, and then change nothing.

  /// The demand must be one that the site can serve: see Admission.
  DemandKey add_demand(Demand demand);
  /// Calls a demand off at that time, or at its release if that is later.
  /// Throws InputError if execution is timed, and cannot cancel that demand.
  void add_cancellation(Time at, DemandKey demand);
  /// These two also throw std::invalid_argument unless execution is guarded.
  void add_stop(const Disturbances::Stop& stop);
  void add_closure(const Disturbances::Closure& closure);

 private:
  struct Mailbox {
    ActorId actor{};
    std::vector<Order> orders;  ///< Sent to a TimedVehicle, and not yet read.
  };

  // In simulation.cpp.
  void require_not_past(Time time) const;
  void require_guarded() const;
  /// Makes the run go on even where the scenario alone would have ended.
  void keep_open();
  void request_decision();
  void schedule_cancellation(Time at, DemandKey demand);
  void flush_reports();
  void notify_reached(VehicleId vehicle, std::span<const Waypoint> reached);

  // In simulation_actors.cpp.
  void add_actors();
  void wake_all();
  void run_source();
  void run_dispatcher();
  void run_commanded_vehicle(VehicleId id);
  void run_timed_vehicle(VehicleId id);
  void run_machine(MachineId id);
  void decide();
  /// Lets the work go that waited for a delivery, a machine or a buffer.
  void release_tied_work(Time now);
  bool all_are_dispatched() const { return dispatched_ == demands_.size() && shop_.is_done(); }
  /// Tells the dispatcher of the closures and cancellations that are due, and returns the demands.
  std::set<DemandId> apply_disturbances(Time now);
  void send_orders(std::vector<Order>& orders);
  /// Gives commanded vehicles their starts, and tells each whether it has work.
  void update_commanded_vehicles(const std::vector<Order>& starts);
  /// Sends the commands that are due, and wakes their vehicles. `caller` is already awake.
  void send_commands(std::optional<VehicleId> caller = {});
  /// Whether no decision is left to make. If demands still wait, this asks for one last decision.
  bool check_planning_done();
  bool over() const { return planning_done_ && finishing_; }
  /// The next closure, cancellation, or release of tied work.
  Time next_disturbance() const;
  Time next_dispatcher_work() const;

  const std::chrono::steady_clock::time_point created_ = std::chrono::steady_clock::now();
  const Scenario& scenario_;
  Observers observers_;
  Dispatcher dispatcher_;
  double setup_seconds_;
  DecisionTimes decision_times_;

  DemandQueue demands_;
  ShopFloor shop_;
  bool has_tied_work_;
  std::vector<Waypoint> handled_;  ///< Since the last decision, if any work is tied.
  std::size_t dispatched_ = 0;  ///< How many of the released demands the dispatcher has been given.
  std::size_t delivered_ = 0;   ///< Counted only for an observer of progress.
  std::size_t cancelled_ = 0;
  // Disturbances that are still to come, by the time at which the dispatcher hears of them.
  std::multimap<Time, Disturbances::Closure> closures_;
  std::multimap<Time, DemandKey> cancellations_;
  std::set<DemandKey> cancel_when_free_;  ///< Followers, whose releases are not known yet.
  std::vector<DemandKey> cancelled_with_leader_;
  // Disturbances that the scenario does not list, by their own times.
  std::multimap<Time, Disturbances::Stop> added_stops_;
  std::multimap<Time, Disturbances::Closure> added_closures_;
  std::multimap<Time, DemandKey> added_cancellations_;

  ActorId source_actor_{};
  ActorId dispatcher_actor_{};
  std::vector<ActorId> machine_actors_;
  std::vector<std::optional<Time>> machine_alarms_;  ///< As each was last told.
  std::vector<Mailbox> mailboxes_;                   ///< By vehicle.
  std::deque<CommandedVehicle> commanded_;           ///< Empty if the vehicles are TimedVehicles.
  ReportBuffer reports_;
  Batteries batteries_;

  std::optional<Time> next_decision_ = Time(0);
  Time dispatcher_alarm_;  ///< When the dispatcher's actor wakes by itself.
  std::size_t decisions_ = 0;
  bool decision_requested_ = false;  ///< A decision is wanted at once.
  bool decided_at_rest_ = false;     ///< After the latest decision, no vehicle had anything to do.
  bool dispatcher_closed_ = false;   ///< The dispatcher has been told that no more demands come.
  /// No decision is left to make. A stepped run must end on the same tick as one that is not, so
  /// the engine's clock then stays behind `now_`, until the run is finished or something is added.
  bool planning_done_ = false;

  Time now_;                ///< As far as the caller has advanced the run.
  bool open_ = false;       ///< Something has been added, so more may come at any time.
  bool finishing_ = false;  ///< Nothing more will be added.
  SimGridEngine engine_;    ///< Last, since its destructor runs the actors to their ends.
};

}  // namespace anchorsim::sim
