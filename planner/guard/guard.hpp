// The timetable's order: a vehicle is cleared for an arc once all who were planned before it on a
// linked arc have left. No forecast time is trusted for that.
#pragma once

#include <deque>
#include <set>
#include <vector>

#include "anchorsim/planner/orders.hpp"
#include "anchorsim/planner/plans/plan_edit.hpp"

namespace anchorsim {

/// A step of a plan that is not a wait: a drive, a turn, a load or an unload.
struct Action {
  Step step;               ///< Its time is the forecast of the end.
  std::size_t number = 0;  ///< In the plan.
  Time start;
  Time duration;  ///< As first planned.

  Time claim() const { return start - Time(step.lead); }
};

/// What one vehicle has still to do, by its own reports.
struct ActionQueue {
  std::deque<Action> actions;
  std::size_t cleared = 0;  ///< How many it may do. If any, it is busy with the first.
  std::uint32_t done = 0;   ///< How many it has finished. The count may wrap.
  Action last;              ///< The latest that it finished, with the true time.
  Time since;               ///< When it finished that, or began the present one.
  double charge = 1;        ///< At the end of `last`.
  bool left_start = false;
  bool paused = false;  ///< It gets no clearance.
};

class Guard {
 public:
  /// One vehicle's planned drive along an arc.
  struct Use {
    Time rank;  ///< Its planned start, or once it is cleared, earlier than any.
    VehicleId vehicle{};
    std::uint32_t count = 0;  ///< Of the vehicle's actions before it.
  };

  /// Under timed execution it looks at the clock alone, which is safe only if nobody is late.
  explicit Guard(Schedule& schedule);

  const ActionQueue& operator[](VehicleId vehicle) const {
    return vehicles_[index_of(vehicle)].queue;
  }
  bool at_rest() const { return actions_left_ == 0; }

  /// Brings the queues up to date with the changes to the plans.
  void follow_plans();
  /// The vehicle has finished its present action.
  void finish(VehicleId vehicle, Time now);
  void pause(VehicleId vehicle, bool paused);
  /// Takes back what a vehicle at rest was cleared for.
  void revoke(VehicleId vehicle);

  /// Clears vehicles for what they need next, and appends that to `commands`.
  void clear(Time now, std::vector<Command>& commands);
  /// When a vehicle that is ahead of the forecast may go on.
  std::optional<Time> next_clearance() const;

  /// When the arc is free of the drives that others have finished. For a lift, that is when its
  /// cabin can have come.
  Time free_from(VehicleId vehicle, ArcId arc) const;
  std::span<const Use> uses_of(ArcId arc) const { return arcs_[index_of(arc)].uses; }
  /// Calls `visit(use, earlier)` for each drive of another vehicle that conflicts with this one.
  template <class Visit>
  void each_conflict(VehicleId vehicle, std::size_t position, Visit visit) const {
    const ActionQueue& queue = (*this)[vehicle];
    const Time rank = rank_of(queue, position);
    for (std::size_t size = 0; size < world_.sizes.count(); ++size) {
      for (const Link& link : linked_arcs(vehicle, size, queue.actions[position].step.arc)) {
        for (const Use& use : uses_of(world_.roadmap.arc_of(link.resource))) {
          if (use.vehicle != vehicle && world_.sizes.of(use.vehicle) == size)
            visit(use, use.rank < rank);
        }
      }
    }
  }

  /// For the retimer to set new times, which must keep the order and count from `publish` on.
  std::deque<Action>& actions_of(VehicleId vehicle) {
    return vehicles_[index_of(vehicle)].queue.actions;
  }
  /// Puts the vehicle's new times into its plan and its reservations.
  void publish(PlanEdit& edit, VehicleId vehicle);

 private:
  struct Vehicle {
    ActionQueue queue;
    std::vector<std::pair<VehicleId, std::uint32_t>> waiters;  // Who waits, and for which action.
    Time gate = Time::forever();  // When to look at it again, if it waits for the clock.
    bool listed = false;          // In `ready_`.
  };
  struct ArcUses {
    std::vector<Use> uses;
    Time left_at = -Time::tick();
    VehicleId left_by{};
  };

  static Time rank_of(const ActionQueue& queue, std::size_t position) {
    return position < queue.cleared ? -Time::forever() : queue.actions[position].start;
  }
  std::span<const Link> linked_arcs(VehicleId vehicle, std::size_t other_size, ArcId arc) const;
  std::optional<Use> leader_of(VehicleId vehicle, const Action& action) const;
  std::vector<Use>::iterator use_of(VehicleId vehicle, std::size_t position);
  void rerank(VehicleId vehicle, std::size_t begin, std::size_t end);
  void drop_use(VehicleId vehicle, std::size_t position);
  void follow(VehicleId vehicle, std::size_t first, const Plan& plan);
  void tell_schedule(VehicleId vehicle);
  void look_at(VehicleId vehicle);
  void set_gate(VehicleId vehicle, Time time);
  bool needs_more(VehicleId vehicle) const;
  bool may_begin(VehicleId vehicle, std::size_t position, Time now);
  bool clear_next(VehicleId vehicle, Time now, std::vector<Command>& commands);
  Command command_for(VehicleId vehicle, const Action& action) const;

  const World& world_;
  Schedule& schedule_;
  bool keeps_order_;
  std::vector<Vehicle> vehicles_;
  std::vector<ArcUses> arcs_;
  std::vector<VehicleId> ready_;  // To be looked at by the next `clear`.
  std::set<std::pair<Time, VehicleId>> gates_;
  std::size_t actions_left_ = 0;
  std::vector<Step> steps_;
};

}  // namespace anchorsim
