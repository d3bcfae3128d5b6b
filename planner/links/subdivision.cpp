#include "anchorsim/planner/links/subdivision.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "anchorsim/models/course.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"
#include "anchorsim/planner/links/passages.hpp"
#include "anchorsim/planner/links/pieces.hpp"

namespace anchorsim {
namespace {

constexpr double most_pieces = 1e7;
constexpr double same_cut = 1e-9;

/// The cuts of a lane, shared by all arcs that follow its course so that a vehicle can turn back.
/// Fractions count from the node with the lower number.
struct LaneCuts {
  std::map<double, NodeId> nodes;

  NodeId& at(double fraction) {
    const auto near = nodes.lower_bound(fraction - same_cut);
    return near != nodes.end() && near->first <= fraction + same_cut ? near->second
                                                                     : nodes[fraction];
  }
};

/// A course from the node with the lower number.
struct LaneKey {
  NodeId first{};
  NodeId second{};
  std::vector<std::pair<double, double>> via;

  friend bool operator<(const LaneKey& a, const LaneKey& b) {
    return std::tie(a.first, a.second, a.via) < std::tie(b.first, b.second, b.via);
  }
};
using CutsByLane = std::map<LaneKey, LaneCuts>;

LaneKey lane_of(const Arc& arc) {
  LaneKey lane{std::min(arc.from, arc.to), std::max(arc.from, arc.to), {}};
  for (const Arc::Point point : arc.via) lane.via.emplace_back(point.x, point.y);
  if (arc.from > arc.to) std::ranges::reverse(lane.via);
  return lane;
}

/// A lane's course, measured in fractions of its drawn length.
class Ruler {
 public:
  Ruler(const Layout& layout, const LaneKey& lane) {
    Arc arc{lane.first, lane.second};
    for (const auto& [x, y] : lane.via) arc.via.push_back({x, y});
    points_ = course_of(layout, arc);
    const double length = drawn_length(layout, arc);
    for (std::size_t i = 1; i + 1 < points_.size(); ++i) {
      fractions_.push_back(fractions_.back() +
                           distance_between(points_[i - 1], points_[i]) / length);
    }
    fractions_.push_back(1);
  }

  /// A cut right on a bend would make a corner of it, and so add a stop.
  double off_the_bends(double fraction) const {
    const std::size_t i = piece_at(fraction);
    const double margin = (fractions_[i + 1] - fractions_[i]) / 100;
    if (i > 0) fraction = std::max(fraction, fractions_[i] + margin);
    return i + 2 < fractions_.size() ? std::min(fraction, fractions_[i + 1] - margin) : fraction;
  }

  Arc::Point point_at(double fraction) const {
    if (points_.size() == 1) return points_.front();
    const std::size_t i = piece_at(fraction);
    const double share = (fraction - fractions_[i]) / (fractions_[i + 1] - fractions_[i]);
    const Arc::Point a = points_[i];
    const Arc::Point b = points_[i + 1];
    return {a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
  }

  std::vector<Arc::Point> bends_between(double begin, double end) const {
    return {points_.begin() + static_cast<std::ptrdiff_t>(piece_at(begin)) + 1,
            points_.begin() + static_cast<std::ptrdiff_t>(piece_at(end)) + 1};
  }

 private:
  std::size_t piece_at(double fraction) const {
    return std::upper_bound(fractions_.begin() + 1, fractions_.end() - 1, fraction) -
           fractions_.begin() - 1;
  }

  std::vector<Arc::Point> points_;
  std::vector<double> fractions_{0};
};

double fraction_of(const Start& start) { return start.from < start.to ? start.at : 1 - start.at; }
bool mid_lane(const Start& start) { return start.at > 0 && start.at < 1; }

/// A hidden node serves both directions, so it cannot be in a zone that has only one of them.
std::set<LaneKey> lanes_partly_in_a_zone(const Layout& layout) {
  std::set<LaneKey> partly;
  if (layout.zones.empty()) return partly;
  std::vector<std::set<const Zone*>> zones_of(layout.arcs.size());
  for (const Zone& zone : layout.zones) {
    for (const ArcId arc : zone.arcs) zones_of[index_of(arc)].insert(&zone);
  }
  std::map<LaneKey, std::size_t> first_arc;
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    const auto lane = first_arc.emplace(lane_of(layout.arcs[i]), i).first;
    if (zones_of[lane->second] != zones_of[i]) partly.insert(lane->first);
  }
  return partly;
}

bool is_long_for(TurningCuts turning, double length) {
  return turning.spacing > 0 && length > 3 * turning.spacing;
}

CutsByLane plan_cuts(const Layout& layout, std::size_t pieces, double max_piece,
                     BrakingCuts braking, TurningCuts turning) {
  struct Wish {
    double count = 1;
    double ends = 0;   // As a fraction.
    double ticks = 0;  // For the whole lane, if cuts are to fall on them.
    bool forth = false;
    bool back = false;
    double spacing = 1;  // For turning round, as a fraction.
  };
  std::map<LaneKey, Wish> wishes;
  double total = 0;
  for (const Arc& arc : layout.arcs) {
    if (layout[arc.from].level != layout[arc.to].level || arc.from == arc.to) continue;
    Wish& wish = wishes[lane_of(arc)];
    const double length = drawn_length(layout, arc);
    const double by_length = max_piece > 0 ? std::ceil(length / max_piece - same_cut) : 1;
    if (length > 0) wish.count = std::max(static_cast<double>(pieces), by_length);
    total += wish.count;
    if (length > 0 && length_of(layout, arc) / wish.count >= 3 * braking.ends) {
      wish.ends = braking.ends / length_of(layout, arc);
    }
    (arc.from < arc.to ? wish.forth : wish.back) = true;
    const bool is_long = ((wish.forth && wish.back) || turning.one_way_too) && wish.count == 1 &&
                         is_long_for(turning, length);
    if (is_long) wish.spacing = turning.spacing / length;
    if (const double speed = is_long ? turning.speed : braking.speed; speed > 0) {
      wish.ticks = static_cast<double>(cruising_time(layout, arc, speed).ticks());
    }
  }
  if (total > most_pieces) {
    throw InputError("planner.subdivide would make more than ten million pieces; ask for fewer");
  }
  for (const LaneKey& lane : lanes_partly_in_a_zone(layout)) {
    if (wishes.contains(lane)) wishes[lane] = {};
  }
  CutsByLane cuts;
  for (const auto& [key, wish] : wishes) {
    LaneCuts& lane = cuts[key];
    lane.at(0) = key.first;
    lane.at(1) = key.second;
    const Ruler ruler(layout, key);
    const auto cut_at = [&, ticks = wish.ticks](double fraction) {
      lane.at(ruler.off_the_bends(ticks > 0 ? std::round(fraction * ticks) / ticks : fraction));
    };
    for (int i = 1; i < wish.count; ++i) cut_at(i / wish.count);
    for (const double fraction : {wish.ends, 1 - wish.ends}) cut_at(fraction);
    const double middle = 1 - 2 * wish.ends;
    const double turns = std::ceil(middle / wish.spacing - same_cut);
    for (int i = 1; i < turns; ++i) cut_at(wish.ends + middle * i / turns);
  }
  return cuts;
}

/// Of several lanes between the start's nodes, the straight one comes first.
CutsByLane::iterator lane_under(const Start& start, CutsByLane& cuts) {
  const LaneKey straight = lane_of({start.from, start.to});
  const auto lane = cuts.lower_bound(straight);
  const bool joins = lane != cuts.end() && lane->first.first == straight.first &&
                     lane->first.second == straight.second;
  return joins ? lane : cuts.end();
}

NodeId& node_under(const Start& start, const Layout& layout, CutsByLane::iterator lane) {
  return lane->second.at(Ruler(layout, lane->first).off_the_bends(fraction_of(start)));
}

void add_hidden_nodes(Layout& layout, CutsByLane& cuts) {
  for (auto& [key, lane] : cuts) {
    const Node a = layout[key.first];
    const Node b = layout[key.second];
    const Ruler ruler(layout, key);
    for (auto& [fraction, node] : lane.nodes) {
      if (fraction == 0 || fraction == 1) continue;
      node = id_at<NodeId>(layout.nodes.size());
      const Arc::Point point = ruler.point_at(fraction);
      layout.nodes.push_back({.id = a.id + " - " + b.id,
                              .x = point.x,
                              .y = point.y,
                              .level = a.level,
                              .no_wait = fraction < 0.5 ? a.no_wait : b.no_wait});
    }
  }
}

void add_pieces(Layout& layout, const Arc& arc, const LaneKey& key, const LaneCuts& lane) {
  const Ruler ruler(layout, key);
  for (auto end = std::next(lane.nodes.begin()); end != lane.nodes.end(); ++end) {
    const auto begin = std::prev(end);
    const double share = end->first - begin->first;
    Arc piece{begin->second,
              end->second,
              arc.length * share,
              arc.max_speed,
              Time::from_seconds(arc.min_time.seconds() * share),
              ruler.bends_between(begin->first, end->first),
              arc.only,
              arc.facing};
    if (arc.from > arc.to) {
      std::swap(piece.from, piece.to);
      std::ranges::reverse(piece.via);
    }
    if (layout[arc.from].pose && !layout[piece.to].pose) {
      const std::vector<Arc::Point> course = course_of(layout, piece);
      layout.nodes[index_of(piece.to)].pose = {
          piece.to, heading_on(arc.facing, course[course.size() - 2], course.back())};
    }
    layout.arcs.push_back(std::move(piece));
  }
}

/// Replaces the arcs by their pieces, which with the nodes between them take over their zones.
void cut_arcs(Layout& layout, const CutsByLane& cuts, std::size_t first_hidden) {
  std::vector<std::size_t> first_piece{0};
  for (const Arc& arc : std::exchange(layout.arcs, {})) {
    const auto lane = cuts.find(lane_of(arc));
    lane == cuts.end() ? layout.arcs.push_back(arc)
                       : add_pieces(layout, arc, lane->first, lane->second);
    first_piece.push_back(layout.arcs.size());
  }
  for (Zone& zone : layout.zones) {
    for (const ArcId arc : std::exchange(zone.arcs, {})) {
      for (auto i = first_piece[index_of(arc)]; i < first_piece[index_of(arc) + 1]; ++i) {
        zone.arcs.push_back(id_at<ArcId>(i));
        if (index_of(layout.arcs[i].to) >= first_hidden) zone.nodes.push_back(layout.arcs[i].to);
      }
    }
  }
}

}  // namespace

Subdivision subdivide(const Layout& layout, std::size_t pieces, double max_piece,
                      std::span<const Start> starts, BrakingCuts braking, TurningCuts turning) {
  Subdivision result{layout, {}};
  CutsByLane cuts;
  const auto is_long = [&](const Arc& arc) {
    return is_long_for(turning, drawn_length(layout, arc));
  };
  if (pieces > 1 || max_piece > 0 || braking.ends > 0 ||
      std::ranges::any_of(layout.arcs, is_long) ||
      std::any_of(starts.begin(), starts.end(), mid_lane)) {
    cuts = plan_cuts(layout, pieces, max_piece, braking, turning);
    for (std::size_t i = 0; i < starts.size(); ++i) {
      if (!mid_lane(starts[i])) continue;
      const auto lane = lane_under(starts[i], cuts);
      if (lane == cuts.end()) {
        throw InputError(name_of(id_at<VehicleId>(i)) + " starts between " +
                         in_quotes(layout[starts[i].from].id) + " and " +
                         in_quotes(layout[starts[i].to].id) +
                         ", but no lane on one level joins them");
      }
      node_under(starts[i], layout, lane);
    }
    add_hidden_nodes(result.layout, cuts);
    cut_arcs(result.layout, cuts, layout.nodes.size());
  }
  for (const Start& start : starts) {
    const NodeId end = start.at <= 0 ? start.from : start.to;
    result.starts.push_back(mid_lane(start) ? node_under(start, layout, lane_under(start, cuts))
                                            : end);
  }
  return result;
}

}  // namespace anchorsim
