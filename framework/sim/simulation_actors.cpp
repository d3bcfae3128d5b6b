// The actors of a Simulation, and the messages between them.
#include <algorithm>
#include <set>
#include <utility>

#include "anchorsim/framework/io/execution.hpp"
#include "anchorsim/framework/sim/simulation.hpp"
#include "anchorsim/framework/sim/timed_vehicle.hpp"

namespace anchorsim::sim {

void Simulation::add_actors() {
  source_actor_ = engine_.add("source", [this] { run_source(); });
  dispatcher_actor_ = engine_.add("dispatcher", [this] { run_dispatcher(); });
  const bool commanded =
      execution_of(scenario_) == Execution::guarded || scenario_.disturbances.can_make_late();
  // Clearing before the first decision has the dispatcher give commands under any execution.
  if (commanded) dispatcher_.clear(Time());
  mailboxes_.resize(scenario_.fleet.count);
  for (std::size_t i = 0; i < mailboxes_.size(); ++i) {
    const auto id = id_at<VehicleId>(i);
    if (commanded) commanded_.emplace_back(scenario_, id);
    mailboxes_[i].actor = engine_.add(name_of(id), [this, id, commanded] {
      commanded ? run_commanded_vehicle(id) : run_timed_vehicle(id);
    });
  }
  machine_alarms_.resize(scenario_.plant.machines.size());
  for (const Machine& machine : scenario_.plant.machines) {
    const auto id = id_at<MachineId>(machine_actors_.size());
    machine_actors_.push_back(
        engine_.add("machine " + machine.name, [this, id] { run_machine(id); }));
  }
}

void Simulation::run_machine(MachineId id) {
  while (!over()) {
    if (const std::optional<Time> due = shop_.due(id); due && *due <= engine_.now()) {
      shop_.finish_work(id, engine_.now());
      request_decision();
    } else if (!engine_.sleep(machine_actors_[index_of(id)], due)) {
      return;
    }
  }
}

void Simulation::release_tied_work(Time now) {
  for (const Waypoint& handled : std::exchange(handled_, {})) {
    shop_.note(handled);
    if (handled.event == Event::delivered) demands_.free_followers(handled.demand, now, false);
  }
  shop_.advance(now);
  demands_.release_until(now);
}

void Simulation::wake_all() {
  engine_.wake(source_actor_);
  engine_.wake(dispatcher_actor_);
  for (const Mailbox& mailbox : mailboxes_) engine_.wake(mailbox.actor);
  for (const ActorId machine : machine_actors_) engine_.wake(machine);
}

void Simulation::run_source() {
  while (!finishing_ || demands_.next_release()) {
    const std::optional<Time> next = demands_.next_release();
    if (next && *next <= engine_.now()) {
      demands_.release_until(*next);
      engine_.wake(dispatcher_actor_);
    } else if (!engine_.sleep(source_actor_, next)) {
      return;
    }
  }
}

void Simulation::run_dispatcher() {
  const auto decision_due = [this](Time now) {
    return decision_requested_ || dispatched_ < demands_.released() ||
           next_decision_.value_or(Time::forever()) <= now || next_disturbance() == now;
  };
  while (true) {
    const Time now = engine_.now();
    while (!planning_done_ && decision_due(now)) {
      bool decided = false;
      engine_.on_main_stack([&] {
        decide();
        decided = true;
      });
      if (!decided) return;
    }
    if (!commanded_.empty()) send_commands();
    dispatcher_alarm_ = planning_done_ ? Time::forever() : next_dispatcher_work();
    if (over()) {
      for (const ActorId machine : machine_actors_) engine_.wake(machine);
      return;
    }
    if (dispatcher_alarm_ <= engine_.now()) continue;
    const bool has_alarm = dispatcher_alarm_ != Time::forever();
    const auto alarm = has_alarm ? std::optional(dispatcher_alarm_) : std::nullopt;
    if (!engine_.sleep(dispatcher_actor_, alarm)) return;
  }
}

void Simulation::run_commanded_vehicle(VehicleId id) {
  CommandedVehicle& vehicle = commanded_[index_of(id)];
  const ActorId self = mailboxes_[index_of(id)].actor;
  if (!engine_.sleep(self, std::nullopt)) return;
  while (!over()) {
    if (planning_done_) {
      if (!engine_.sleep(self, std::nullopt)) return;
      continue;
    }
    const Time now = engine_.now();
    reports_.collect(id, [&](TimePath& log) { vehicle.report(now, dispatcher_, log); });
    send_commands(id);
    reports_.collect(id, [&](TimePath& log) { vehicle.start_next_command(now, log); });
    if (reports_.full()) engine_.on_main_stack([this] { flush_reports(); });
    const std::optional<Time> next = vehicle.next_report();
    if (!planning_done_ && next != now && !engine_.sleep(self, next)) return;
  }
  reports_.collect(id, [&](TimePath& log) { vehicle.finish(engine_.now(), log); });
}

void Simulation::run_timed_vehicle(VehicleId id) {
  Mailbox& mailbox = mailboxes_[index_of(id)];
  TimedVehicle vehicle;
  std::optional<Time> next;
  while (engine_.sleep(mailbox.actor, next)) {
    const Time now = engine_.now();
    bool finished = false;
    reports_.collect(id, [&](TimePath& log) {
      for (const Order& order : std::exchange(mailbox.orders, {})) {
        vehicle.take_order(order, now, log);
      }
      vehicle.drive(now, log);
      next = vehicle.next_report();
      finished = over() && !next;
      if (finished) vehicle.finish(log);
    });
    if (reports_.full()) engine_.on_main_stack([this] { flush_reports(); });
    if (finished) return;
  }
}

void Simulation::decide() {
  flush_reports();
  if (has_tied_work_) release_tied_work(engine_.now());
  const auto start = std::chrono::steady_clock::now();
  for (; dispatched_ < demands_.released(); ++dispatched_) {
    dispatcher_.release(demands_[id_at<DemandId>(dispatched_)]);
  }
  decision_requested_ = false;
  // A closed dispatcher refuses a rule that leaves work undone. Before `finish`, the caller may yet
  // assign that work, so the dispatcher is then closed only between decisions.
  dispatcher_closed_ = all_are_dispatched() && (finishing_ || !open_);
  (dispatcher_closed_ && finishing_) ? dispatcher_.close() : dispatcher_.reopen();
  const Time now = engine_.now();
  const std::set<DemandId> to_cancel = apply_disturbances(now);
  std::vector<Order> orders = dispatcher_.decide(now);
  if (dispatcher_closed_) dispatcher_.close();
  ++decisions_;
  if (dispatched_ > 0) batteries_.start_at(now);
  for (std::size_t i = 0; scenario_.fleet.has_batteries() && i < scenario_.fleet.count; ++i)
    batteries_.set_must_charge(id_at<VehicleId>(i), dispatcher_.must_charge(id_at<VehicleId>(i)),
                               now);
  decided_at_rest_ = dispatcher_.at_rest();
  next_decision_ = dispatcher_.next_decision();
  decision_times_.add(seconds_since(start));
  for (const DemandId id : to_cancel) {
    if (!dispatcher_.cancelled(id)) continue;
    ++cancelled_;
    if (observers_.cancelled) observers_.cancelled(id);
    for (const DemandKey follower : demands_.free_followers(id, now, true)) {
      cancelled_with_leader_.push_back(follower);
      cancel_when_free_.insert(follower);
    }
  }
  commanded_.empty() ? send_orders(orders) : update_commanded_vehicles(orders);
  for (std::size_t i = 0; i < machine_actors_.size(); ++i) {
    const std::optional<Time> due = shop_.due(id_at<MachineId>(i));
    if (std::exchange(machine_alarms_[i], due) != due || due == now)
      engine_.wake(machine_actors_[i]);
  }
}

std::set<DemandId> Simulation::apply_disturbances(Time now) {
  while (!closures_.empty() && closures_.begin()->first == now) {
    const Disturbances::Closure closure = closures_.extract(closures_.begin()).mapped();
    dispatcher_.close_lane(closure.from, closure.to, now, now + closure.duration);
  }
  std::set<DemandId> to_cancel;
  while (!cancellations_.empty() && cancellations_.begin()->first == now) {
    cancel_when_free_.insert(cancellations_.extract(cancellations_.begin()).mapped());
  }
  std::erase_if(cancel_when_free_, [&](DemandKey demand) {
    if (!demands_.is_released(demand)) return false;
    const DemandId id = demands_.id_of(demand);
    if (!dispatcher_.cancelled(id) && to_cancel.insert(id).second) dispatcher_.cancel(id);
    return true;
  });
  return to_cancel;
}

void Simulation::send_orders(std::vector<Order>& orders) {
  for (Order& order : orders) {
    Mailbox& mailbox = mailboxes_.at(index_of(order.vehicle));
    mailbox.orders.push_back(std::move(order));
    engine_.wake(mailbox.actor);
  }
  planning_done_ = check_planning_done();
  if (!planning_done_) return;
  for (const Mailbox& mailbox : mailboxes_) engine_.wake(mailbox.actor);
}

void Simulation::update_commanded_vehicles(const std::vector<Order>& starts) {
  for (const Order& start : starts) {
    const std::size_t i = index_of(start.vehicle);
    reports_.collect(start.vehicle,
                     [&](TimePath& log) { commanded_[i].start_at(start.waypoints.front(), log); });
    engine_.wake(mailboxes_[i].actor);
  }
  for (std::size_t i = 0; i < commanded_.size(); ++i) {
    const auto id = id_at<VehicleId>(i);
    reports_.collect(id, [&](TimePath& log) {
      commanded_[i].set_work(dispatcher_.has_work(id), engine_.now(), log);
    });
  }
}

void Simulation::send_commands(std::optional<VehicleId> caller) {
  std::vector<ActorId> to_wake;
  for (const Command& command : dispatcher_.clear(engine_.now())) {
    const VehicleId id = command.vehicle;
    commanded_[index_of(id)].accept(command);
    if (id != caller) to_wake.push_back(mailboxes_[index_of(id)].actor);
  }
  next_decision_ = dispatcher_.next_decision();
  if (check_planning_done() && !std::exchange(planning_done_, true)) {
    for (const Mailbox& mailbox : mailboxes_) to_wake.push_back(mailbox.actor);
  }
  if (caller && (planning_done_ || next_dispatcher_work() < dispatcher_alarm_)) {
    dispatcher_alarm_ = next_dispatcher_work();
    to_wake.push_back(dispatcher_actor_);
  }
  // Waking an actor lets the others run, so it comes after every change of state.
  for (const ActorId actor : to_wake) engine_.wake(actor);
}

bool Simulation::check_planning_done() {
  if (!dispatcher_closed_ || next_decision_ || !dispatcher_.at_rest()) return false;
  if (dispatcher_.view(engine_.now()).waiting().empty()) return true;
  if (!decided_at_rest_) next_decision_ = engine_.now();
  return false;
}

Time Simulation::next_disturbance() const {
  // The source may have ended by the time that a follower's release is known.
  const Time tied =
      has_tied_work_ ? std::min(shop_.next_job(), demands_.next_release().value_or(Time::forever()))
                     : Time::forever();
  return std::min({closures_.empty() ? Time::forever() : closures_.begin()->first,
                   cancellations_.empty() ? Time::forever() : cancellations_.begin()->first, tied});
}

Time Simulation::next_dispatcher_work() const {
  return std::min({next_decision_.value_or(Time::forever()), next_disturbance(),
                   dispatcher_.next_clearance().value_or(Time::forever())});
}

}  // namespace anchorsim::sim
