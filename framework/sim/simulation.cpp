// What the caller of a Simulation can do with it. The actors are in simulation_actors.cpp.
#include "anchorsim/framework/sim/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "anchorsim/framework/io/execution.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim::sim {
namespace {

Dispatcher dispatcher_for(const Scenario& scenario, Rules rules) {
  PlannerOptions options = scenario.planner;
  options.execution = execution_of(scenario);
  try {
    if (const auto reason = why_execution_fails(scenario)) throw InputError(*reason);
    return {scenario.site, scenario.fleet, options, std::move(rules), scenario.seed};
  } catch (const InputError& error) {
    if (scenario.name.empty()) throw;
    throw InputError(scenario.name + ": " + error.what());
  }
}

/// The key of one of the scenario's own demands.
DemandKey key_of_listed(DemandId position) { return id_at<DemandKey>(index_of(position)); }

/// Puts a disturbance behind all those that are no later.
template <class Item>
void insert_by_time(std::vector<Item>& items, const Item& item) {
  items.insert(std::ranges::upper_bound(items, item.at, {}, &Item::at), item);
}

}  // namespace

Simulation::Simulation(const Scenario& scenario, Rules rules, Observers observers)
    : scenario_(scenario),
      observers_(std::move(observers)),
      dispatcher_(dispatcher_for(scenario, std::move(rules))),
      setup_seconds_(seconds_since(created_)),
      demands_(scenario.demands),
      shop_(scenario, demands_),
      has_tied_work_(scenario.is_completed_by_run()),
      batteries_(scenario, std::bind_front(&Simulation::notify_reached, this), observers_.charged) {
  for (const auto& closure : scenario.disturbances.closures) closures_.emplace(closure.at, closure);
  for (const auto& [at, demand] : scenario.disturbances.cancellations) {
    schedule_cancellation(at, key_of_listed(demand));
  }
  add_actors();
}

void Simulation::advance(Time until) {
  require_not_past(until);
  // The run cannot end before its last release, or at all once it is open. Beyond that, it goes
  // from one wake time to the next, so that the engine's clock does not pass the end of the run.
  const Time last_release =
      scenario_.demands.empty() || has_tied_work_ ? Time() : scenario_.demands.back().release;
  const Time earliest_end = open_ ? until : last_release;
  while (!planning_done_) {
    const Time next = std::min(until, std::max(earliest_end, engine_.next_wake_time()));
    engine_.run_until(next);
    if (next == until) break;
  }
  now_ = until;
  flush_reports();
}

bool Simulation::advance_to_decision() {
  // Batteries that run down, and rounds, would call for decisions for ever.
  if (open_ && decisions_ > 0 && all_are_dispatched() && !dispatcher_.has_work() &&
      next_disturbance() == Time::forever() &&
      (scenario_.fleet.has_batteries() || scenario_.fleet.has_tours())) {
    return false;
  }
  for (const std::size_t before = decisions_; decisions_ == before;) {
    const Time next = engine_.next_wake_time();
    if (planning_done_ || next == Time::forever()) return false;
    advance(next);
  }
  return true;
}

void Simulation::decide_now() {
  keep_open();
  request_decision();
  advance(now_);
}

PlanningTimes Simulation::finish() {
  finishing_ = true;
  if (decisions_ > 0) {
    // The rules are asked again if they left work undone, or were not told that no more will come.
    const bool undone = !next_decision_ && dispatcher_.at_rest() && !view().waiting().empty();
    if (undone || (!dispatcher_closed_ && all_are_dispatched())) request_decision();
    planning_done_ ? wake_all() : engine_.wake(source_actor_);
  }
  engine_.run();
  if (!planning_done_) throw std::logic_error("the fleet has jammed; this is a bug in anchorsim");
  flush_reports();
  batteries_.finish();
  return decision_times_.summary(setup_seconds_);
}

Scenario Simulation::scenario_as_run() const {
  Scenario whole = scenario_;
  whole.demands.resize(demands_.size());
  for (std::size_t i = 0; i < demands_.size(); ++i) whole.demands[i] = demands_[id_at<DemandId>(i)];

  shop_.record(whole.plant);
  whole.plant.rounds.assign(dispatcher_.rounds().begin(), dispatcher_.rounds().end());

  Disturbances& all = whole.disturbances;
  for (auto& each : all.cancellations) each.demand = demands_.id_of(key_of_listed(each.demand));
  for (const auto& [at, demand] : added_cancellations_) {
    insert_by_time(all.cancellations, {at, demands_.id_of(demand)});
  }
  for (const DemandKey demand : cancelled_with_leader_)
    insert_by_time(all.cancellations, {demands_[demand].release, demands_.id_of(demand)});
  if (!cancelled_with_leader_.empty()) {
    const Demand& first = demands_[cancelled_with_leader_.front()];
    whole.warnings.push_back(
        fmt::format("{} cancelled with the demand before, such as {} with {}",
                    cancelled_with_leader_.size() == 1
                        ? "1 follower is"
                        : fmt::format("{} followers are", cancelled_with_leader_.size()),
                    in_quotes(first.id), in_quotes(first.ties->after)));
  }
  for (const auto& [at, stop] : added_stops_) insert_by_time(all.stops, stop);
  for (const auto& [at, closure] : added_closures_) insert_by_time(all.closures, closure);
  // Events that were added on the way did not change how the fleet was driven.
  const Execution execution = execution_of(scenario_);
  if (execution_of(whole) != execution) whole.planner.execution = execution;
  return whole;
}

std::vector<std::optional<Time>> Simulation::assigned() const {
  std::vector<std::optional<Time>> times(dispatched_);
  for (std::size_t i = 0; i < times.size(); ++i)
    times[i] = dispatcher_.assigned(id_at<DemandId>(i));
  return times;
}

DemandKey Simulation::add_demand(Demand demand) {
  require_not_past(demand.release);
  if (demand.ties)
    throw InputError("a demand that is added during a run cannot come after another");
  keep_open();
  const DemandKey key = demands_.add(std::move(demand));
  engine_.wake(source_actor_);
  return key;
}

void Simulation::add_cancellation(Time at, DemandKey demand) {
  require_not_past(at);
  if (index_of(demand) >= demands_.size()) throw std::invalid_argument("there is no such demand");
  if (demands_[demand].job()) throw InputError("a move of a job cannot be cancelled");
  if (execution_of(scenario_) == Execution::timed) {
    const auto reason = why_timed_cannot_cancel(scenario_, demands_[demand]);
    if (reason) throw InputError(*reason);
  }
  keep_open();
  schedule_cancellation(at, demand);
  added_cancellations_.emplace(at, demand);
  engine_.wake(dispatcher_actor_);
}

void Simulation::add_stop(const Disturbances::Stop& stop) {
  require_not_past(stop.at);
  require_guarded();
  const std::size_t vehicle = index_of(stop.vehicle);
  if (vehicle >= commanded_.size()) throw std::invalid_argument("there is no such vehicle");
  keep_open();
  commanded_[vehicle].add_stop(stop);
  added_stops_.emplace(stop.at, stop);
  // A vehicle must sleep until the first decision has given it its start.
  if (decisions_ > 0) engine_.wake(mailboxes_[vehicle].actor);
}

void Simulation::add_closure(const Disturbances::Closure& closure) {
  require_not_past(closure.at);
  require_guarded();
  keep_open();
  closures_.emplace(closure.at, closure);
  added_closures_.emplace(closure.at, closure);
  engine_.wake(dispatcher_actor_);
}

void Simulation::require_not_past(Time time) const {
  if (time < now_) throw std::invalid_argument("that time is in the simulation's past");
}

void Simulation::require_guarded() const {
  if (execution_of(scenario_) != Execution::guarded) {
    throw std::invalid_argument("only guarded execution can take a new stop or closure");
  }
}

void Simulation::keep_open() {
  if (std::exchange(open_, true) || !std::exchange(dispatcher_closed_, false)) return;
  dispatcher_.reopen();
  next_decision_ = dispatcher_.next_decision();
  planning_done_ = false;
  wake_all();
  // The engine's clock may have stayed behind, at the tick on which the run would have ended.
  advance(now_);
}

void Simulation::request_decision() {
  decision_requested_ = true;
  engine_.wake(dispatcher_actor_);
}

void Simulation::schedule_cancellation(Time at, DemandKey demand) {
  cancellations_.emplace(std::max(at, demands_[demand].release), demand);
}

void Simulation::flush_reports() {
  reports_.drain(std::bind_front(&Batteries::forward, &batteries_));
}

void Simulation::notify_reached(VehicleId vehicle, std::span<const Waypoint> reached) {
  if (observers_.reached) observers_.reached(vehicle, reached);
  if (has_tied_work_) {
    std::ranges::copy_if(reached, std::back_inserter(handled_),
                         [](const Waypoint& at) { return at.event != Event::none; });
  }
  if (!observers_.progress) return;
  delivered_ += std::ranges::count(reached, Event::delivered, &Waypoint::event);
  observers_.progress(delivered_, demands_.size() - cancelled_);
}

}  // namespace anchorsim::sim
