#include "anchorsim/planner/links/body.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS  // Boost 1.74 includes some of its own.
#include <array>
#include <boost/container/small_vector.hpp>
#include <boost/geometry/algorithms/convex_hull.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/geometries/ring.hpp>
#include <boost/geometry/strategies/strategies.hpp>

#include "anchorsim/models/angles.hpp"

BOOST_GEOMETRY_REGISTER_POINT_2D(anchorsim::Point, double, boost::geometry::cs::cartesian, x, y)

namespace anchorsim {
namespace {

/// A turn is covered by a polygon for each part of at most this many degrees.
constexpr double widest_sweep = 10;
constexpr std::size_t sides_of_a_circle = Convex::sides_of_a_circle;

double along(Point direction, Point point) { return direction.x * point.x + direction.y * point.y; }

Point towards(double degrees, double length = 1) {
  return {length * std::cos(radians_of(degrees)), length * std::sin(radians_of(degrees))};
}

/// The point, with its +x turned and stretched to `ahead`.
Point turned(Arc::Point point, Point ahead) {
  return {point.x * ahead.x - point.y * ahead.y, point.x * ahead.y + point.y * ahead.x};
}

const std::array<Point, sides_of_a_circle> compass = [] {
  std::array<Point, sides_of_a_circle> directions;
  for (std::size_t i = 0; i < directions.size(); ++i)
    directions[i] = towards(360.0 * static_cast<double>(i) / sides_of_a_circle);
  return directions;
}();

/// A convex set of pairs (x, y) of fractions of two motions.
class Fractions {
 public:
  /// Keeps the pairs with slope·pair < limit, and returns whether any are left.
  bool keep_below(Point slope, double limit) {
    if (std::max(slope.x, 0.0) + std::max(slope.y, 0.0) < limit) return true;
    if (std::min(slope.x, 0.0) + std::min(slope.y, 0.0) >= limit) return false;
    kept_.clear();
    Point before = corners_.back();
    double was = along(slope, before) - limit;
    for (const Point corner : corners_) {
      const double excess = along(slope, corner) - limit;
      if ((excess < 0) != (was < 0)) {
        const double share = was / (was - excess);
        kept_.push_back(
            {before.x + share * (corner.x - before.x), before.y + share * (corner.y - before.y)});
      }
      if (excess < 0) kept_.push_back(corner);
      before = corner;
      was = excess;
    }
    corners_ = kept_;
    return !corners_.empty();
  }

  Range range_of(Point slope) const {
    Range range{HUGE_VAL, -HUGE_VAL};
    for (const Point corner : corners_)
      range = {std::min(range.low, along(slope, corner)),
               std::max(range.high, along(slope, corner))};
    return range;
  }

 private:
  boost::container::small_vector<Point, 24> corners_{{0, 0}, {1, 0}, {1, 1}, {0, 1}};
  boost::container::small_vector<Point, 24> kept_;
};

}  // namespace

Body Body::of(const Fleet& values) {
  const Footprint empty = values.outline(false);
  const Footprint loaded = values.outline(true);
  Body body{.clearance = std::max(empty.clearance, loaded.clearance)};
  if (values.is_round()) {
    body.radius = std::max(empty.radius, loaded.radius);
    return body;
  }
  std::vector<Point> points;
  for (const Footprint* outline : {&empty, &loaded}) {
    for (const Arc::Point point : outline->points) points.push_back({point.x, point.y});
    if (!outline->points.empty()) continue;
    const double radius = outline->radius / std::cos(std::numbers::pi / sides_of_a_circle);
    for (const Point direction : compass)
      points.push_back({radius * direction.x, radius * direction.y});
  }
  body.corners.clear();
  for (const Point corner : Convex(points).corners) body.corners.push_back({corner.x, corner.y});
  return body;
}

double Body::reach() const { return Footprint{corners}.reach(); }

Convex::Convex(const std::vector<Point>& points) : corners(points), low(points.front()), high(low) {
  if (points.size() > 2) {
    using Ring = boost::geometry::model::ring<Point, false, false>;
    Ring hull;
    boost::geometry::convex_hull(Ring(points.begin(), points.end()), hull);
    corners.assign(hull.begin(), hull.end());
  }
  Point before = corners.back();
  for (const Point corner : corners) {
    low = {std::min(low.x, corner.x), std::min(low.y, corner.y)};
    high = {std::max(high.x, corner.x), std::max(high.y, corner.y)};
    if (const double length = std::hypot(corner.x - before.x, corner.y - before.y); length > 0) {
      const Point normal{(corner.y - before.y) / length, (before.x - corner.x) / length};
      sides.push_back({normal, extent(normal)});
    }
    before = corner;
  }
  std::ranges::transform(compass, extents.begin(),
                         [&](Point direction) { return extent(direction); });
}

double Convex::extent(Point direction) const {
  double most = -HUGE_VAL;
  for (const Point corner : corners) most = std::max(most, along(direction, corner));
  return most;
}

std::vector<Convex> swept_by(const Body& body, double heading, double turn) {
  if (body.is_disc()) turn = 0;
  const double parts = std::max(1.0, std::ceil(std::abs(turn) / widest_sweep - 1e-9));
  const double step = turn / parts;
  std::vector<Convex> shapes;
  for (int i = 0; i < parts; ++i) {
    const Point first = towards(heading + i * step);
    const Point last = towards(heading + (i + 1) * step);
    // A corner's arc lies in the triangle of its ends and the point where their tangents meet.
    const Point tip = towards(heading + (i + 0.5) * step, 1 / std::cos(radians_of(step / 2)));
    std::vector<Point> points;
    points.reserve(3 * body.corners.size());
    for (const Arc::Point corner : body.corners) {
      points.push_back(turned(corner, first));
      if (turn != 0) points.insert(points.end(), {turned(corner, tip), turned(corner, last)});
    }
    shapes.emplace_back(points);
  }
  return shapes;
}

/// Two shapes are too close only if they are so along every direction, and each direction rules out
/// half of the plane of fractions.
std::optional<Range> conflicting_offsets(const Motion& a, const Convex& shape_a, const Motion& b,
                                         const Convex& shape_b, double distance) {
  const auto apart = [&](double Point::*axis) {
    const auto [least_a, most_a] = std::minmax(a.from.*axis, a.to.*axis);
    const auto [least_b, most_b] = std::minmax(b.from.*axis, b.to.*axis);
    return least_a + shape_a.low.*axis - most_b - shape_b.high.*axis >= distance ||
           least_b + shape_b.low.*axis - most_a - shape_a.high.*axis >= distance;
  };
  if (apart(&Point::x) || apart(&Point::y)) return std::nullopt;

  const Point start{a.from.x - b.from.x, a.from.y - b.from.y};
  const Point way_a{a.to.x - a.from.x, a.to.y - a.from.y};
  const Point way_b{b.to.x - b.from.x, b.to.y - b.from.y};
  const auto back = [](Point direction) { return Point{-direction.x, -direction.y}; };
  Fractions near;
  // `direction` is from b to a, and `reach` how far the two shapes reach towards each other.
  const auto is_near = [&](Point direction, double reach) {
    return near.keep_below({along(direction, way_a), -along(direction, way_b)},
                           reach + distance - along(direction, start));
  };
  for (const auto& [normal, offset] : shape_b.sides) {
    if (!is_near(normal, offset + shape_a.extent(back(normal)))) return std::nullopt;
  }
  for (const auto& [normal, offset] : shape_a.sides) {
    if (!is_near(back(normal), offset + shape_b.extent(back(normal)))) return std::nullopt;
  }
  // Shapes that must merely not overlap have no rounded corners.
  if (distance > 0 || shape_a.sides.size() + shape_b.sides.size() < 3) {
    for (std::size_t i = 0; i < sides_of_a_circle; ++i) {
      const std::size_t opposite = (i + sides_of_a_circle / 2) % sides_of_a_circle;
      if (!is_near(compass[i], shape_b.extents[i] + shape_a.extents[opposite])) return std::nullopt;
    }
  }
  return near.range_of({a.duration, -b.duration});
}

}  // namespace anchorsim
