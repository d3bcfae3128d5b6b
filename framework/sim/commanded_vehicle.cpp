#include "anchorsim/framework/sim/commanded_vehicle.hpp"

#include <cmath>

#include "anchorsim/models/course.hpp"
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

void CommandedVehicle::report(Time now, Dispatcher& dispatcher, TimePath& log) {
  if (busy_until_ && *busy_until_ > now) return;
  if (busy_until_ && !stopped_) {
    const Command& command = commands_.front();
    if (command.drives) {
      sampler_.add_driving_time(now - filter_.latest().time);
      may_stand_ = command.may_wait;
    }
    for (const Waypoint& waypoint : command_path_) filter_.add(waypoint, log);
    commands_.pop_front();
    dispatcher.report_done(id_, now);
  }
  busy_until_.reset();
  const bool stops = sampler_.stop_due(now) && speed_ == 0 && may_stand_;
  if (stops) {
    busy_until_ = now + sampler_.take_stop();
    commands_.clear();
  }
  if (stops == stopped_) return;
  end_stand(now, log);
  stopped_ = stops;
  dispatcher.report_stopped(id_, stops, now);
}

/// The speed at the end of the next command. It is the highest that the plan allows and from which
/// the vehicle can still halt where its clearance ends or, if a stop is due, at the first node it
/// can.
double CommandedVehicle::exit_speed(Time now) {
  std::size_t last = commands_.size() - 1;
  if (sampler_.stop_due(now)) {
    double room = 0;
    for (std::size_t i = 0; i < last; ++i) {
      room += commands_[i].length;
      if (commands_[i].may_wait && rates_->stops_within(speed_, room)) last = i;
    }
  }
  double exit = 0;
  for (std::size_t i = last; i > 0; --i) {
    exit = std::min({commands_[i].entry_speed, commands_[i].speed_limit,
                     std::sqrt(exit * exit + 2 * rates_->down * commands_[i].length)});
  }
  const Command& command = commands_.front();
  return std::min(
      {exit, command.speed_limit, std::sqrt(speed_ * speed_ + 2 * rates_->up * command.length)});
}

void CommandedVehicle::start_next_command(Time now, TimePath& log) {
  if (busy_until_ || commands_.empty()) return;
  end_stand(now, log);
  const Command& command = commands_.front();
  Waypoint to = command.to;
  to.time = now + command.duration;
  command_path_.clear();
  if (to.event != Event::none) {
    to.time = now + sampler_.handling_time(to, command.duration);
  } else if (command.speed_limit > 0 && (rates_ || !command.via.empty())) {
    const Waypoint& from = filter_.latest();
    const double exit = rates_ ? exit_speed(now) : 0;
    const Drive drive{pieces_of(course_of({from.x, from.y}, command.via, {to.x, to.y}),
                                command.length, command.speed_limit, command.duration),
                      command.speed_limit, rates_, speed_, exit};
    to.time = add_chords(drive, now, to, command_path_);
    speed_ = exit;
  }
  command_path_.push_back(to);
  busy_until_ = to.time;
}

void CommandedVehicle::finish(Time now, TimePath& log) {
  if (stopped_) end_stand(now, log);
  filter_.finish(log);
}

}  // namespace anchorsim::sim
