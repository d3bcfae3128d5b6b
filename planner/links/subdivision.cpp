#include "anchorsim/planner/links/subdivision.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr double most_pieces = 1e7;
constexpr double same_cut = 1e-9;

/// The cuts between two nodes, shared by all arcs that join them so that a vehicle can turn back.
/// Fractions count from the node with the lower number.
struct LaneCuts {
  std::map<double, NodeId> nodes;

  NodeId& at(double fraction) {
    const auto near = nodes.lower_bound(fraction - same_cut);
    return near != nodes.end() && near->first <= fraction + same_cut ? near->second
                                                                     : nodes[fraction];
  }
};
using LaneEnds = std::pair<NodeId, NodeId>;
using CutsByLane = std::map<LaneEnds, LaneCuts>;

LaneEnds lane_of(NodeId a, NodeId b) { return std::minmax(a, b); }
double fraction_of(const Start& start) { return start.from < start.to ? start.at : 1 - start.at; }
bool mid_lane(const Start& start) { return start.at > 0 && start.at < 1; }

/// A hidden node serves both directions, so it cannot be in a zone that has only one of them.
std::set<LaneEnds> lanes_partly_in_a_zone(const Layout& layout) {
  std::set<LaneEnds> partly;
  if (layout.zones.empty()) return partly;
  std::vector<std::set<const Zone*>> zones_of(layout.arcs.size());
  for (const Zone& zone : layout.zones) {
    for (const ArcId arc : zone.arcs) zones_of[index_of(arc)].insert(&zone);
  }
  std::map<LaneEnds, std::size_t> first_arc;
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    const auto lane = first_arc.emplace(lane_of(layout.arcs[i].from, layout.arcs[i].to), i).first;
    if (zones_of[lane->second] != zones_of[i]) partly.insert(lane->first);
  }
  return partly;
}

CutsByLane plan_cuts(const Layout& layout, std::size_t pieces, double max_piece) {
  std::map<LaneEnds, double> counts;
  double total = 0;
  for (const Arc& arc : layout.arcs) {
    if (layout[arc.from].level != layout[arc.to].level || arc.from == arc.to) continue;
    const double length = straight_line(layout[arc.from], layout[arc.to]);
    const double by_length = max_piece > 0 ? std::ceil(length / max_piece - same_cut) : 1;
    const double count = length > 0 ? std::max(static_cast<double>(pieces), by_length) : 1;
    counts[lane_of(arc.from, arc.to)] = count;
    total += count;
  }
  if (total > most_pieces) {
    throw InputError("planner.subdivide would make more than ten million pieces; ask for fewer");
  }
  for (const LaneEnds& lane : lanes_partly_in_a_zone(layout)) {
    if (counts.contains(lane)) counts[lane] = 1;
  }
  CutsByLane cuts;
  for (const auto& [ends, count] : counts) {
    LaneCuts& lane = cuts[ends];
    lane.at(0) = ends.first;
    lane.at(1) = ends.second;
    for (int i = 1; i < count; ++i) lane.at(i / count);
  }
  return cuts;
}

void add_hidden_nodes(Layout& layout, CutsByLane& cuts) {
  for (auto& [ends, lane] : cuts) {
    const Node a = layout[ends.first];
    const Node b = layout[ends.second];
    for (auto& [fraction, node] : lane.nodes) {
      if (fraction == 0 || fraction == 1) continue;
      node = id_at<NodeId>(layout.nodes.size());
      layout.nodes.push_back({a.id + " - " + b.id, a.x + (b.x - a.x) * fraction,
                              a.y + (b.y - a.y) * fraction, a.level});
    }
  }
}

void add_pieces(Layout& layout, const Arc& arc, const LaneCuts& lane) {
  for (auto end = std::next(lane.nodes.begin()); end != lane.nodes.end(); ++end) {
    const auto begin = std::prev(end);
    const double share = end->first - begin->first;
    Arc piece{begin->second, end->second, arc.length * share, arc.max_speed,
              Time::from_seconds(arc.min_time.seconds() * share)};
    if (arc.from > arc.to) std::swap(piece.from, piece.to);
    layout.arcs.push_back(piece);
  }
}

/// Replaces the arcs by their pieces, which with the nodes between them take over their zones.
void cut_arcs(Layout& layout, const CutsByLane& cuts, std::size_t first_hidden) {
  std::vector<std::size_t> first_piece{0};
  for (const Arc& arc : std::exchange(layout.arcs, {})) {
    const auto lane = cuts.find(lane_of(arc.from, arc.to));
    lane == cuts.end() ? layout.arcs.push_back(arc) : add_pieces(layout, arc, lane->second);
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
                      std::span<const Start> starts) {
  Subdivision result{layout, {}};
  CutsByLane cuts;
  if (pieces > 1 || max_piece > 0 || std::any_of(starts.begin(), starts.end(), mid_lane)) {
    cuts = plan_cuts(layout, pieces, max_piece);
    for (std::size_t i = 0; i < starts.size(); ++i) {
      if (!mid_lane(starts[i])) continue;
      const auto lane = cuts.find(lane_of(starts[i].from, starts[i].to));
      if (lane == cuts.end()) {
        throw InputError(name_of(id_at<VehicleId>(i)) + " starts between " +
                         in_quotes(layout[starts[i].from].id) + " and " +
                         in_quotes(layout[starts[i].to].id) +
                         ", but no lane on one level joins them");
      }
      lane->second.at(fraction_of(starts[i]));
    }
    add_hidden_nodes(result.layout, cuts);
    cut_arcs(result.layout, cuts, layout.nodes.size());
  }
  for (const Start& start : starts) {
    const NodeId end = start.at <= 0 ? start.from : start.to;
    result.starts.push_back(
        mid_lane(start) ? cuts[lane_of(start.from, start.to)].at(fraction_of(start)) : end);
  }
  return result;
}

}  // namespace anchorsim
