#include "anchorsim/planner/links/proximity.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS  // Boost 1.74 includes some of its own.
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>
#include <map>
#include <unordered_map>

#include "anchorsim/planner/links/pieces.hpp"

namespace anchorsim {
namespace {

/// Exactly one buffer apart is allowed, even where doubles make it look a hair less.
constexpr double rounding_allowance = 1e-9;

using Corner = boost::geometry::model::point<double, 2, boost::geometry::cs::cartesian>;
using Bounds = boost::geometry::model::box<Corner>;
using BoundedResource = std::pair<Bounds, ResourceId>;

Motion straight_motion(std::pair<const Node&, const Node&> ends, double duration) {
  return {{ends.first.x, ends.first.y}, {ends.second.x, ends.second.y}, duration};
}

Bounds bounds_of(std::span<const Motion> motions, double margin) {
  Point low = motions.front().from;
  Point high = low;
  for (const Motion& motion : motions) {
    low = {std::min(low.x, motion.to.x), std::min(low.y, motion.to.y)};
    high = {std::max(high.x, motion.to.x), std::max(high.y, motion.to.y)};
  }
  return {{low.x - margin, low.y - margin}, {high.x + margin, high.y + margin}};
}

}  // namespace

struct Proximity::Index {
  boost::geometry::index::rtree<BoundedResource, boost::geometry::index::linear<16>> tree;
  std::multimap<ResourceId, const Zone*> zones;
  std::unordered_map<ResourceId, std::vector<Motion>> curves;

  /// The pieces of a curve, or else `straight`.
  std::span<const Motion> motions(ResourceId resource, const Motion& straight) const {
    const auto curve = curves.find(resource);
    return curve == curves.end() ? std::span(&straight, 1) : curve->second;
  }
};

Proximity::Proximity(const Layout& layout, double buffer, double speed)
    : layout_(layout),
      distance_(std::max(buffer - rounding_allowance, buffer / 2)),
      index_(std::make_unique<Index>()) {
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    if (layout.arcs[i].via.empty()) continue;
    for (const Piece& piece : pieces_of(layout, layout.arcs[i], speed)) {
      index_->curves[id_at<ResourceId>(node_count() + i)].push_back(
          {{piece.from.x, piece.from.y},
           {piece.to.x, piece.to.y},
           static_cast<double>(piece.duration.ticks())});
    }
  }
  std::vector<BoundedResource> all(layout.nodes.size() + layout.arcs.size());
  for (std::size_t i = 0; i < all.size(); ++i) {
    const auto id = id_at<ResourceId>(i);
    all[i] = {bounds_of(index_->motions(id, straight_motion(ends_of(id), 0)), 0), id};
  }
  index_->tree = {all.begin(), all.end()};
  for (const Zone& zone : layout.zones) {
    for (const NodeId node : zone.nodes) {
      index_->zones.emplace(id_at<ResourceId>(index_of(node)), &zone);
    }
    for (const ArcId arc : zone.arcs) {
      index_->zones.emplace(id_at<ResourceId>(node_count() + index_of(arc)), &zone);
    }
  }
}

Proximity::~Proximity() = default;

std::pair<const Node&, const Node&> Proximity::ends_of(ResourceId resource) const {
  const std::size_t i = index_of(resource);
  if (i < node_count()) return {layout_.nodes[i], layout_.nodes[i]};
  const Arc& arc = layout_.arcs[i - node_count()];
  return {layout_[arc.from], layout_[arc.to]};
}

void Proximity::candidates(ResourceId resource, std::vector<ResourceId>& found) const {
  found.clear();
  const auto ends = ends_of(resource);
  const auto on_a_level = [&](const Node& node) {
    return node.level == ends.first.level || node.level == ends.second.level;
  };
  const auto keep = [&](const BoundedResource& other) {
    const auto [from, to] = ends_of(other.second);
    if (on_a_level(from) || on_a_level(to)) found.push_back(other.second);
  };
  const Bounds reach =
      bounds_of(index_->motions(resource, straight_motion(ends, 0)), distance_ * 1.001);
  index_->tree.query(boost::geometry::index::intersects(reach),
                     boost::make_function_output_iterator(keep));
}

void Proximity::zone_mates(ResourceId resource, std::vector<ResourceId>& found) const {
  for (auto [entry, end] = index_->zones.equal_range(resource); entry != end; ++entry) {
    for (const NodeId node : entry->second->nodes) {
      found.push_back(id_at<ResourceId>(index_of(node)));
    }
    for (const ArcId arc : entry->second->arcs) {
      found.push_back(id_at<ResourceId>(node_count() + index_of(arc)));
    }
  }
}

std::optional<Range> Proximity::offsets(ResourceId a, double duration_a, ResourceId b,
                                        double duration_b) const {
  // Each pair is worked out in one order only, so that both directions round alike.
  const Motion first =
      a < b ? straight_motion(ends_of(a), duration_a) : straight_motion(ends_of(b), duration_b);
  const Motion second =
      a < b ? straight_motion(ends_of(b), duration_b) : straight_motion(ends_of(a), duration_a);
  const auto range = index_->curves.empty()
                         ? conflicting_offsets(first, second, distance_)
                         : conflicting_offsets(index_->motions(std::min(a, b), first),
                                               index_->motions(std::max(a, b), second), distance_);
  if (a < b) return range;
  if (!range) return std::nullopt;
  if (a != b) return Range{-range->high, -range->low};
  const double reach = std::max(range->high, -range->low);
  return Range{-reach, reach};
}

}  // namespace anchorsim
