#include "anchorsim/planner/links/proximity.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS  // Boost 1.74 includes some of its own.
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>
#include <map>

namespace anchorsim {
namespace {

/// Exactly one buffer apart is allowed, even where doubles make it look a hair less.
constexpr double rounding_allowance = 1e-9;

using Corner = boost::geometry::model::point<double, 2, boost::geometry::cs::cartesian>;
using Bounds = boost::geometry::model::box<Corner>;
using BoundedResource = std::pair<Bounds, ResourceId>;

Bounds bounds_of(const Node& a, const Node& b, double margin) {
  return {{std::min(a.x, b.x) - margin, std::min(a.y, b.y) - margin},
          {std::max(a.x, b.x) + margin, std::max(a.y, b.y) + margin}};
}

}  // namespace

struct Proximity::Index {
  boost::geometry::index::rtree<BoundedResource, boost::geometry::index::linear<16>> tree;
  std::multimap<ResourceId, const Zone*> zones;
};

Proximity::Proximity(const Layout& layout, double buffer)
    : layout_(layout), distance_(std::max(buffer - rounding_allowance, buffer / 2)) {
  std::vector<BoundedResource> all(layout.nodes.size() + layout.arcs.size());
  for (std::size_t i = 0; i < all.size(); ++i) {
    const auto [from, to] = ends_of(id_at<ResourceId>(i));
    all[i] = {bounds_of(from, to, 0), id_at<ResourceId>(i)};
  }
  index_ = std::make_unique<Index>(Index{{all.begin(), all.end()}, {}});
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
  const Bounds reach = bounds_of(ends.first, ends.second, distance_ * 1.001);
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
  const auto motion = [&](ResourceId resource, double duration) {
    const auto [from, to] = ends_of(resource);
    return Motion{{from.x, from.y}, {to.x, to.y}, duration};
  };
  // Each pair is worked out in one order only, so that both directions round alike.
  if (a < b) return conflicting_offsets(motion(a, duration_a), motion(b, duration_b), distance_);
  const auto range = conflicting_offsets(motion(b, duration_b), motion(a, duration_a), distance_);
  if (!range) return std::nullopt;
  if (a != b) return Range{-range->high, -range->low};
  const double reach = std::max(range->high, -range->low);
  return Range{-reach, reach};
}

}  // namespace anchorsim
