// How far a plan is behind free flow, and who holds it up. Improver and RightOfWay both ask.
#pragma once

#include "anchorsim/models/random.hpp"
#include "anchorsim/planner/plans/router.hpp"

namespace anchorsim {

/// A plan that may be pathed again, and how well it does now.
struct RatedPlan {
  Itinerary itinerary;
  Time finish;  ///< Of its last delivery, or 0 if it has none.
  Time delay;   ///< How much later that is than with no other traffic.
};

class DelayFinder {
 public:
  DelayFinder(const Schedule& schedule, Router& router) : schedule_(schedule), router_(router) {}

  RatedPlan rate(Itinerary itinerary);
  /// Follows one of the itinerary's quickest routes with no waiting, and lists the vehicles that it
  /// runs into, or would if it were up to `margin` later. Each is listed once, in the order met.
  /// Those that are parked or stopped are left out, since no new path would move them.
  std::vector<VehicleId> vehicles_in_the_way(const Itinerary& itinerary, Time margin,
                                             Random& random);

 private:
  const Schedule& schedule_;
  Router& router_;
  std::vector<VehicleId> holders_;
};

}  // namespace anchorsim
