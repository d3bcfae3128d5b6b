#include "anchorsim/planner/guard/guard.hpp"

#include <stdexcept>
#include <utility>

#include "anchorsim/planner/plans/order_writer.hpp"

namespace anchorsim {

Guard::Guard(Schedule& schedule)
    : world_(schedule.world()),
      schedule_(schedule),
      keeps_order_(world_.guarded()),
      vehicles_(world_.fleet.count),
      arcs_(world_.roadmap.layout().arcs.size()) {
  for (std::size_t i = 0; i < vehicles_.size(); ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    vehicles_[i].queue.last.step = schedule[vehicle].steps_from(0).front();
    vehicles_[i].queue.charge = schedule[vehicle].charge_at(Time());
    tell_schedule(vehicle);
  }
}

/// An arc's links hold all of its nodes', so the arcs alone decide the order.
std::span<const Link> Guard::linked_arcs(VehicleId vehicle, std::size_t other_size,
                                         ArcId arc) const {
  SizeLinks& sizes = world_.sizes;
  return sizes.between(sizes.of(vehicle), other_size).arcs_of(world_.roadmap.resource(arc));
}

std::vector<Guard::Use>::iterator Guard::use_of(VehicleId vehicle, std::size_t position) {
  const ActionQueue& queue = (*this)[vehicle];
  const auto count = static_cast<std::uint32_t>(queue.done + position);
  return std::ranges::find_if(
      arcs_[index_of(queue.actions[position].step.arc)].uses,
      [&](const Use& use) { return use.vehicle == vehicle && use.count == count; });
}

void Guard::rerank(VehicleId vehicle, std::size_t begin, std::size_t end) {
  const ActionQueue& queue = (*this)[vehicle];
  for (std::size_t i = begin; i < end; ++i) {
    if (queue.actions[i].step.drives()) use_of(vehicle, i)->rank = rank_of(queue, i);
  }
}

void Guard::drop_use(VehicleId vehicle, std::size_t position) {
  const Step& step = (*this)[vehicle].actions[position].step;
  --actions_left_;
  if (!step.drives()) return;
  std::vector<Use>& uses = arcs_[index_of(step.arc)].uses;
  *use_of(vehicle, position) = uses.back();
  uses.pop_back();
}

void Guard::follow_plans() {
  schedule_.take_changes([&](VehicleId vehicle, std::size_t first, const Plan& plan) {
    follow(vehicle, first, plan);
  });
}

void Guard::follow(VehicleId vehicle, std::size_t first, const Plan& plan) {
  Vehicle& entry = vehicles_[index_of(vehicle)];
  std::deque<Action>& actions = entry.queue.actions;
  for (; !actions.empty() && actions.back().number >= first; actions.pop_back()) {
    if (actions.size() <= entry.queue.cleared) {
      throw std::logic_error("a plan was cut inside what " + name_of(vehicle) + " was cleared for");
    }
    drop_use(vehicle, actions.size() - 1);
  }
  const std::size_t before = std::max<std::size_t>(first, 1) - 1;
  const std::span<const Step> steps = plan.steps_from(before);
  for (std::size_t i = 1; i < steps.size(); ++i) {
    if (steps[i].waits()) continue;
    const Time start = steps[i - 1].time;
    if (steps[i].drives()) {
      const auto count = static_cast<std::uint32_t>(entry.queue.done + actions.size());
      arcs_[index_of(steps[i].arc)].uses.push_back({start, vehicle, count});
    }
    actions.push_back({steps[i], before + i, start, steps[i].time - start});
    ++actions_left_;
  }
  look_at(vehicle);
  for (const auto& waiter : std::exchange(entry.waiters, {})) look_at(waiter.first);
}

/// A vehicle that turns is bound to the drive that it turns for.
void Guard::tell_schedule(VehicleId vehicle) {
  const ActionQueue& queue = (*this)[vehicle];
  const Action& bound = queue.cleared > 0 ? queue.actions[queue.cleared - 1] : queue.last;
  const std::size_t firm = bound.step.turns() ? queue.actions[queue.cleared].number : bound.number;
  schedule_.set_progress(
      vehicle, keeps_order_ ? std::optional(queue.last.number + 1) : std::nullopt, firm + 1);
}

void Guard::finish(VehicleId vehicle, Time now) {
  Vehicle& entry = vehicles_[index_of(vehicle)];
  ActionQueue& queue = entry.queue;
  drop_use(vehicle, 0);
  if (const BatteryModel* battery = schedule_[vehicle].battery()) {
    const Step& before = queue.last.step;
    queue.charge = battery->after_standing(queue.charge, before.node, queue.since - before.time);
    queue.charge = battery->after(queue.charge, queue.actions.front().step, now - queue.since);
  }
  queue.last = queue.actions.front();
  queue.last.step.time = queue.since = now;
  queue.actions.pop_front();
  --queue.cleared;
  if (queue.last.step.drives()) {
    queue.left_start = true;
    arcs_[index_of(queue.last.step.arc)].left_at = now;
    arcs_[index_of(queue.last.step.arc)].left_by = vehicle;
  }
  std::erase_if(entry.waiters, [&](const auto& waiter) {
    if (waiter.second == queue.done) look_at(waiter.first);
    return waiter.second == queue.done;
  });
  ++queue.done;
  tell_schedule(vehicle);
  look_at(vehicle);
}

void Guard::pause(VehicleId vehicle, bool paused) {
  vehicles_[index_of(vehicle)].queue.paused = paused;
  look_at(vehicle);
}

void Guard::revoke(VehicleId vehicle) {
  rerank(vehicle, 0, std::exchange(vehicles_[index_of(vehicle)].queue.cleared, 0));
  tell_schedule(vehicle);
}

void Guard::publish(PlanEdit& edit, VehicleId vehicle) {
  ActionQueue& queue = vehicles_[index_of(vehicle)].queue;
  const Time now = schedule_.now();
  Step before = queue.last.step;
  Time earliest_claim = now;
  const auto wait_until = [&](Time time) {
    steps_.push_back({.time = time, .node = before.node, .motion = {before.motion.heading, 0}});
  };
  steps_.clear();
  for (std::size_t i = 0; i < queue.actions.size(); ++i) {
    Action& action = queue.actions[i];
    if (action.start > before.time) {
      wait_until(action.start);
      earliest_claim = std::max(now, action.start);
    }
    const std::int32_t most = lead_of(action.start - earliest_claim);
    if (i >= queue.cleared) action.step.lead = std::min(action.step.lead, most);
    steps_.push_back(before = action.step);
    if (i < queue.cleared) steps_.back().lead = most;
    action.number = queue.last.number + steps_.size();
  }
  wait_until(Time::forever());
  edit.retime(vehicle, {queue.last.number, queue.last.step.time, queue.charge}, steps_);
  rerank(vehicle, queue.cleared, queue.actions.size());
  tell_schedule(vehicle);
  look_at(vehicle);
}

void Guard::look_at(VehicleId vehicle) {
  if (!std::exchange(vehicles_[index_of(vehicle)].listed, true)) ready_.push_back(vehicle);
}

void Guard::set_gate(VehicleId vehicle, Time time) {
  Time& gate = vehicles_[index_of(vehicle)].gate;
  if (gate != Time::forever()) gates_.erase({gate, vehicle});
  gate = time;
  if (gate != Time::forever()) gates_.emplace(gate, vehicle);
}

std::optional<Time> Guard::next_clearance() const {
  return gates_.empty() ? std::nullopt : std::optional(gates_.begin()->first);
}

void Guard::clear(Time now, std::vector<Command>& commands) {
  for (auto gate = gates_.begin(); gate != gates_.end() && gate->first <= now; ++gate) {
    look_at(gate->second);
  }
  for (const VehicleId vehicle : ready_) {
    Vehicle& entry = vehicles_[index_of(vehicle)];
    entry.listed = false;
    set_gate(vehicle, Time::forever());
    // A vehicle claims as it sets out on an action, and then no more than it needs.
    if (entry.queue.paused || (entry.queue.cleared > 0 && entry.queue.since != now)) continue;
    while (needs_more(vehicle) && clear_next(vehicle, now, commands)) {
    }
  }
  ready_.clear();
}

/// A vehicle needs clearance for its next action, and room to stop from the speed with which that
/// is planned to end.
bool Guard::needs_more(VehicleId vehicle) const {
  const ActionQueue& queue = (*this)[vehicle];
  if (queue.cleared == queue.actions.size()) return false;
  if (queue.cleared == 0) return true;
  if (queue.actions[queue.cleared].step.entry == 0) return false;
  const DriveModel& model = world_.models.model(vehicle, false);
  double room = 0;
  for (std::size_t i = 1; i < queue.cleared; ++i) {
    if (queue.actions[i].step.entry == 0) return false;
    room += model.length(queue.actions[i].step.arc);
  }
  return !model.rates()->stops_within(queue.actions[1].step.entry, room);
}

/// A conflicting drive that was planned before this one, and is not yet over.
std::optional<Guard::Use> Guard::leader_of(VehicleId vehicle, const Action& action) const {
  for (std::size_t size = 0; size < world_.sizes.count(); ++size) {
    for (const Link& link : linked_arcs(vehicle, size, action.step.arc)) {
      for (const Use& use : uses_of(world_.roadmap.arc_of(link.resource))) {
        if (use.vehicle == vehicle || use.rank > action.start) continue;
        if (world_.sizes.of(use.vehicle) == size) return use;
      }
    }
  }
  return std::nullopt;
}

Time Guard::free_from(VehicleId vehicle, ArcId arc) const {
  Time time;
  for (const Link& link : linked_arcs(vehicle, world_.sizes.count() - 1, arc)) {
    const ArcId other = world_.roadmap.arc_of(link.resource);
    const ArcUses& past = arcs_[index_of(other)];
    if (past.left_at < Time() || past.left_by == vehicle) continue;
    time = std::max(time, past.left_at + Time::tick() + world_.roadmap.lifts().cabin(other, arc));
  }
  return time;
}

/// If the action may not begin, a vehicle at rest is looked at again when the cause has passed.
bool Guard::may_begin(VehicleId vehicle, std::size_t position, Time now) {
  const ActionQueue& queue = (*this)[vehicle];
  const Action& action = queue.actions[position];
  Time gate = keeps_order_ || action.step.entry == 0 ? action.claim() : now;
  if (action.step.drives() && keeps_order_) {
    gate = std::max(gate, schedule_.closed_until(action.step.arc));
    if (const auto leader = gate <= now ? leader_of(vehicle, action) : std::nullopt) {
      if (queue.cleared == 0) {
        vehicles_[index_of(leader->vehicle)].waiters.emplace_back(vehicle, leader->count);
      }
      return false;
    }
    if (gate <= now) gate = free_from(vehicle, action.step.arc);
  }
  if (gate > now && queue.cleared == 0) set_gate(vehicle, gate);
  return gate <= now;
}

/// Clears the next action, and with it all up to a node where the vehicle may wait.
bool Guard::clear_next(VehicleId vehicle, Time now, std::vector<Command>& commands) {
  ActionQueue& queue = vehicles_[index_of(vehicle)].queue;
  const std::size_t begin = queue.cleared;
  std::size_t end = begin;
  bool left_start = queue.left_start || begin > 0;
  for (bool may_wait = false; !may_wait; ++end) {
    const Step& step = queue.actions[end].step;
    const bool asks = end == begin || (step.drives() && keeps_order_);
    if (asks && !may_begin(vehicle, end, now)) return false;
    left_start = left_start || step.drives();
    may_wait = !left_start || world_.roadmap.may_wait(step.node);
  }

  if (begin == 0) queue.since = now;
  queue.cleared = end;
  rerank(vehicle, begin, end);
  tell_schedule(vehicle);
  for (std::size_t i = begin; i < end; ++i)
    commands.push_back(command_for(vehicle, queue.actions[i]));
  return true;
}

Command Guard::command_for(VehicleId vehicle, const Action& action) const {
  const Step& step = action.step;
  Command command{.vehicle = vehicle,
                  .to = waypoint_of(world_.roadmap, step),
                  .drives = step.drives(),
                  .may_wait = world_.roadmap.may_wait(step.node),
                  .duration = action.duration};
  if (!step.drives()) return command;
  const Layout& layout = world_.roadmap.layout();
  const DriveModel& model = world_.models.model(vehicle, step.loaded);
  command.duration = model.cruise(step.arc);
  command.via = layout[step.arc].via;
  command.length = length_of(layout, layout[step.arc]);
  if (model.is_ideal() || model.directed(step.arc))
    command.speed_limit = limit_on(layout, layout[step.arc], model.speed());
  command.entry_speed = step.entry;
  return command;
}

}  // namespace anchorsim
