// What each vehicle has still to do, and who passes before whom where their drives conflict.
#pragma once

#include <deque>
#include <vector>

#include "anchorsim/planner/plans/schedule.hpp"

namespace anchorsim {

/// A step of a plan that is not a wait: a drive, a turn, a load or an unload.
struct Action {
  Step step;               ///< Its time is the forecast of the end.
  std::size_t number = 0;  ///< In the plan.
  Time start;
  bool follows_wait = false;

  Time duration() const { return step.time - start; }
};

/// One vehicle's actions, and how far it has come by its own reports.
struct ActionQueue {
  std::deque<Action> actions;
  std::uint32_t done = 0;          ///< How many it has finished. The count may wrap.
  std::int32_t place = 0;          ///< Along the first, as in StepPart.
  std::size_t cleared = 0;         ///< How many it is cleared for, the last perhaps only in part.
  std::int32_t cleared_place = 0;  ///< Along that last one.
  Action last;                     ///< The latest that it finished, with the true time.
  Time begun;                      ///< When it began the first, if that is cleared.
  Time since;                      ///< When it last reported, or set off after standing.
  bool busy = false;               ///< It has commands that it has not reported as done.
  double charge = 1;               ///< At the end of `last`.

  /// How many actions no change of plan may drop. A turn commits it to the drive that follows.
  std::size_t committed() const {
    return cleared + ((cleared > 0 ? actions[cleared - 1] : last).step.turns() ? 1 : 0);
  }
};

/// Another vehicle's drive on an arc that is linked to one's own.
struct Conflict {
  VehicleId vehicle{};
  std::size_t position = 0;  ///< In its queue.
  Time rank;                 ///< See `PassingOrder::rank_of`.
  Link link;                 ///< From one's own arc to its arc.
  bool leads = false;        ///< It passes first.
};

class PassingOrder {
 public:
  explicit PassingOrder(const Schedule& schedule);

  const ActionQueue& operator[](VehicleId vehicle) const { return queues_[index_of(vehicle)]; }
  ActionQueue& operator[](VehicleId vehicle) { return queues_[index_of(vehicle)]; }
  bool empty() const { return actions_left_ == 0; }

  /// Takes over a plan that has changed from step number `first` on.
  void follow(VehicleId vehicle, std::size_t first, const Plan& plan);
  /// Moves the vehicle's first action to `last`.
  void finish(VehicleId vehicle, Time now);

  /// When a cruise would start along the arc, to end with a drive that ends at `end`. Of two linked
  /// drives, these times always differ by more than the link allows, which gives their order.
  Time rank_of(ArcId arc, Time end) const {
    return end - world_.roadmap.duration(world_.roadmap.resource(arc));
  }
  /// Calls `visit(conflict)` for each drive of another vehicle that conflicts with the drive at
  /// this position of the queue, as far as the two have not yet been driven.
  template <class Visit>
  void each_conflict(VehicleId vehicle, std::size_t position, Visit visit) const {
    const Step& drive = (*this)[vehicle].actions[position].step;
    const ResourceId arc = world_.roadmap.resource(drive.arc);
    const std::int32_t place = position == 0 ? (*this)[vehicle].place : 0;
    const Time rank = rank_of(drive.arc, drive.time);
    SizeLinks& sizes = world_.sizes;
    for (std::size_t size = 0; size < sizes.count(); ++size) {
      Links& links = sizes.between(sizes.of(vehicle), size);
      for (const Link& link : links.arcs_of(arc)) {
        for (const Use& use : uses_[index_of(world_.roadmap.arc_of(link.resource))]) {
          if (use.vehicle == vehicle || sizes.of(use.vehicle) != size) continue;
          if (links.is_passed(arc, place, link.resource, link.high)) break;
          const ActionQueue& theirs = (*this)[use.vehicle];
          if (use.count == theirs.done &&
              sizes.between(size, sizes.of(vehicle))
                  .is_passed(link.resource, theirs.place, arc, -link.low))
            continue;
          const bool leads = 2 * (use.rank - rank).ticks() < std::int64_t{link.low} + link.high;
          visit(Conflict{use.vehicle, use.count - theirs.done, use.rank, link, leads});
        }
      }
    }
  }
  /// The vehicles that are to drive along the arc, some perhaps more than once.
  std::vector<VehicleId> users_of(ArcId arc) const;
  /// When the arc's closure ends, or for a lift, when the cabin can have come from its last ride.
  Time open_from(VehicleId vehicle, ArcId arc) const;

 private:
  /// One vehicle's planned drive along an arc.
  struct Use {
    Time rank;
    VehicleId vehicle{};
    std::uint32_t count = 0;  // Of the vehicle's actions before it.
  };
  struct Ride {
    VehicleId vehicle{};
    Time end;
  };

  void drop_use(VehicleId vehicle, std::size_t position);

  const World& world_;
  const Schedule& schedule_;
  std::vector<ActionQueue> queues_;
  std::vector<std::vector<Use>> uses_;  // By arc.
  std::map<ArcId, Ride> latest_rides_;
  std::size_t actions_left_ = 0;
};

}  // namespace anchorsim
