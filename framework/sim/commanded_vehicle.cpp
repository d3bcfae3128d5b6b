#include "anchorsim/framework/sim/commanded_vehicle.hpp"

#include <cmath>

#include "anchorsim/planner/motion/chords.hpp"

namespace anchorsim::sim {

CommandedVehicle::CommandedVehicle(const Scenario& scenario, VehicleId vehicle)
    : id_(vehicle), rates_(rates_of(scenario.fleet.of(vehicle))), sampler_(scenario, vehicle) {}

void CommandedVehicle::end_stand(Time now, TimePath& log) {
  const Waypoint& here = filter_.latest();
  if (here.time == now) return;
  const Doing doing = stopped_ ? Doing::stopped : has_work_ ? Doing::held : Doing::unsaid;
  filter_.add({now, here.x, here.y, here.level, here.node, Event::none, {}, doing}, log);
}

void CommandedVehicle::set_work(bool has_work, Time now, TimePath& log) {
  if (has_work != has_work_ && !busy_until_) end_stand(now, log);
  has_work_ = has_work;
}

std::optional<Time> CommandedVehicle::braking_time() const {
  if (!busy_until_ || stopped_ || braking_ || tasks_.front().command.speed_limit == 0)
    return std::nullopt;
  const Time due = sampler_.next_stop_if_driving_from(filter_.latest().time);
  return due < *busy_until_ ? std::optional(due) : std::nullopt;
}

std::optional<Time> CommandedVehicle::next_report() const {
  if (const auto braking = braking_time()) return braking;
  return busy_until_ ? busy_until_ : sampler_.next_timed_stop();
}

void CommandedVehicle::report(Time now, Dispatcher& dispatcher, TimePath& log) {
  if (const auto braking = braking_time(); braking && *braking <= now) brake(now);
  if (busy_until_ && *busy_until_ > now) return;
  if (busy_until_ && !stopped_) {
    const Task task = tasks_.front();
    tasks_.pop_front();
    if (task.ends_in_stop) braking_ = false;
    if (task.command.drives) {
      sampler_.add_driving_time(now - filter_.latest().time);
      may_stand_ = task.command.may_wait;
    }
    for (const Waypoint& waypoint : command_path_) filter_.add(waypoint, log);
    if (task.ends_command) dispatcher.report_done(id_, task.command.number, now);
  }
  busy_until_.reset();
  const bool stops = sampler_.stop_due(now) && speed_ == 0 && may_stand_;
  if (stops) {
    busy_until_ = now + sampler_.take_stop();
    braking_ = false;
    std::erase_if(tasks_, [&](const Task& task) { return task.command.number > commands_begun_; });
    for (Task& task : tasks_) task.ends_in_stop = false;
  }
  if (stops == stopped_) return;
  end_stand(now, log);
  stopped_ = stops;
  if (stops) latest_stop_ = {latest_stop_.number + 1, commands_begun_};
  latest_stop_.over = !stops;
  dispatcher.report_stop(id_, latest_stop_, now);
}

/// Marks the first place at which the vehicle can stand, if it brakes from now on. The log has
/// nothing of the present task yet, so that is simply planned again.
void CommandedVehicle::brake(Time now) {
  constexpr double shortest_part = 1e-3;
  const Command& present = tasks_.front().command;
  const Time elapsed = now - filter_.latest().time;
  double metres = present.length * elapsed.seconds() / present.duration.seconds();
  if (rates_) {
    const Profile profile =
        profile_on(present.length, present.duration, *rates_, entry_speed_, speed_);
    metres = profile.distance_after(elapsed.seconds());
    metres += std::pow(profile.speed_after(metres), 2) / (2 * rates_->down);
    // A very short command's whole ticks make the profile slower than the vehicle came in.
    metres = std::max(metres, std::pow(entry_speed_, 2) / (2 * rates_->down));
  }
  Waypoint from = filter_.latest();
  bool may_stand_at_start = may_stand_;
  auto task = tasks_.begin();
  // If the last command ends at a pickup where it may not wait, it tries again after that.
  for (; task + 1 != tasks_.end(); ++task) {
    const Command& command = task->command;
    if (command.may_wait && metres <= command.length + shortest_part) break;
    metres -= command.length;
    from = command.to;
    if (command.drives) may_stand_at_start = command.may_wait;
  }
  metres = std::max(metres, shortest_part);
  if (Command& rest = task->command;
      may_stand_at_start && rest.may_wait && metres < rest.length - shortest_part) {
    Command part = rest;
    const double share = metres / rest.length;
    part.to = {.x = std::lerp(from.x, rest.to.x, share),
               .y = std::lerp(from.y, rest.to.y, share),
               .level = from.level,
               .doing = rest.to.doing,
               .heading = rest.to.heading};
    part.length = metres;
    part.duration = Time::from_seconds(share * rest.duration.seconds());
    rest.length -= metres;
    rest.duration = Time::from_seconds((1 - share) * rest.duration.seconds());
    rest.entry_speed = rest.speed_limit;
    task = tasks_.insert(task, {.command = part, .ends_command = false});
  }
  task->ends_in_stop = braking_ = true;
  plan_task();
}

/// The speed at the end of the first task. It is the highest that the plan allows, and from which
/// the vehicle can still halt where its clearance ends or its stop is to be.
double CommandedVehicle::exit_speed() const {
  std::size_t last = 0;
  while (last + 1 < tasks_.size() && !tasks_[last].ends_in_stop) ++last;
  double exit = 0;
  for (std::size_t i = last; i > 0; --i) {
    const Command& command = tasks_[i].command;
    exit = std::min({command.entry_speed, command.speed_limit,
                     std::sqrt(exit * exit + 2 * rates_->down * command.length)});
  }
  const Command& command = tasks_.front().command;
  return std::min({exit, command.speed_limit,
                   std::sqrt(entry_speed_ * entry_speed_ + 2 * rates_->up * command.length)});
}

void CommandedVehicle::plan_task() {
  const Command& command = tasks_.front().command;
  const Waypoint& from = filter_.latest();
  Waypoint to = command.to;
  to.time = from.time + command.duration;
  command_path_.clear();
  if (to.event != Event::none) {
    to.time = from.time + sampler_.handling_time(to, command.duration);
  } else if (command.speed_limit > 0 && rates_) {
    speed_ = exit_speed();
    const Piece piece{{from.x, from.y}, {to.x, to.y}, command.length, command.duration};
    to.time = add_chords({{piece}, command.speed_limit, rates_, entry_speed_, speed_}, from.time,
                         to, command_path_);
  }
  command_path_.push_back(to);
  busy_until_ = to.time;
}

void CommandedVehicle::start_next_command(Time now, TimePath& log) {
  if (busy_until_ || tasks_.empty()) return;
  end_stand(now, log);
  entry_speed_ = speed_;
  commands_begun_ = tasks_.front().command.number;
  plan_task();
}

void CommandedVehicle::finish(Time now, TimePath& log) {
  if (stopped_) end_stand(now, log);
  filter_.finish(log);
}

}  // namespace anchorsim::sim
