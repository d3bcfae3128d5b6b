// A vehicle that carries out the dispatcher's commands, and that disturbances can make late. It
// drives only as far as it is cleared, and is always able to stop there.
#pragma once

#include <deque>
#include <optional>

#include "anchorsim/framework/sim/disturbance_sampler.hpp"
#include "anchorsim/framework/sim/waypoint_filter.hpp"
#include "anchorsim/planner/dispatcher.hpp"
#include "anchorsim/planner/motion/profile.hpp"

namespace anchorsim::sim {

class CommandedVehicle {
 public:
  /// `scenario` must outlive this.
  CommandedVehicle(const Scenario& scenario, VehicleId vehicle);

  void start_at(const Waypoint& waypoint, TimePath& log) { filter_.add(waypoint, log); }
  void accept(const Command& command) { tasks_.push_back({command}); }
  void add_stop(const Disturbances::Stop& stop) { sampler_.add_stop(stop); }
  /// While the vehicle has work, the time that it stands still is logged as held.
  void set_work(bool has_work, Time now, TimePath& log);

  /// Ends the command or stop that is over, begins a stop that is due, and tells the dispatcher.
  void report(Time now, Dispatcher& dispatcher, TimePath& log);
  /// Does nothing if the vehicle is busy, or has no command.
  void start_next_command(Time now, TimePath& log);
  /// When `report` next has something to do. That may be now.
  std::optional<Time> next_report() const;

  /// Completes the log, at the end of the simulation.
  void finish(Time now, TimePath& log);

 private:
  /// A command, or one of the two parts into which a stop has split it.
  struct Task {
    Command command;
    bool ends_command = true;
    bool ends_in_stop = false;
  };

  /// Logs that the vehicle has stood still up to `now`, and why.
  void end_stand(Time now, TimePath& log);
  double exit_speed() const;
  /// Works out the waypoints of the first task, which begins at the latest waypoint of the log.
  void plan_task();
  /// When a stop falls due during the present drive, if it has not yet begun to brake for one.
  std::optional<Time> braking_time() const;
  void brake(Time now);

  VehicleId id_;
  std::optional<Rates> rates_;
  DisturbanceSampler sampler_;
  WaypointFilter filter_;
  std::deque<Task> tasks_;
  TimePath command_path_;           ///< The waypoints of the present command.
  std::optional<Time> busy_until_;  ///< The end of the present command or stop.
  double entry_speed_ = 0;          ///< At its start.
  double speed_ = 0;                ///< At the end of the present command.
  bool may_stand_ = true;           ///< Whether waiting is allowed where the latest drive ended.
  bool braking_ = false;
  bool stopped_ = false;
  StopReport latest_stop_;
  std::uint64_t commands_begun_ = 0;
  bool has_work_ = false;
};

}  // namespace anchorsim::sim
