// The planner as the controller of vehicles that may run late: they get commands, and report when
// they have done them. Here v1 is held up for a minute in a corridor, and v2 waits for it. The
// paths are printed at the end, as a table that `anchorsim verify` reads.
#include <algorithm>
#include <deque>
#include <utility>

#include "corridor.hpp"

using namespace anchorsim;

namespace {

/// Stands in for a real vehicle, which would drive by itself and report over the radio.
struct Robot {
  std::deque<Command> commands;
  Time busy_until = Time::forever();
  std::uint64_t done = 0;  // The number of the last command that it finished.
  bool stopped = false;
  TimePath path;

  void stand_until(Time now) {
    const Waypoint here = path.back();
    if (here.time < now) path.push_back({now, here.x, here.y, here.level, here.node});
  }
};

}  // namespace

int main() {
  const Site site = example::corridor();
  const Fleet fleet{.count = 2, .speed = 1, .buffer = 1};
  Dispatcher dispatcher(site, fleet, {.execution = Execution::guarded}, example::rules());
  dispatcher.release({"a", Time(), example::west, example::east});
  dispatcher.release({"b", Time(), example::east, example::west});
  dispatcher.close();

  std::vector<Robot> robots(fleet.count);
  for (const Order& start : dispatcher.decide(Time())) {
    robots[index_of(start.vehicle)].path = start.waypoints;
  }

  for (Time now; !dispatcher.at_rest() || dispatcher.next_decision();) {
    // Pass the reports on.
    for (std::size_t i = 0; i < robots.size(); ++i) {
      Robot& robot = robots[i];
      const auto vehicle = id_at<VehicleId>(i);
      if (robot.busy_until != now) continue;
      robot.busy_until = Time::forever();
      if (std::exchange(robot.stopped, false)) {
        dispatcher.report_stop(vehicle, {.number = 1, .last_command = robot.done, .over = true},
                               now);
        continue;
      }
      robot.path.push_back(robot.commands.front().to);
      robot.path.back().time = now;
      robot.done = robot.commands.front().number;
      robot.commands.pop_front();
      dispatcher.report_done(vehicle, robot.done, now);
      if (i == 0 && now == Time::from_seconds(10)) {
        robot.commands.clear();
        robot.stopped = true;
        robot.busy_until = now + Time::from_seconds(60);
        dispatcher.report_stop(vehicle, {.number = 1, .last_command = robot.done}, now);
      }
    }

    // Decide if that is due, and send out what is clear.
    if (dispatcher.next_decision() == now) dispatcher.decide(now);
    for (const Command& command : dispatcher.clear(now)) {
      robots[index_of(command.vehicle)].commands.push_back(command);
    }

    Time next = std::min(dispatcher.next_decision().value_or(Time::forever()),
                         dispatcher.next_clearance().value_or(Time::forever()));
    for (Robot& robot : robots) {
      if (robot.busy_until == Time::forever() && !robot.commands.empty()) {
        robot.stand_until(now);
        robot.busy_until = now + robot.commands.front().duration;
      }
      next = std::min(next, robot.busy_until);
    }
    now = next;
  }

  example::print(site, {robots[0].path, robots[1].path});
}
