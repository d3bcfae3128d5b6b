#include "anchorsim/planner/links/proximity.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS  // Boost 1.74 includes some of its own.
#include <array>
#include <bit>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>
#include <map>
#include <unordered_map>

#include "anchorsim/planner/links/passages.hpp"
#include "anchorsim/planner/links/pieces.hpp"

namespace anchorsim {
namespace {

/// Exactly one buffer apart is allowed, even where doubles make it look a hair less.
constexpr double rounding_allowance = 1e-9;

using Corner = boost::geometry::model::point<double, 2, boost::geometry::cs::cartesian>;
using Bounds = boost::geometry::model::box<Corner>;
using BoundedResource = std::pair<Bounds, ResourceId>;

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

/// A resource as a straight line, kept apart from the layout's nodes, which are large.
struct Proximity::Chord {
  Point from;
  Point to;
  LevelId from_level;
  LevelId to_level;
};

/// Most sites repeat a few shapes, so the latest answers for pairs of straight motions are kept.
class Proximity::PairMemo {
 public:
  std::optional<Range> offsets(const Motion& a, const Motion& b, double distance) {
    const Shape shape{a.to.x - a.from.x,   a.to.y - a.from.y, b.from.x - a.from.x,
                      b.from.y - a.from.y, b.to.x - a.from.x, b.to.y - a.from.y,
                      a.duration,          b.duration};
    std::uint64_t hash = 0;
    for (const double number : shape) {
      hash = (std::rotl(hash, 23) ^ std::bit_cast<std::uint64_t>(number)) * 0x9e3779b97f4a7c15U;
    }
    Entry& entry = entries_[hash >> (64 - bits)];
    if (entry.shape != shape) {
      entry = {shape, conflicting_offsets({{}, {shape[0], shape[1]}, a.duration},
                                          {{shape[2], shape[3]}, {shape[4], shape[5]}, b.duration},
                                          distance)};
    }
    return entry.offsets;
  }

 private:
  static constexpr unsigned bits = 10;
  using Shape = std::array<double, 8>;  // As seen from the first motion's start.
  struct Entry {
    Shape shape{HUGE_VAL};
    std::optional<Range> offsets;
  };

  std::vector<Entry> entries_{std::size_t{1} << bits};
};

/// The passages of two bodies that are not both discs, each made on first use.
class Proximity::Outlines {
 public:
  Outlines(const Layout& layout, const Bodies& bodies, double speed)
      : layout_(layout),
        speed_(speed),
        own_{BodyShapes(bodies.own)},
        other_{BodyShapes(bodies.other)} {
    const auto key = [](const Body& body) {
      std::vector<double> numbers{body.radius, body.clearance};
      for (const Arc::Point corner : body.corners)
        numbers.insert(numbers.end(), {corner.x, corner.y});
      return numbers;
    };
    order_ = key(bodies.own) <=> key(bodies.other);
  }

  /// Each pair is worked out in one order only, so that both directions round alike.
  std::optional<Range> offsets(ResourceId a, double duration_a, ResourceId b, double duration_b,
                               double distance) {
    const bool alike = std::is_eq(order_);
    const std::span<const MovingShape> first = passage(own_, a);
    const std::span<const MovingShape> second = passage(alike ? own_ : other_, b);
    if (alike ? a < b : std::is_lt(order_))
      return conflicting_offsets(first, duration_a, second, duration_b, distance);
    const auto range = conflicting_offsets(second, duration_b, first, duration_a, distance);
    if (!range) return std::nullopt;
    if (!alike || a != b) return Range{-range->high, -range->low};
    const double reach = std::max(range->high, -range->low);
    return Range{-reach, reach};
  }

 private:
  struct Known {
    BodyShapes shapes;
    std::vector<std::vector<MovingShape>> passages;  // By resource.
  };

  std::span<const MovingShape> passage(Known& known, ResourceId resource) {
    const std::size_t nodes = layout_.nodes.size();
    known.passages.resize(nodes + layout_.arcs.size());
    const std::size_t i = index_of(resource);
    if (known.passages[i].empty()) {
      known.passages[i] = i < nodes ? known.shapes.on(layout_.nodes[i])
                                    : known.shapes.on(layout_, layout_.arcs[i - nodes], speed_);
    }
    return known.passages[i];
  }

  const Layout& layout_;
  double speed_;
  Known own_;
  Known other_;
  std::partial_ordering order_ = std::partial_ordering::equivalent;
};

struct Proximity::Index {
  std::vector<Chord> chords;  // By resource.
  PairMemo memo;
  boost::geometry::index::rtree<BoundedResource, boost::geometry::index::linear<16>> tree;
  std::multimap<ResourceId, const Zone*> zones;
  std::unordered_map<ResourceId, std::vector<Motion>> curves;

  Motion straight(ResourceId resource, double duration = 0) const {
    return {chords[index_of(resource)].from, chords[index_of(resource)].to, duration};
  }
  /// The pieces of a curve, or else `straight`.
  std::span<const Motion> motions(ResourceId resource, const Motion& straight) const {
    const auto curve = curves.find(resource);
    return curve == curves.end() ? std::span(&straight, 1) : curve->second;
  }
};

Proximity::Proximity(const Layout& layout, const Bodies& bodies, double speed)
    : layout_(layout),
      distance_(bodies.own.distance_from(bodies.other)),
      reach_(1.01 * (distance_ + bodies.own.reach() + bodies.other.reach())),
      index_(std::make_unique<Index>()) {
  distance_ = std::max(distance_ - rounding_allowance, bodies.are_discs() ? distance_ / 2 : -1);
  if (!bodies.are_discs()) outlines_ = std::make_unique<Outlines>(layout, bodies, speed);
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
  const auto add_chord = [&](const Node& from, const Node& to) {
    index_->chords.push_back({{from.x, from.y}, {to.x, to.y}, from.level, to.level});
  };
  index_->chords.reserve(all.size());
  for (const Node& node : layout.nodes) add_chord(node, node);
  for (const Arc& arc : layout.arcs) add_chord(layout[arc.from], layout[arc.to]);
  for (std::size_t i = 0; i < all.size(); ++i) {
    const auto id = id_at<ResourceId>(i);
    all[i] = {bounds_of(index_->motions(id, index_->straight(id)), 0), id};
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

void Proximity::candidates(ResourceId resource, std::vector<ResourceId>& found) const {
  found.clear();
  const Chord& own = index_->chords[index_of(resource)];
  const auto shared = [&](LevelId level) {
    return level == own.from_level || level == own.to_level;
  };
  const auto keep = [&](const BoundedResource& other) {
    const Chord& chord = index_->chords[index_of(other.second)];
    if (shared(chord.from_level) || shared(chord.to_level)) found.push_back(other.second);
  };
  const Bounds reach = bounds_of(index_->motions(resource, index_->straight(resource)), reach_);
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
  if (outlines_) return outlines_->offsets(a, duration_a, b, duration_b, distance_);
  // Each pair is worked out in one order only, so that both directions round alike.
  const Motion first = a < b ? index_->straight(a, duration_a) : index_->straight(b, duration_b);
  const Motion second = a < b ? index_->straight(b, duration_b) : index_->straight(a, duration_a);
  const bool curved =
      !index_->curves.empty() && (index_->curves.contains(a) || index_->curves.contains(b));
  const auto range = curved
                         ? conflicting_offsets(index_->motions(std::min(a, b), first),
                                               index_->motions(std::max(a, b), second), distance_)
                         : index_->memo.offsets(first, second, distance_);
  if (a < b) return range;
  if (!range) return std::nullopt;
  if (a != b) return Range{-range->high, -range->low};
  const double reach = std::max(range->high, -range->low);
  return Range{-reach, reach};
}

}  // namespace anchorsim
