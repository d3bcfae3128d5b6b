#include "anchorsim/framework/report/building.hpp"

#include <cmath>

namespace anchorsim::report {
namespace {

/// In whole millimetres, so that rows of equal racks compress to nearly nothing.
Json walls_data(const std::vector<Wall>& walls) {
  Differences x;
  Differences y;
  for (const Wall& wall : walls) {
    for (const Arc::Point& point : wall.points) {
      x.add(std::llround(1000 * point.x));
      y.add(std::llround(1000 * point.y));
    }
  }
  return {{"level", column(walls, &Wall::level)},
          {"solid", column(walls, &Wall::solid)},
          {"points", column(walls, [](const Wall& wall) { return wall.points.size(); })},
          {"x", x.take()},
          {"y", y.take()}};
}

Json floor_plan_data(const FloorPlan& plan) {
  return {{"level", plan.level},
          {"image", base64(*plan.bytes)},
          {"bounds",
           {{"left", plan.corner.x},
            {"right", plan.corner.x + plan.width},
            {"bottom", plan.corner.y},
            {"top", plan.corner.y + plan.height}}}};
}

}  // namespace

Json building_data(const Layout& layout) {
  return {{"walls", walls_data(layout.walls)},
          {"plans", column(layout.floor_plans, floor_plan_data)}};
}

}  // namespace anchorsim::report
