// Who may drive how far. A vehicle is cleared up to the buffer short of all that the vehicles
// before it in the passing order have still to drive. That rests on reports, never on a forecast.
#pragma once

#include <set>

#include "anchorsim/planner/guard/commands.hpp"
#include "anchorsim/planner/guard/passing_order.hpp"

namespace anchorsim {

class Guard {
 public:
  /// Under timed execution it looks at the clock alone, which is safe only if nobody is late.
  explicit Guard(Schedule& schedule);

  const PassingOrder& order() const { return order_; }
  bool at_rest() const { return order_.empty(); }

  /// Brings the passing order up to date with the changes to the plans.
  void follow_plans();
  /// How many commands the vehicle has been given, and how many of those it has finished.
  std::uint64_t commands_given(VehicleId vehicle) const { return state(vehicle).given; }
  std::uint64_t commands_done(VehicleId vehicle) const {
    return state(vehicle).given + state(vehicle).unsent - state(vehicle).outstanding.size();
  }
  /// The vehicle has finished its oldest command. Returns the action as it was planned, if that
  /// command was the last of one.
  std::optional<Action> finish_command(VehicleId vehicle, Time now);
  std::uint64_t stops_known(VehicleId vehicle) const { return state(vehicle).stops_known; }
  /// Takes back the commands that the vehicle has dropped at a new stop.
  void take_back(VehicleId vehicle, const StopReport& stop);
  /// Forgets that the vehicle is cleared to handle the demand, which must then be taken out of its
  /// plan. Returns false, and changes nothing, if it has been told to load it.
  bool drop_handling(VehicleId vehicle, DemandId demand, std::size_t loads_before);
  /// A vehicle that is paused keeps its commands, and gets no more.
  void pause(VehicleId vehicle, bool paused);
  /// The vehicle sets off again after a stop.
  void restart(VehicleId vehicle, Time now) { order_[vehicle].since = now; }

  /// Clears vehicles for what they need next, and appends that to `commands`.
  void clear(Time now, std::vector<Command>& commands);
  /// When `clear` has something to do, even if nothing is reported.
  std::optional<Time> next_clearance() const;

 private:
  struct Vehicle {
    std::deque<StepPart> outstanding;  // Cleared, and not yet reported as done.
    std::size_t unsent = 0;            // How many of the last of those it has not been given.
    std::vector<StepPart> parts;       // Of the last action that is cleared.
    std::size_t parts_cleared = 0;
    std::uint64_t given = 0;
    std::uint64_t stops_known = 0;
    std::vector<VehicleId> waiters;  // To be looked at when it moves on, or gets a new plan.
    std::optional<VehicleId> waits_for;
    Time alarm = Time::forever();
    bool skips_wait = false;  // Its planned wait is over, whatever the others' plans say.
    bool paused = false;
    bool listed = false;  // In `ready_`.
  };

  Vehicle& state(VehicleId vehicle) { return vehicles_[index_of(vehicle)]; }
  const Vehicle& state(VehicleId vehicle) const { return vehicles_[index_of(vehicle)]; }
  void tell_schedule(VehicleId vehicle);
  void look_at(VehicleId vehicle);
  void wake_waiters(VehicleId vehicle);
  void set_alarm(VehicleId vehicle, Time time);
  void wait_for(VehicleId vehicle, VehicleId other);
  void end_circular_wait(VehicleId vehicle, Time now);

  bool needs_more(VehicleId vehicle) const;
  bool is_clear_up_to(VehicleId vehicle, std::size_t position, std::int32_t place);
  Time end_of_planned_wait(VehicleId vehicle);
  bool clear_next_action(VehicleId vehicle, Time now);
  void clear_next_part(VehicleId vehicle, Time now);
  void send(VehicleId vehicle, std::vector<Command>& commands);

  const World& world_;
  Schedule& schedule_;
  PassingOrder order_;
  std::vector<Vehicle> vehicles_;
  std::vector<VehicleId> ready_;  // To be looked at by the next `clear`.
  std::set<std::pair<Time, VehicleId>> alarms_;
  std::vector<StepPart> parts_;
};

}  // namespace anchorsim
