#include "anchorsim/planner/guard/watch.hpp"

#include <utility>

#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

/// A forecast that is out by less than this is left alone.
constexpr Time tolerance(1000);
/// A stop is guessed to last this long, and from then on twice as long again as it has lasted.
constexpr Time first_guess(10'000);
/// After this long, a stopped vehicle's work is given to others.
constexpr Time long_stop(20'000);
/// Another way is looked for when a vehicle is put back by this much.
constexpr Time worth_a_detour(15'000);
/// Where there is no better way, the search for one would look at the whole floor. Those that
/// succeed seldom need this many labels, with more for each step of the old plan.
constexpr std::size_t detour_labels = 20'000;
constexpr std::size_t detour_labels_per_step = 16;
/// Re-timing a large fleet is dear, so each action that it looks at puts off the next re-timing.
constexpr std::int64_t actions_per_tick = 5;

/// The visible node at the far end of the lane that `hop` enters from `from`.
NodeId end_of_lane(const Traffic& traffic, NodeId from, Hop hop) {
  while (!traffic.roadmap.visible(hop.node)) {
    const auto onward = traffic.roadmap.out(hop.node);
    const NodeId behind = std::exchange(from, hop.node);
    hop = *std::ranges::find_if(onward, [&](const Hop& next) { return next.node != behind; });
  }
  return hop.node;
}

}  // namespace

Watch::Watch(Traffic& traffic, Router& router)
    : traffic_(traffic), router_(router), guard_(traffic), retimer_(traffic, guard_) {}

bool Watch::hear_done(VehicleId vehicle, Time now) {
  if (guard_[vehicle].cleared == 0) {
    throw InputError(name_of(vehicle) + " reports the end of a command, but it has none");
  }
  const Step planned = guard_[vehicle].actions.front().step;
  guard_.finish(vehicle, now);
  if (!traffic_.guarded()) return false;
  if (planned.time > now + tolerance) stale_.insert(vehicle);
  if (planned.event == Event::none) return false;
  // It should not claim the way to its anchor just before it is given other work.
  if (guard_[vehicle].cleared == 0) {
    guard_.pause(vehicle, true);
    handlers_.push_back(vehicle);
  }
  want_decision(now);
  return true;
}

void Watch::hear_stopped(VehicleId vehicle, bool stopped, Time now) {
  const Agenda& agenda = guard_[vehicle];
  if (stopped && agenda.left_start && !traffic_.roadmap.may_wait(agenda.last.step.node)) {
    throw InputError(name_of(vehicle) +
                     " reports a stop at a no_wait node, where its commands must stand");
  }
  if (stopped) guard_.revoke(vehicle);
  guard_.pause(vehicle, stopped);
  if (!traffic_.guarded()) return;
  if (stopped) {
    halts_.try_emplace(vehicle, Halt{now, now});
  } else {
    halts_.erase(vehicle);
    traffic_.schedule.hold(vehicle, {});
  }
  stale_.insert(vehicle);
  want_decision(now);
}

bool Watch::hear_closure(NodeId a, NodeId b, Time now, Time until) {
  bool found = false;
  for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
    for (const Hop& hop : traffic_.roadmap.out(from)) {
      if (end_of_lane(traffic_, from, hop) != to) continue;
      found = true;
      traffic_.schedule.close(hop.arc, until);
      for (const Guard::Use& use : guard_.uses_of(hop.arc)) stale_.insert(use.vehicle);
    }
  }
  if (found) {
    closed_until_ = std::max(closed_until_, until);
    want_decision(now);
  }
  return found;
}

bool Watch::strays(VehicleId vehicle, Time by) const {
  const Agenda& agenda = guard_[vehicle];
  const Time now = traffic_.schedule.now();
  if (agenda.actions.empty()) return false;
  const Action& next = agenda.actions.front();
  if (agenda.cleared == 0) return next.start + by < now;
  return next.start + by < agenda.since || next.step.time + by < now;
}

std::vector<VehicleId> Watch::update(bool exact) {
  const Time now = traffic_.schedule.now();
  std::vector<VehicleId> long_stopped;
  wanted_ = Time::forever();
  guard_.follow_plans();
  if (!traffic_.guarded()) return long_stopped;
  for (auto& [vehicle, halt] : halts_) {
    if (halt.next_guess > now) continue;
    const Time lasted = now - halt.since;
    halt.next_guess = now + std::max(first_guess, Time(lasted.ticks() / 2));
    traffic_.schedule.hold(vehicle, now + std::max(first_guess, lasted + lasted));
    stale_.insert(vehicle);
    if (lasted >= long_stop) long_stopped.push_back(vehicle);
  }
  if (!exact && now < next_retiming_) return long_stopped;
  for (std::size_t i = 0; i < traffic_.fleet.count; ++i) {
    if (strays(id_at<VehicleId>(i), exact ? Time() : tolerance)) stale_.insert(id_at<VehicleId>(i));
  }
  if (!stale_.empty()) retime();
  return long_stopped;
}

void Watch::retime() {
  const Time now = traffic_.schedule.now();
  const std::size_t work = retimer_.work();
  std::vector<VehicleId> vehicles(stale_.begin(), stale_.end());
  stale_.clear();
  const std::span<const Retimer::Change> changes = retimer_.retime(vehicles);

  vehicles.clear();
  for (const auto& [vehicle, later] : changes) {
    const bool blocked = !halts_.empty() || closed_until_ > now;
    if (blocked && later >= worth_a_detour && !halts_.contains(vehicle))
      vehicles.push_back(vehicle);
  }
  // In a queue, one can back out only after the one behind it has.
  std::vector<VehicleId> held_up = vehicles;
  while (std::erase_if(held_up, [&](VehicleId vehicle) { return reroute(vehicle); }) > 0) {
  }
  if (held_up.size() < vehicles.size()) {
    guard_.follow_plans();
    retimer_.retime(held_up);
  }
  next_retiming_ = now + Time(static_cast<std::int64_t>(retimer_.work() - work) / actions_per_tick);
}

bool Watch::reroute(VehicleId vehicle) {
  constexpr std::size_t most_jobs = 8;
  const std::optional<Itinerary> itinerary = router_.itinerary_of(vehicle, most_jobs);
  if (!itinerary) return false;
  const Plan& plan = traffic_.schedule[vehicle];
  const bool has_work = itinerary->on_board || itinerary->next;
  const Time to_beat = (has_work ? plan.jobs().back().delivered : plan.parked_from()) - tolerance;
  const std::span<const Step> old_plan = plan.steps_from(itinerary->cut.keep);
  const FoundPath* path = router_.search(*itinerary, old_plan, to_beat,
                                         detour_labels + detour_labels_per_step * old_plan.size());
  if (path == nullptr || (!has_work && path->arrival > to_beat)) return false;
  traffic_.schedule.commit(vehicle, itinerary->cut, path->steps);
  return true;
}

void Watch::decided() {
  guard_.follow_plans();
  for (const VehicleId vehicle : handlers_) guard_.pause(vehicle, halts_.contains(vehicle));
  handlers_.clear();
}

Time Watch::next_decision() const {
  Time next = wanted_;
  if (!stale_.empty() && next_retiming_ > traffic_.schedule.now())
    next = std::min(next, next_retiming_);
  for (const auto& [vehicle, halt] : halts_) next = std::min(next, halt.next_guess);
  return next;
}

}  // namespace anchorsim
