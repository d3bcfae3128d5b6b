// The timetable's order: a vehicle is cleared for an arc once all who were planned before it on a
// linked arc have left. No forecast time is trusted for that.
#pragma once

#include <deque>
#include <set>
#include <vector>

#include "anchorsim/planner/dispatch/traffic.hpp"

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
struct Agenda {
  std::deque<Action> actions;
  std::size_t cleared = 0;  ///< So many of them. It is busy with the first, if that is cleared.
  std::uint32_t done = 0;   ///< Counts the earlier ones, and may wrap.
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
  explicit Guard(Traffic& traffic);

  const Agenda& operator[](VehicleId vehicle) const { return vehicles_[index_of(vehicle)].agenda; }
  bool at_rest() const { return actions_left_ == 0; }

  /// Takes over all that has changed in the plans.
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

  /// Just after the last of the others has left, or for a lift, when its cabin can have come.
  Time free_from(VehicleId vehicle, ArcId arc) const;
  std::span<const Use> uses_of(ArcId arc) const { return arcs_[index_of(arc)].uses; }
  /// Calls `visit(use, earlier)` for each drive of another vehicle that conflicts with this one.
  template <class Visit>
  void each_rival(VehicleId vehicle, std::size_t position, Visit visit) const {
    const Agenda& agenda = (*this)[vehicle];
    const Time rank = rank_of(agenda, position);
    for (std::size_t size = 0; size < traffic_.sizes.count(); ++size) {
      for (const Link& link : linked_arcs(vehicle, size, agenda.actions[position].step.arc)) {
        for (const Use& use : uses_of(traffic_.roadmap.arc_of(link.resource))) {
          if (use.vehicle != vehicle && traffic_.sizes.of(use.vehicle) == size)
            visit(use, use.rank < rank);
        }
      }
    }
  }

  /// For a new forecast, which must keep the order. It counts from `publish` on.
  std::deque<Action>& actions_of(VehicleId vehicle) {
    return vehicles_[index_of(vehicle)].agenda.actions;
  }
  /// Puts the vehicle's new times into its plan and its reservations.
  void publish(VehicleId vehicle);

 private:
  struct Vehicle {
    Agenda agenda;
    std::vector<std::pair<VehicleId, std::uint32_t>> waiters;  // Each for this count of actions.
    Time gate = Time::forever();
    bool listed = false;  // In `ready_`.
  };
  struct ArcUses {
    std::vector<Use> uses;
    Time left_at = -Time::tick();
    VehicleId left_by{};
  };

  static Time rank_of(const Agenda& agenda, std::size_t position) {
    return position < agenda.cleared ? -Time::forever() : agenda.actions[position].start;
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

  Traffic& traffic_;
  bool keeps_order_;
  std::vector<Vehicle> vehicles_;
  std::vector<ArcUses> arcs_;
  std::vector<VehicleId> ready_;  // To be looked at by the next `clear`.
  std::set<std::pair<Time, VehicleId>> gates_;
  std::size_t actions_left_ = 0;
  std::vector<Step> steps_;
};

}  // namespace anchorsim
