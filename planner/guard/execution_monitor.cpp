#include "anchorsim/planner/guard/execution_monitor.hpp"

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
/// Re-timing a large fleet is costly, so each action that it looks at puts off the next re-timing.
constexpr std::int64_t actions_per_tick = 5;

/// The visible node at the far end of the lane that `hop` enters from `from`.
NodeId end_of_lane(const World& world, NodeId from, Hop hop) {
  while (!world.roadmap.visible(hop.node)) {
    const auto onward = world.roadmap.out(hop.node);
    const NodeId behind = std::exchange(from, hop.node);
    hop = *std::ranges::find_if(onward, [&](const Hop& next) { return next.node != behind; });
  }
  return hop.node;
}

}  // namespace

ExecutionMonitor::ExecutionMonitor(Schedule& schedule, Router& router)
    : world_(schedule.world()),
      schedule_(schedule),
      router_(router),
      guard_(schedule),
      retimer_(schedule, guard_) {}

bool ExecutionMonitor::note_done(VehicleId vehicle, Time now) {
  if (guard_[vehicle].cleared == 0) {
    throw InputError(name_of(vehicle) + " reports the end of a command, but it has none");
  }
  const Step planned = guard_[vehicle].actions.front().step;
  guard_.finish(vehicle, now);
  if (!world_.guarded()) return false;
  if (planned.time > now + tolerance) stale_.insert(vehicle);
  if (planned.event == Event::none) return false;
  // The vehicle should not claim the way to its anchor just before it is given other work.
  if (guard_[vehicle].cleared == 0) {
    guard_.pause(vehicle, true);
    just_handled_.push_back(vehicle);
  }
  want_decision(now);
  return true;
}

void ExecutionMonitor::note_stopped(VehicleId vehicle, bool stopped, Time now) {
  const ActionQueue& queue = guard_[vehicle];
  if (stopped && queue.left_start && !world_.roadmap.may_wait(queue.last.step.node)) {
    throw InputError(name_of(vehicle) +
                     " reports a stop at a no_wait node, where its commands must stand");
  }
  if (stopped) guard_.revoke(vehicle);
  guard_.pause(vehicle, stopped);
  if (!world_.guarded()) return;
  if (stopped) {
    stops_.try_emplace(vehicle, OngoingStop{now, now});
  } else {
    stops_.erase(vehicle);
    schedule_.hold(vehicle, {});
  }
  stale_.insert(vehicle);
  want_decision(now);
}

bool ExecutionMonitor::note_closure(NodeId a, NodeId b, Time now, Time until) {
  bool found = false;
  for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
    for (const Hop& hop : world_.roadmap.out(from)) {
      if (end_of_lane(world_, from, hop) != to) continue;
      found = true;
      schedule_.close(hop.arc, until);
      for (const Guard::Use& use : guard_.uses_of(hop.arc)) stale_.insert(use.vehicle);
    }
  }
  if (found) {
    closed_until_ = std::max(closed_until_, until);
    want_decision(now);
  }
  return found;
}

bool ExecutionMonitor::strays(VehicleId vehicle, Time by) const {
  const ActionQueue& queue = guard_[vehicle];
  const Time now = schedule_.now();
  if (queue.actions.empty()) return false;
  const Action& next = queue.actions.front();
  if (queue.cleared == 0) return next.start + by < now;
  return next.start + by < queue.since || next.step.time + by < now;
}

std::vector<VehicleId> ExecutionMonitor::update(bool exact) {
  const Time now = schedule_.now();
  std::vector<VehicleId> long_stopped;
  wanted_ = Time::forever();
  guard_.follow_plans();
  if (!world_.guarded()) return long_stopped;
  for (auto& [vehicle, stop] : stops_) {
    if (stop.next_guess > now) continue;
    const Time lasted = now - stop.since;
    stop.next_guess = now + std::max(first_guess, Time(lasted.ticks() / 2));
    schedule_.hold(vehicle, now + std::max(first_guess, lasted + lasted));
    stale_.insert(vehicle);
    if (lasted >= long_stop) long_stopped.push_back(vehicle);
  }
  if (!exact && now < next_retiming_) return long_stopped;
  for (std::size_t i = 0; i < world_.fleet.count; ++i) {
    if (strays(id_at<VehicleId>(i), exact ? Time() : tolerance)) stale_.insert(id_at<VehicleId>(i));
  }
  if (!stale_.empty()) retime();
  return long_stopped;
}

void ExecutionMonitor::retime() {
  const Time now = schedule_.now();
  const std::size_t work = retimer_.work();
  std::vector<VehicleId> vehicles(stale_.begin(), stale_.end());
  stale_.clear();
  const std::span<const Retimer::Change> changes = retimer_.retime(vehicles);

  vehicles.clear();
  for (const auto& [vehicle, later] : changes) {
    const bool blocked = !stops_.empty() || closed_until_ > now;
    if (blocked && later >= worth_a_detour && !stops_.contains(vehicle))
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

bool ExecutionMonitor::reroute(VehicleId vehicle) {
  constexpr std::size_t most_pickups = 8;
  const std::optional<Itinerary> itinerary = remaining_itinerary(schedule_, vehicle, most_pickups);
  if (!itinerary) return false;
  const Plan& plan = schedule_[vehicle];
  const bool has_work = !itinerary->stops.empty();
  const Time to_beat = (has_work ? plan.jobs().back().delivered : plan.parked_from()) - tolerance;
  const std::size_t old_steps = plan.steps_from(itinerary->cut.keep).size();
  const FoundPath* path =
      router_.search(*itinerary, {to_beat, detour_labels + detour_labels_per_step * old_steps});
  if (path == nullptr || (!has_work && path->arrival > to_beat)) return false;
  PlanEdit edit(schedule_);
  edit.set_path(vehicle, itinerary->cut, path->steps);
  edit.commit();
  return true;
}

void ExecutionMonitor::decided() {
  guard_.follow_plans();
  for (const VehicleId vehicle : just_handled_) guard_.pause(vehicle, stops_.contains(vehicle));
  just_handled_.clear();
}

Time ExecutionMonitor::next_decision() const {
  Time next = wanted_;
  if (!stale_.empty() && next_retiming_ > schedule_.now()) next = std::min(next, next_retiming_);
  for (const auto& [vehicle, stop] : stops_) next = std::min(next, stop.next_guess);
  return next;
}

}  // namespace anchorsim
