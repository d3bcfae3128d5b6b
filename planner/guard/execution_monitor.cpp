#include "anchorsim/planner/guard/execution_monitor.hpp"

#include <utility>

#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

/// A stop is guessed to go on for half as long again as it has lasted, and at least this long. The
/// guess is short, since plans that are made round too long a guess stay late.
constexpr Time least_stop_guess(3000);
/// A stop is likely to be a breakdown once it has outlasted both the first of these and four times
/// the mean of the short stops so far. The guess then grows much faster.
constexpr Time least_breakdown(25'000);
constexpr Time longest_short_stop(90'000);
/// A forecast may be out by this much more than the headway and the latency, and be left alone.
constexpr Time least_tolerance(3000);
/// The budget for repairs, in the units of Retimer::work.
constexpr std::size_t work_at_first = 500'000;
constexpr std::size_t work_per_action_done = 1000;
constexpr std::size_t work_per_tick = 10;
/// After this long, a stopped vehicle's work is given to others.
constexpr Time long_stop(20'000);

/// The visible node at the far end of the lane that `hop` enters from `from`.
NodeId end_of_lane(const World& world, NodeId from, Hop hop) {
  while (!world.roadmap.visible(hop.node)) {
    const auto onward = world.roadmap.out(hop.node);
    const NodeId behind = std::exchange(from, hop.node);
    hop = *std::ranges::find_if(onward, [&](const Hop& next) { return next.node != behind; });
  }
  return world.roadmap.place_of(hop.node);
}

}  // namespace

ExecutionMonitor::ExecutionMonitor(Schedule& schedule, Router& router)
    : world_(schedule.world()),
      schedule_(schedule),
      guard_(schedule),
      repair_(schedule, router, guard_.order()),
      tolerance_(world_.spacing.headway + world_.options.latency + least_tolerance) {}

void ExecutionMonitor::require_given(VehicleId vehicle, std::uint64_t command) const {
  if (command <= guard_.commands_given(vehicle)) return;
  throw InputError(name_of(vehicle) + " reports on command " + std::to_string(command) +
                   ", which it has not been given");
}

bool ExecutionMonitor::note_done(VehicleId vehicle, std::uint64_t command, Time now) {
  require_given(vehicle, command);
  bool handled = false;
  while (guard_.commands_done(vehicle) < command) {
    const std::optional<Action> action = guard_.finish_command(vehicle, now);
    if (!action || !world_.guarded()) continue;
    const Time late = now - action->step.time;
    ++actions_done_;
    if (std::max(late, -late) > tolerance_ && can_afford_repair(now)) {
      straying_.insert(vehicle);
      want_decision(now);
    }
    if (action->step.event == Event::none) continue;
    // The vehicle's next plan starts from here, so its forecast must be exact.
    if (action->step.event == Event::delivered && late != Time()) {
      (late < Time() ? to_retime_ : straying_).insert(vehicle);
    }
    handled = true;
  }
  if (!handled) return false;
  // The vehicle should not be cleared for the way to its anchor just before it gets other work.
  guard_.pause(vehicle, true);
  just_handled_.push_back(vehicle);
  has_news_ = true;
  want_decision(now);
  return true;
}

void ExecutionMonitor::note_stop(VehicleId vehicle, const StopReport& stop, Time now) {
  if (stop.number > guard_.stops_known(vehicle)) {
    require_given(vehicle, stop.last_command);
    guard_.take_back(vehicle, stop);
    stops_[vehicle] = {now, world_.guarded() ? now : Time::forever()};
  } else if (stop.number < guard_.stops_known(vehicle) || !stop.over || !stops_.contains(vehicle)) {
    return;
  }
  guard_.pause(vehicle, !stop.over);
  if (stop.over) {
    if (const Time lasted = now - stops_[vehicle].since; lasted <= longest_short_stop) {
      short_stops_ += lasted;
      ++short_stop_count_;
    }
    stops_.erase(vehicle);
    schedule_.obstacles().unblock(vehicle);
    guard_.restart(vehicle, now);
  }
  if (!world_.guarded()) return;
  (schedule_[vehicle].is_held() ? to_repair_ : straying_).insert(vehicle);
  schedule_.hold(vehicle, {});
  has_news_ = true;
  want_decision(now);
}

bool ExecutionMonitor::note_closure(NodeId a, NodeId b, Time now, Time until) {
  bool found = false;
  for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
    for (const NodeId pose : world_.roadmap.poses_of(from)) {
      for (const Hop& hop : world_.roadmap.out(pose)) {
        if (end_of_lane(world_, pose, hop) != to || world_.roadmap.is_turn(hop.arc)) continue;
        found = true;
        schedule_.close(hop.arc, until);
        for (const VehicleId user : guard_.order().users_of(hop.arc)) to_repair_.insert(user);
      }
    }
  }
  if (found) want_decision(now);
  has_news_ = has_news_ || found;
  // A lane that no class fits is not on the roadmap.
  return found || std::ranges::any_of(world_.site.layout.arcs, [&](const Arc& arc) {
           return std::minmax(arc.from, arc.to) == std::minmax(a, b);
         });
}

/// A stale forecast is safe, and costs only time. On a full site, one repair can move every plan.
/// So repairs have a budget of work, which grows with the fleet's own work and with the clock.
bool ExecutionMonitor::can_afford_repair(Time now) const {
  return repair_.work() < work_at_first + work_per_action_done * actions_done_ +
                              work_per_tick * static_cast<std::size_t>(now.ticks());
}

/// A vehicle that is held up, or slow at a station, has nothing to report meanwhile.
bool ExecutionMonitor::is_overdue(VehicleId vehicle) const {
  const ActionQueue& queue = guard_.order()[vehicle];
  if (queue.actions.empty()) return false;
  const Action& next = queue.actions.front();
  return (queue.cleared == 0 ? next.start : next.step.time) + tolerance_ < schedule_.now();
}

std::vector<ArcId> ExecutionMonitor::arcs_blocked_by(VehicleId vehicle) const {
  const ActionQueue& queue = guard_.order()[vehicle];
  const ResourceId place = queue.place > 0 ? world_.roadmap.resource(queue.actions.front().step.arc)
                                           : Roadmap::resource(queue.last.step.node);
  Links& links = world_.links_between(vehicle, vehicle);
  std::vector<ArcId> arcs;
  for (const Link& link : links.arcs_of(place)) {
    if (link.low <= queue.place && !links.is_passed(place, queue.place, link.resource, link.high))
      arcs.push_back(world_.roadmap.arc_of(link.resource));
  }
  return arcs;
}

std::vector<VehicleId> ExecutionMonitor::update(std::span<const VehicleId> exact) {
  const Time now = schedule_.now();
  std::vector<VehicleId> long_stopped;
  wanted_ = Time::forever();
  guard_.follow_plans();
  if (!world_.guarded()) return long_stopped;
  for (auto& [vehicle, stop] : stops_) {
    if (stop.next_guess > now) continue;
    const Time lasted = now - stop.since;
    stop.next_guess = now + std::max(least_stop_guess, Time(lasted.ticks() / 2));
    if (lasted >= long_stop) long_stopped.push_back(vehicle);
    if (!can_afford_repair(now)) continue;
    const Time beyond_short =
        lasted - std::max(least_breakdown, Time(4 * short_stops_.ticks() /
                                                std::max<std::int64_t>(short_stop_count_, 1)));
    schedule_.hold(vehicle, std::max(stop.next_guess, now + Time(3 * beyond_short.ticks())));
    if (const Time until = schedule_[vehicle].held_until(); until >= now + Obstacles::long_delay)
      schedule_.obstacles().block(vehicle, arcs_blocked_by(vehicle), until);
    to_repair_.insert(vehicle);
  }
  for (std::size_t i = 0; i < schedule_.size(); ++i) {
    if (is_overdue(id_at<VehicleId>(i))) straying_.insert(id_at<VehicleId>(i));
  }
  to_retime_.insert(exact.begin(), exact.end());

  // One at a time, so that a repair that fails in one place does not undo those elsewhere.
  schedule_.protect_clearances();
  straying_.insert(to_repair_.begin(), to_repair_.end());
  for (const VehicleId vehicle : std::exchange(straying_, {})) {
    if (to_repair_.erase(vehicle) == 0 && !can_afford_repair(now)) continue;
    to_retime_.erase(vehicle);
    look_for_detours(repair_.repair(vehicle));
  }
  for (const VehicleId vehicle : std::exchange(to_retime_, {})) {
    look_for_detours(repair_.keep_order({&vehicle, 1}));
  }
  return long_stopped;
}

void ExecutionMonitor::look_for_detours(std::vector<VehicleId> vehicles) {
  // In a queue, one vehicle can back out only after the one behind it has.
  while (std::erase_if(vehicles, [&](VehicleId each) { return repair_.try_detour(each); }) > 0) {
  }
  guard_.follow_plans();
}

void ExecutionMonitor::decided() {
  guard_.follow_plans();
  for (const VehicleId vehicle : just_handled_) guard_.pause(vehicle, stops_.contains(vehicle));
  just_handled_.clear();
  has_news_ = false;
}

Time ExecutionMonitor::next_decision() const {
  Time next = wanted_;
  for (const auto& [vehicle, stop] : stops_) next = std::min(next, stop.next_guess);
  return next;
}

}  // namespace anchorsim
