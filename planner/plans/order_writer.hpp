// Turns changes of plans into orders, whose waypoints are joined by straight lines.
#pragma once

#include "anchorsim/planner/orders.hpp"
#include "anchorsim/planner/plans/schedule.hpp"

namespace anchorsim {

/// Where and when the step ends.
Waypoint waypoint_of(const Roadmap& roadmap, const Step& step);

class OrderWriter {
 public:
  explicit OrderWriter(Schedule& schedule)
      : schedule_(schedule), inserted_(schedule.world().fleet.count) {}

  /// An order for each plan that has changed since the last call.
  std::vector<Order> take_orders();

 private:
  /// A drive that bends or changes speed needs waypoints inside it. So the number of a step's
  /// waypoint is that of the step, plus all that have been inserted up to it.
  struct Inserted {
    std::size_t step = 0;
    std::size_t in_all = 0;
  };

  Order order_for(VehicleId vehicle, std::size_t first, const Plan& plan);

  Schedule& schedule_;
  std::vector<SlidingVector<Inserted>> inserted_;  // By vehicle, for the steps that needed any.
};

}  // namespace anchorsim
