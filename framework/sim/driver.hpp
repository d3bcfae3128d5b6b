// A vehicle that drives as far as it is cleared, always able to stop there, and meets bad luck.
#pragma once

#include <deque>
#include <optional>

#include "anchorsim/framework/sim/logbook.hpp"
#include "anchorsim/framework/sim/luck.hpp"
#include "anchorsim/planner/dispatcher.hpp"
#include "anchorsim/planner/motion/profile.hpp"

namespace anchorsim::sim {

class Driver {
 public:
  /// `scenario` must outlive this.
  Driver(const Scenario& scenario, VehicleId vehicle);

  void start_at(const Waypoint& waypoint, TimePath& log) { logbook_.add(waypoint, log); }
  void accept(Command command) { commands_.push_back(std::move(command)); }
  void add_stop(const Disturbances::Stop& stop) { luck_.add_stop(stop); }
  /// A stand counts as held for as long as the vehicle has work.
  void set_work(bool has_work, Time now, TimePath& log);

  /// Ends what is over, and begins a stop that is due, and reports both to the dispatcher.
  void report(Time now, Dispatcher& dispatcher, TimePath& log);
  /// Begins the next command, if it is free to.
  void go_on(Time now, TimePath& log);
  /// Whether it is carrying out a command, or making a stop.
  bool busy() const { return until_.has_value(); }
  /// When `report` has something to do. That may be now.
  std::optional<Time> next_report() const { return until_ ? until_ : luck_.next_stop(); }

  /// For the end of the simulation.
  void finish(Time now, TimePath& log);

 private:
  void end_stand(Time now, TimePath& log);
  double exit_speed(Time now);

  VehicleId id_;
  std::optional<Rates> rates_;
  Luck luck_;
  Logbook logbook_;
  std::deque<Command> commands_;
  TimePath under_way_;  // The waypoints of the present command.
  std::optional<Time> until_;
  double speed_ = 0;  // At the end of the present command.
  bool may_stand_ = true;
  bool stopped_ = false;
  bool has_work_ = false;
};

}  // namespace anchorsim::sim
