#include "anchorsim/planner/guard/guard.hpp"

#include <utility>

namespace anchorsim {

Guard::Guard(Schedule& schedule)
    : world_(schedule.world()), schedule_(schedule), order_(schedule), vehicles_(schedule.size()) {
  for (std::size_t i = 0; i < vehicles_.size(); ++i) tell_schedule(id_at<VehicleId>(i));
}

void Guard::follow_plans() {
  schedule_.take_changes([&](VehicleId vehicle, std::size_t first, const Plan& plan) {
    order_.follow(vehicle, first, plan);
    tell_schedule(vehicle);
    look_at(vehicle);
    wake_waiters(vehicle);
  });
}

void Guard::tell_schedule(VehicleId vehicle) {
  const ActionQueue& queue = order_[vehicle];
  const auto steps_up_to = [&](std::size_t actions) {
    return (actions > 0 ? queue.actions[actions - 1] : queue.last).number + 1;
  };
  schedule_.set_progress(vehicle, {steps_up_to(0), queue.place, steps_up_to(queue.cleared),
                                   queue.cleared_place, steps_up_to(queue.committed())});
}

std::optional<Action> Guard::finish_command(VehicleId vehicle, Time now) {
  ActionQueue& queue = order_[vehicle];
  std::deque<StepPart>& outstanding = state(vehicle).outstanding;
  std::optional<Action> finished;
  queue.place = outstanding.front().place;
  if (outstanding.front().ends_step) {
    finished = queue.actions.front();
    order_.finish(vehicle, now);
  }
  tell_schedule(vehicle);
  outstanding.pop_front();
  queue.since = now;
  queue.busy = !outstanding.empty();
  look_at(vehicle);
  wake_waiters(vehicle);
  return finished;
}

void Guard::take_back(VehicleId vehicle, const StopReport& stop) {
  Vehicle& own = state(vehicle);
  ActionQueue& queue = order_[vehicle];
  own.stops_known = stop.number;
  if (own.given > stop.last_command)
    own.outstanding.resize(own.outstanding.size() - std::exchange(own.unsent, 0));
  for (; own.given > stop.last_command && !own.outstanding.empty(); --own.given)
    own.outstanding.pop_back();
  queue.busy = !own.outstanding.empty();
  queue.cleared_place = queue.busy ? own.outstanding.back().place : queue.place;
  queue.cleared = std::ranges::count_if(own.outstanding, &StepPart::ends_step);
  own.parts.clear();
  own.parts_cleared = 0;
  if (queue.busy ? !own.outstanding.back().ends_step : queue.place > 0) {
    const Action& action = queue.actions[queue.cleared++];
    split_step(world_, vehicle, action.step, action.start, own.parts);
    while (own.parts[own.parts_cleared].place <= queue.cleared_place) ++own.parts_cleared;
  }
  tell_schedule(vehicle);
}

bool Guard::drop_handling(VehicleId vehicle, DemandId demand, std::size_t loads_before) {
  Vehicle& own = state(vehicle);
  ActionQueue& queue = order_[vehicle];
  const auto handles = [&](const auto& step) {
    return step.event != Event::none && step.demand == demand;
  };
  const auto first = std::ranges::find_if(queue.actions, handles, &Action::step);
  if (first == queue.actions.end() || first->step.event != Event::picked_up) return false;
  if (std::cmp_greater_equal(first - queue.actions.begin(), queue.cleared)) return true;

  const auto loading = std::ranges::find_if(
      own.outstanding, [&](const StepPart& part) { return handles(part.command.to); });
  const auto behind = static_cast<std::size_t>(own.outstanding.end() - loading);
  if (behind > own.unsent) return false;

  // The commands behind it are made again, since the vehicle drives them with no load.
  own.outstanding.erase(loading, own.outstanding.end());
  own.unsent -= behind;
  const auto end = queue.actions.begin() + static_cast<std::ptrdiff_t>(queue.cleared);
  const std::size_t cleared_of_last = own.parts_cleared;
  std::size_t loads = loads_before;
  for (auto action = first; action != end; ++action) {
    Step& step = action->step;
    if (handles(step)) {
      step.event = Event::none;
      continue;
    }
    loads += loads_gained(step.event);
    step.loaded = step.loaded && loads > 0;
    split_step(world_, vehicle, step, action->start, own.parts);
    const std::size_t count = action + 1 == end ? cleared_of_last : own.parts.size();
    for (own.parts_cleared = 0; own.parts_cleared < count;) clear_next_part(vehicle, queue.since);
  }
  queue.busy = !own.outstanding.empty();
  queue.cleared_place = queue.busy ? own.outstanding.back().place : queue.place;
  return true;
}

void Guard::pause(VehicleId vehicle, bool paused) {
  state(vehicle).paused = paused;
  look_at(vehicle);
  wake_waiters(vehicle);
}

void Guard::look_at(VehicleId vehicle) {
  if (!std::exchange(state(vehicle).listed, true)) ready_.push_back(vehicle);
}

void Guard::wake_waiters(VehicleId vehicle) {
  for (const VehicleId waiter : state(vehicle).waiters) look_at(waiter);
  state(vehicle).waiters.clear();
}

void Guard::set_alarm(VehicleId vehicle, Time time) {
  Time& alarm = state(vehicle).alarm;
  if (alarm != Time::forever()) alarms_.erase({alarm, vehicle});
  alarm = time;
  if (alarm != Time::forever()) alarms_.emplace(alarm, vehicle);
}

void Guard::wait_for(VehicleId vehicle, VehicleId other) {
  state(other).waiters.push_back(vehicle);
  state(vehicle).waits_for = other;
}

/// Vehicles that are to set off together each wait for the planned time of the next. If their plans
/// were made for a stop that ended early, that time is far off, so the first of them goes now.
void Guard::end_circular_wait(VehicleId vehicle, Time now) {
  constexpr Time long_wait(10 * Time::ticks_per_second);
  VehicleId first = vehicle;
  VehicleId next = vehicle;
  for (std::size_t i = 0; i == 0 || next != vehicle; ++i) {
    const Vehicle& own = state(next);
    if (i == vehicles_.size() || !own.waits_for || own.paused || !own.outstanding.empty()) return;
    if (own.alarm < state(first).alarm) first = next;
    next = *own.waits_for;
  }
  const Time alarm = state(first).alarm;
  if (alarm == Time::forever() || alarm < now + long_wait ||
      std::exchange(state(first).skips_wait, true))
    return;
  set_alarm(first, now + Time::tick());
}

std::optional<Time> Guard::next_clearance() const {
  return alarms_.empty() ? std::nullopt : std::optional(alarms_.begin()->first);
}

void Guard::clear(Time now, std::vector<Command>& commands) {
  for (auto alarm = alarms_.begin(); alarm != alarms_.end() && alarm->first <= now; ++alarm) {
    look_at(alarm->second);
  }
  for (const VehicleId vehicle : ready_) {
    Vehicle& own = state(vehicle);
    const ActionQueue& queue = order_[vehicle];
    own.listed = false;
    own.waits_for.reset();
    set_alarm(vehicle, Time::forever());
    const std::size_t outstanding = own.outstanding.size();
    while (!own.paused && needs_more(vehicle)) {
      if (own.parts_cleared == own.parts.size()) {
        if (!clear_next_action(vehicle, now)) break;
      } else if (is_clear_up_to(vehicle, queue.cleared - 1, own.parts[own.parts_cleared].place)) {
        clear_next_part(vehicle, now);
      } else {
        break;
      }
    }
    if (own.outstanding.size() > outstanding) tell_schedule(vehicle);
    if (!own.paused) send(vehicle, commands);
    end_circular_wait(vehicle, now);
  }
  ready_.clear();
}

/// A vehicle needs a command to be busy with, more for as long as the latency lasts, and after
/// those the room to stop from its planned speed. All that it is cleared for is fixed, so it gets
/// no more than that.
bool Guard::needs_more(VehicleId vehicle) const {
  const Vehicle& own = state(vehicle);
  const ActionQueue& queue = order_[vehicle];
  const bool at_step_end = own.parts_cleared == own.parts.size();
  if (at_step_end && queue.cleared == queue.actions.size()) return false;
  if (own.outstanding.empty()) return true;

  auto part = own.outstanding.begin() + 1;
  Time covered;
  for (; part != own.outstanding.end() && covered < world_.options.latency; ++part) {
    covered += part->command.duration;
  }
  // What follows a delivery is left open for the decision that the delivery brings.
  if (covered < world_.options.latency)
    return own.outstanding.back().command.to.event != Event::delivered;
  const double speed = part[-1].exit_speed;
  if (speed == 0 || (at_step_end && queue.actions[queue.cleared].step.entry == 0)) return false;
  double room = 0;
  for (; part != own.outstanding.end(); ++part) room += part->command.length;
  return !world_.models.model(vehicle, false).rates()->stops_within(speed, room);
}

/// A link bounds the difference between two places that are too close. So the way is clear up to
/// a place that is further than that behind each leader's. If not, the vehicle waits for a leader.
bool Guard::is_clear_up_to(VehicleId vehicle, std::size_t position, std::int32_t place) {
  if (!world_.guarded()) return true;
  const std::int64_t headway = world_.spacing.headway.ticks();
  const ActionQueue& queue = order_[vehicle];
  const std::int64_t length =
      world_.roadmap.duration(world_.roadmap.resource(queue.actions[position].step.arc)).ticks();
  std::optional<VehicleId> blocker;
  order_.each_conflict(vehicle, position, [&](const Conflict& other) {
    if (!other.leads) return;
    const std::int64_t theirs = other.position == 0 ? order_[other.vehicle].place : 0;
    // Plans change at nodes. A vehicle that entered an arc which a stopped leader blocks could not
    // turn back to go round it.
    const bool must_finish = position == queue.cleared && state(other.vehicle).paused;
    if ((must_finish ? std::max<std::int64_t>(length, place) : place) >=
        theirs + other.link.low + headway)
      blocker = other.vehicle;
  });
  if (blocker) wait_for(vehicle, *blocker);
  return !blocker;
}

/// A planned wait keeps a vehicle out of the aisles until it can drive its next run without being
/// held up. That depends on those it gives way to, so the wait ends early if their plans allow.
Time Guard::end_of_planned_wait(VehicleId vehicle) {
  const ActionQueue& queue = order_[vehicle];
  const Time planned = queue.actions[queue.cleared].start;
  Time end;
  std::optional<VehicleId> last_to_pass;
  for (std::size_t i = queue.cleared; i < queue.actions.size(); ++i) {
    const Action& action = queue.actions[i];
    if (action.step.turns()) continue;
    if (!action.step.drives()) break;
    const Time offset = action.start - Time(action.step.lead) - planned;
    end = std::max(end, order_.open_from(vehicle, action.step.arc) - offset);
    order_.each_conflict(vehicle, i, [&](const Conflict& other) {
      const Time earliest = other.rank - Time(other.link.low) + Time::tick() - offset;
      if (!other.leads || earliest <= end) return;
      end = earliest;
      last_to_pass = other.vehicle;
    });
    if (action.step.motion.speed == 0 && world_.roadmap.may_wait(action.step.node)) break;
  }
  if (last_to_pass) wait_for(vehicle, *last_to_pass);
  return std::min(end, planned);
}

/// Clears the start of the next action. If that leads to a no_wait node, it clears all that follows
/// up to a node where the vehicle may wait.
bool Guard::clear_next_action(VehicleId vehicle, Time now) {
  Vehicle& own = state(vehicle);
  ActionQueue& queue = order_[vehicle];
  const Action& first = queue.actions[queue.cleared];
  const Time latency = world_.options.latency;
  Time not_before;
  if (first.step.entry == 0 && first.start - latency > now) {
    if (!world_.guarded()) not_before = first.start - latency;
    if (world_.guarded() && first.follows_wait && !own.skips_wait)
      not_before = end_of_planned_wait(vehicle) - latency;
  }
  std::size_t end = queue.cleared;
  bool left_start = false;  // The only wait on a no_wait node is at the start of the run.
  for (bool may_wait = false; !may_wait; ++end) {
    const Step& step = queue.actions[end].step;
    if (step.drives() && world_.guarded())
      not_before = std::max(not_before, order_.open_from(vehicle, step.arc));
    left_start = left_start || step.drives();
    may_wait = !left_start || world_.roadmap.may_wait(step.node);
  }
  if (not_before > now) {
    set_alarm(vehicle, not_before);
    return false;
  }

  const auto is_whole = [&](const Step& step) {
    return !step.drives() || world_.roadmap.is_cleared_whole(step.arc);
  };
  split_step(world_, vehicle, first.step, first.start, parts_);
  for (std::size_t i = queue.cleared; i < end; ++i) {
    const Step& step = queue.actions[i].step;
    if (step.drives() &&
        !is_clear_up_to(vehicle, i, is_whole(step) ? INT32_MAX : parts_.front().place))
      return false;
  }

  own.skips_wait = false;
  if (queue.cleared == 0) queue.begun = now;
  while (queue.cleared < end) {
    const Action& action = queue.actions[queue.cleared++];
    if (&action != &first) split_step(world_, vehicle, action.step, action.start, parts_);
    own.parts.swap(parts_);
    own.parts_cleared = 0;
    do {
      clear_next_part(vehicle, now);
    } while (is_whole(action.step) && own.parts_cleared < own.parts.size());
  }
  return true;
}

void Guard::clear_next_part(VehicleId vehicle, Time now) {
  Vehicle& own = state(vehicle);
  ActionQueue& queue = order_[vehicle];
  queue.cleared_place = own.outstanding.emplace_back(own.parts[own.parts_cleared++]).place;
  ++own.unsent;
  if (!std::exchange(queue.busy, true)) queue.since = now;
}

/// A command cannot be called back. So that a demand can be cancelled until its loading begins, the
/// command to load and all behind it are kept back until the vehicle is within the latency of it.
void Guard::send(VehicleId vehicle, std::vector<Command>& commands) {
  Vehicle& own = state(vehicle);
  for (; own.unsent > 0; --own.unsent) {
    const std::size_t next = own.outstanding.size() - own.unsent;
    Command& command = own.outstanding[next].command;
    if (command.to.event == Event::picked_up && next > 0) {
      Time ahead;
      for (std::size_t i = 1; i < next; ++i) ahead += own.outstanding[i].command.duration;
      if (ahead >= world_.options.latency) return;
    }
    command.number = ++own.given;
    command.stops_known = own.stops_known;
    commands.push_back(command);
  }
}

}  // namespace anchorsim
