#include "anchorsim/framework/sim/driver.hpp"

#include <cmath>

#include "anchorsim/models/course.hpp"
#include "anchorsim/planner/motion/chords.hpp"

namespace anchorsim::sim {

Driver::Driver(const Scenario& scenario, VehicleId vehicle)
    : id_(vehicle), rates_(rates_of(scenario.fleet.of(vehicle))), luck_(scenario, vehicle) {}

void Driver::end_stand(Time now, TimePath& log) {
  const Waypoint& here = logbook_.latest();
  if (here.time == now) return;
  const Doing doing = stopped_ ? Doing::stopped : has_work_ ? Doing::held : Doing::unsaid;
  logbook_.add({now, here.x, here.y, here.level, here.node, Event::none, {}, doing}, log);
}

void Driver::set_work(bool has_work, Time now, TimePath& log) {
  if (has_work != has_work_ && !until_) end_stand(now, log);
  has_work_ = has_work;
}

void Driver::report(Time now, Dispatcher& dispatcher, TimePath& log) {
  if (until_ && *until_ > now) return;
  if (until_ && !stopped_) {
    const Command& command = commands_.front();
    if (command.drives) {
      luck_.drive(now - logbook_.latest().time);
      may_stand_ = command.may_wait;
    }
    for (const Waypoint& waypoint : under_way_) logbook_.add(waypoint, log);
    commands_.pop_front();
    dispatcher.report_done(id_, now);
  }
  until_.reset();
  const bool stops = luck_.stop_due(now) && speed_ == 0 && may_stand_;
  if (stops) {
    until_ = now + luck_.take_stop();
    commands_.clear();
  }
  if (stops == stopped_) return;
  end_stand(now, log);
  stopped_ = stops;
  dispatcher.report_stopped(id_, stops, now);
}

/// As fast as the plan allows and leaves it able to stop: where its clearance ends, or if it has to
/// make a stop, at the first node that it can.
double Driver::exit_speed(Time now) {
  std::size_t last = commands_.size() - 1;
  if (luck_.stop_due(now)) {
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

void Driver::go_on(Time now, TimePath& log) {
  if (until_ || commands_.empty()) return;
  end_stand(now, log);
  const Command& command = commands_.front();
  Waypoint to = command.to;
  to.time = now + command.duration;
  under_way_.clear();
  if (to.event != Event::none) {
    to.time = now + luck_.handling(to, command.duration);
  } else if (command.speed_limit > 0 && (rates_ || !command.via.empty())) {
    const Waypoint& from = logbook_.latest();
    const double exit = rates_ ? exit_speed(now) : 0;
    const Drive drive{pieces_of(course_of({from.x, from.y}, command.via, {to.x, to.y}),
                                command.length, command.speed_limit, command.duration),
                      command.speed_limit, rates_, speed_, exit};
    to.time = add_chords(drive, now, to, under_way_);
    speed_ = exit;
  }
  under_way_.push_back(to);
  until_ = to.time;
}

void Driver::finish(Time now, TimePath& log) {
  if (stopped_) end_stand(now, log);
  logbook_.finish(log);
}

}  // namespace anchorsim::sim
