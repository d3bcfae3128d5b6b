#include "anchorsim/framework/verify/walls.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS  // Boost 1.74 includes some of its own.
#include <fmt/core.h>

#include <boost/geometry/algorithms/within.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/geometries/ring.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

namespace anchorsim::verifier {
namespace {

using BoxCorner = boost::geometry::model::point<double, 2, boost::geometry::cs::cartesian>;
using Box = boost::geometry::model::box<BoxCorner>;

Box box_of(Corner a, Corner b, double margin) {
  return {{std::min(a.real(), b.real()) - margin, std::min(a.imag(), b.imag()) - margin},
          {std::max(a.real(), b.real()) + margin, std::max(a.imag(), b.imag()) + margin}};
}

}  // namespace

struct WallCheck::Index {
  /// A straight piece of a wall, as a figure that stands at its first end.
  struct Side {
    Corner start;
    Figure figure;
    LevelId level{};
  };

  std::vector<Side> sides;
  boost::geometry::index::rtree<std::pair<Box, std::size_t>, boost::geometry::index::linear<16>>
      tree;
};

WallCheck::WallCheck(const Layout& layout, double tolerance, Findings& findings)
    : layout_(layout),
      tolerance_(tolerance),
      findings_(findings),
      index_(std::make_unique<Index>()) {
  std::vector<std::pair<Box, std::size_t>> boxes;
  for (const Wall& wall : layout.walls) {
    for (std::size_t i = 0; i + (wall.solid ? 0 : 1) < wall.points.size(); ++i) {
      const Arc::Point next = wall.points[(i + 1) % wall.points.size()];
      const Corner start(wall.points[i].x, wall.points[i].y);
      const Corner end(next.x, next.y);
      Index::Side& side = index_->sides.emplace_back(Index::Side{start, {}, wall.level});
      side.figure.corners.push_back(end - start);
      side.figure.reach = std::abs(end - start);
      boxes.emplace_back(box_of(start, end, 0), boxes.size());
    }
  }
  index_->tree = {boxes.begin(), boxes.end()};
}

WallCheck::~WallCheck() = default;

void WallCheck::add(VehicleId vehicle, const Segment& segment, const TrackPoint& from,
                    const TrackPoint& to) {
  const Figure& figure = *segment.figure;
  const double limit = figure.radius - tolerance_;
  double least = limit;
  const auto compare = [&](const std::pair<Box, std::size_t>& entry) {
    const Index::Side& side = index_->sides[entry.second];
    if (side.level != segment.from_level && side.level != segment.to_level) return;
    const Segment wall{.x = side.start.real(), .y = side.start.imag(), .figure = &side.figure};
    const auto approach = finder_.nearest(segment, wall, segment.start, segment.end, least, least);
    if (approach) least = approach->gap;
  };
  const Box box =
      box_of({segment.x, segment.y}, {segment.x_at(segment.end), segment.y_at(segment.end)},
             figure.reach + figure.radius);
  index_->tree.query(boost::geometry::index::intersects(box),
                     boost::make_function_output_iterator(compare));
  if (least == limit || findings_.continues(ViolationKind::wall, vehicle, from, to)) return;
  findings_.add(
      ViolationKind::wall, vehicle, from, to,
      fmt::format("reaches {} m into a wall", verifier::figure(figure.radius - least, 0)));
}

void WallCheck::start(VehicleId vehicle, const TrackPoint& point) {
  for (const Wall& wall : layout_.walls) {
    if (!wall.solid || wall.level != point.level) continue;
    boost::geometry::model::ring<BoxCorner, true, false> ring;
    for (const Arc::Point corner : wall.points) ring.emplace_back(corner.x, corner.y);
    if (boost::geometry::within(BoxCorner(point.x, point.y), ring))
      return findings_.add(ViolationKind::wall, vehicle, point, point, "starts inside a wall");
  }
}

}  // namespace anchorsim::verifier
