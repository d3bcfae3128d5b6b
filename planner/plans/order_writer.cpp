#include "anchorsim/planner/plans/order_writer.hpp"

namespace anchorsim {

Waypoint waypoint_of(const Roadmap& roadmap, const Step& step) {
  const Node& node = roadmap.layout()[step.node];
  const std::optional<NodeId> id =
      roadmap.visible(step.node) ? std::optional(roadmap.place_of(step.node)) : std::nullopt;
  Waypoint waypoint{step.time, node.x, node.y, node.level, id, step.event, step.demand, step.doing};
  if (node.pose) waypoint.heading = node.pose->heading;
  if (step.drives() && roadmap.is_turn(step.arc)) waypoint.doing = Doing::turning;
  return waypoint;
}

Order OrderWriter::order_for(VehicleId vehicle, std::size_t first, const Plan& plan) {
  const World& world = schedule_.world();
  SlidingVector<Inserted>& inserted = inserted_[index_of(vehicle)];
  while (!inserted.empty() && inserted.back().step >= first) inserted.truncate(inserted.size() - 1);
  while (inserted.size() > 1 && inserted[1].step <= plan.first_step()) inserted.drop_front(1);

  Order order{vehicle, first + (inserted.empty() ? 0 : inserted.back().in_all), {}};
  const auto steps = plan.steps_from(first);
  order.waypoints.reserve(steps.size());
  // The last step is the stay for ever, which has no waypoint.
  for (std::size_t i = 0; i + 1 < steps.size(); ++i) {
    const Step& step = steps[i];
    const Waypoint end = waypoint_of(world.roadmap, step);
    const DriveModel& model = world.models.model(vehicle, step.loaded);
    const std::size_t number = first + i;
    const Time start = number > 0 ? plan.steps_from(number - 1).front().time : Time();
    if (step.drives() &&
        (step.time - start > model.cruise(step.arc) || world.roadmap.curved(step.arc))) {
      const std::size_t before = order.waypoints.size();
      add_chords(model.drive(step.arc, step.entry, step.motion.speed), start, end, order.waypoints);
      if (order.waypoints.size() > before) {
        inserted.push_back({number, order.keep + order.waypoints.size() - number});
      }
    }
    order.waypoints.push_back(end);
  }
  return order;
}

std::vector<Order> OrderWriter::take_orders() {
  std::vector<Order> orders;
  schedule_.take_changes([&](VehicleId vehicle, std::size_t first, const Plan& plan) {
    orders.push_back(order_for(vehicle, first, plan));
  });
  return orders;
}

}  // namespace anchorsim
