#include "anchorsim/planner/poses/walls.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS  // Boost 1.74 includes some of its own.
#include <boost/geometry/algorithms/within.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/geometries/ring.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace anchorsim {
namespace {

namespace bg = boost::geometry;

using WallPoint = bg::model::point<double, 2, bg::cs::cartesian>;
using WallBox = bg::model::box<WallPoint>;
using BoxTree = bg::index::rtree<std::pair<WallBox, std::size_t>, bg::index::linear<16>>;

/// To come this near, in metres, is to touch.
constexpr double touching = 1e-6;

WallBox box_round(Point low, Point high, double margin) {
  return {{low.x - margin, low.y - margin}, {high.x + margin, high.y + margin}};
}

}  // namespace

struct WallMap::Index {
  struct Line {
    Convex shape;
    LevelId level;
  };
  struct Solid {
    bg::model::ring<WallPoint, true, false> ring;
    LevelId level;
  };

  std::vector<Line> lines;
  std::vector<Solid> solids;
  BoxTree line_tree;
  BoxTree solid_tree;
};

WallMap::WallMap(const Layout& layout) : index_(std::make_unique<Index>()) {
  std::vector<BoxTree::value_type> lines;
  std::vector<BoxTree::value_type> solids;
  for (const Wall& wall : layout.walls) {
    const std::vector<Arc::Point>& points = wall.points;
    for (std::size_t i = wall.solid ? 0 : 1; i < points.size(); ++i) {
      const Arc::Point before = points[(i + points.size() - 1) % points.size()];
      const Convex line({{before.x, before.y}, {points[i].x, points[i].y}});
      lines.emplace_back(box_round(line.low, line.high, 0), index_->lines.size());
      index_->lines.push_back({line, wall.level});
    }
    if (!wall.solid) continue;
    Index::Solid& solid = index_->solids.emplace_back(Index::Solid{{}, wall.level});
    for (const Arc::Point point : points) solid.ring.emplace_back(point.x, point.y);
    solids.emplace_back(bg::return_envelope<WallBox>(solid.ring), solids.size());
  }
  index_->line_tree = {lines.begin(), lines.end()};
  index_->solid_tree = {solids.begin(), solids.end()};
}

WallMap::~WallMap() = default;

bool WallMap::is_near(const Node& node, double distance) const {
  const BoxTree& tree = index_->line_tree;
  const Point at{node.x, node.y};
  return std::any_of(
      tree.qbegin(bg::index::intersects(box_round(at, at, distance))), tree.qend(),
      [&](const auto& line) { return index_->lines[line.second].level == node.level; });
}

bool WallMap::touches(std::span<const MovingShape> shapes, double radius, LevelId level) const {
  const BoxTree& tree = index_->line_tree;
  for (const MovingShape& part : shapes) {
    const auto& [from, to, duration] = part.motion;
    const Convex& shape = *part.shape;
    const WallBox box =
        box_round({std::min(from.x, to.x) + shape.low.x, std::min(from.y, to.y) + shape.low.y},
                  {std::max(from.x, to.x) + shape.high.x, std::max(from.y, to.y) + shape.high.y},
                  std::max(radius, 0.0) + touching);
    const auto is_touched = [&](const auto& entry) {
      const Index::Line& line = index_->lines[entry.second];
      return line.level == level &&
             conflicting_offsets(part.motion, shape, {}, line.shape, radius + touching);
    };
    if (std::any_of(tree.qbegin(bg::index::intersects(box)), tree.qend(), is_touched)) return true;
  }
  // It touches no side, so it is wholly inside a solid wall if any one point is.
  const MovingShape& first = shapes.front();
  const Point corner = first.shape->corners.front();
  const WallPoint point(first.motion.from.x + corner.x, first.motion.from.y + corner.y);
  return radius >= 0 && std::any_of(index_->solid_tree.qbegin(bg::index::intersects(point)),
                                    index_->solid_tree.qend(), [&](const auto& entry) {
                                      const Index::Solid& solid = index_->solids[entry.second];
                                      return solid.level == level && bg::within(point, solid.ring);
                                    });
}

bool WallMap::touches(const Fleet& own, const Node& pose) const {
  if (!own.footprint) return false;
  BodyShapes shapes(Body::of(own));
  return touches(shapes.on(pose), shapes.body().radius, pose.level);
}

double WallMap::overlap(std::span<const MovingShape> shapes, const Body& body,
                        LevelId level) const {
  constexpr double precision = 1e-4;
  double touched = 0;
  double clear = body.reach() + body.radius;
  while (clear - touched > precision) {
    const double middle = (touched + clear) / 2;
    (touches(shapes, body.radius - middle, level) ? touched : clear) = middle;
  }
  return clear;
}

}  // namespace anchorsim
