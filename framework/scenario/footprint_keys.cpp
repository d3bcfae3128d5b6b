#include "anchorsim/framework/scenario/footprint_keys.hpp"

#include <fmt/core.h>

#include "anchorsim/framework/layouts/own_format.hpp"
#include "anchorsim/framework/layouts/shapes.hpp"

namespace anchorsim {
namespace {

constexpr double least_size = 0.001;

Footprint read_polygon(const Yaml& list) {
  Footprint footprint{read_points(list)};
  if (const std::optional<std::string> fault = make_simple_polygon(footprint.points))
    list.fail("the footprint " + *fault);
  return footprint;
}

Footprint read_rectangle(const Yaml& keys) {
  const double length = keys["length"].number(least_size, largest_footprint);
  const double width = keys["width"].number(least_size, largest_footprint);
  return rectangle(length, width, keys["front"] ? keys["front"].number(0, length) : length / 2);
}

}  // namespace

Footprint read_footprint(const Yaml& keys, double clearance) {
  keys.allow_only({"length", "width", "front", "radius", "points", "clearance"});
  const bool is_rectangle = keys["length"] || keys["width"] || keys["front"];
  if ((is_rectangle ? 1 : 0) + (keys["radius"] ? 1 : 0) + (keys["points"] ? 1 : 0) != 1) {
    keys.fail(
        R"(a footprint has "length" and "width", or "radius", or "points"; give one of the three)");
  }
  Footprint footprint =
      is_rectangle     ? read_rectangle(keys)
      : keys["points"] ? read_polygon(keys["points"])
                       : Footprint{.radius = keys["radius"].number(least_size, largest_footprint)};
  footprint.clearance =
      keys["clearance"] ? keys["clearance"].number(0, largest_footprint) : clearance;
  return footprint;
}

std::string footprint_text(const Footprint& footprint) {
  const std::vector<Arc::Point>& points = footprint.points;
  const std::string clearance = fmt::format(", clearance: {}}}", footprint.clearance);
  if (points.empty()) return fmt::format("{{radius: {}{}", footprint.radius, clearance);
  const double front = points[0].x;
  const double length = std::round((front - points[2].x) * 1e6) / 1e6;
  const double width = 2 * points[0].y;
  const auto is_alike = [](Arc::Point a, Arc::Point b) {
    return std::hypot(a.x - b.x, a.y - b.y) < 1e-12;
  };
  if (front >= 0 && front <= length && width > 0 &&
      std::ranges::equal(rectangle(length, width, front).points, points, is_alike))
    return fmt::format("{{length: {}, width: {}, front: {}{}", length, width, front, clearance);
  std::string list;
  for (const Arc::Point point : points)
    list += fmt::format("{}[{}, {}]", list.empty() ? "" : ", ", point.x, point.y);
  return fmt::format("{{points: [{}]{}", list, clearance);
}

}  // namespace anchorsim
