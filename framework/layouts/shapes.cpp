#include "anchorsim/framework/layouts/shapes.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS  // Boost 1.74 includes some of its own.
#define BOOST_GEOMETRY_NO_ROBUSTNESS    // Its rescaling to integers, which later versions drop.
#include <fmt/core.h>

#include <boost/geometry/algorithms/area.hpp>
#include <boost/geometry/algorithms/correct.hpp>
#include <boost/geometry/algorithms/intersects.hpp>
#include <boost/geometry/algorithms/relate.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/geometries/ring.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace anchorsim {
namespace {

namespace bg = boost::geometry;
using Corner = bg::model::point<double, 2, bg::cs::cartesian>;
using Ring = bg::model::ring<Corner, true, false>;

Ring ring_of(const std::vector<Arc::Point>& corners) {
  Ring ring;
  for (const Arc::Point corner : corners) ring.emplace_back(corner.x, corner.y);
  bg::correct(ring);
  return ring;
}

}  // namespace

Footprint rectangle(double length, double width, double front) {
  const double back = front - length;
  return {{{front, width / 2}, {back, width / 2}, {back, -width / 2}, {front, -width / 2}}};
}

Footprint rectangle_about(Arc::Point centre, double length, double width) {
  Footprint footprint = rectangle(length, width, centre.x + length / 2);
  for (Arc::Point& corner : footprint.points) corner.y += centre.y;
  return footprint;
}

std::vector<std::pair<std::size_t, std::size_t>> overlapping_pairs(
    const std::vector<std::vector<Arc::Point>>& polygons, std::size_t most) {
  using Box = bg::model::box<Corner>;
  std::vector<Ring> rings;
  bg::index::rtree<std::pair<Box, std::size_t>, bg::index::quadratic<16>> earlier;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t i = 0; i < polygons.size() && pairs.size() < most; ++i) {
    const Box box = bg::return_envelope<Box>(rings.emplace_back(ring_of(polygons[i])));
    std::vector<std::pair<Box, std::size_t>> near;
    earlier.query(bg::index::intersects(box), std::back_inserter(near));
    for (const auto& other : near) {
      if (bg::relate(rings[other.second], rings[i], bg::de9im::mask("T********")))
        pairs.emplace_back(other.second, i);
    }
    earlier.insert({box, i});
  }
  std::ranges::sort(pairs);
  return pairs;
}

std::optional<std::string> make_simple_polygon(std::vector<Arc::Point>& corners) {
  constexpr double least_area = 1e-6;
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  if (corners.size() > 1 && corners.front() == corners.back()) corners.pop_back();
  if (corners.size() < 3 || corners.size() > Footprint::max_points)
    return fmt::format("needs from 3 to {} corners, not {}", Footprint::max_points, corners.size());
  if (Footprint{corners}.reach() > largest_footprint)
    return fmt::format("reaches over {} m from its origin; check the units", largest_footprint);
  const Ring ring = ring_of(corners);
  if (bg::intersects(ring))
    return "has sides that cross or touch; list its corners in order, round its edge";
  if (std::abs(bg::area(ring)) < least_area) return "has no area";
  return std::nullopt;
}

}  // namespace anchorsim
