// The largest fleet that fits. Each piece of advice that gives a number has been tried out.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>
#include <set>
#include <utility>

#include "anchorsim/planner/parking/place_search.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim {
namespace parking {
namespace {

/// Trying a change means filling the layout again, which on larger ones takes too long.
constexpr std::size_t most_nodes_to_try_changes = 3'000;

/// Where a new bay is tried: in these directions, in eighths of a turn, and at these multiples of
/// the buffer.
constexpr std::array bay_directions{0, 2, 4, 6, 1, 3, 5, 7};
constexpr std::array bay_lengths{1.5, 3.0};
constexpr std::size_t most_bays_tried = 3;

SiteChoice fullest_choice(const Layout& layout, SiteWishes wishes, SlotSearch slots) {
  wishes.vehicles = Fleet::max_count;
  wishes.stay = false;
  return choose_places(layout, wishes, slots);
}

/// The layout with a dead end beside `node` that is clear of all else, if there is room for one.
std::optional<Layout> with_bay_beside(Layout layout, NodeId node, double buffer) {
  const auto bay = id_at<NodeId>(layout.nodes.size());
  layout.nodes.push_back({.id = "new bay", .level = layout[node].level});
  layout.arcs.insert(layout.arcs.end(), {{node, bay}, {bay, node}});
  const auto rounded = [](double metres) { return std::round(metres * 100) / 100 + 0.0; };
  for (const double length : bay_lengths) {
    for (const int eighths : bay_directions) {
      const double angle = std::numbers::pi * eighths / 4;
      layout.nodes.back().x = rounded(layout[node].x + length * buffer * std::cos(angle));
      layout.nodes.back().y = rounded(layout[node].y + length * buffer * std::sin(angle));
      const Shadow shadow = Shadows(layout, buffer).of(bay);
      if (shadow.nodes.size() == 1 && shadow.arcs.size() == 2) return layout;
    }
  }
  return std::nullopt;
}

/// The longest lane that is straight, flat and in no zone, if there is one.
std::optional<Arc> longest_plain_lane(const Layout& layout) {
  std::set<ArcId> in_zones;
  for (const Zone& zone : layout.zones) in_zones.insert(zone.arcs.begin(), zone.arcs.end());
  std::optional<Arc> longest;
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    const Arc& arc = layout.arcs[i];
    if (!arc.via.empty() || layout[arc.from].level != layout[arc.to].level ||
        in_zones.contains(id_at<ArcId>(i)))
      continue;
    if (!longest || length_of(layout, arc) > length_of(layout, *longest)) longest = arc;
  }
  return longest;
}

Layout with_node_between(Layout layout, NodeId a, NodeId b) {
  const auto middle = id_at<NodeId>(layout.nodes.size());
  layout.nodes.push_back({"new node", std::midpoint(layout[a].x, layout[b].x),
                          std::midpoint(layout[a].y, layout[b].y), layout[a].level});
  std::vector<Arc> second_halves;
  for (Arc& arc : layout.arcs) {
    if (std::minmax(arc.from, arc.to) != std::minmax(a, b) || !arc.via.empty()) continue;
    second_halves.push_back({middle, std::exchange(arc.to, middle)});
    second_halves.back().only = arc.only;
    second_halves.back().facing = arc.facing;
  }
  layout.arcs.insert(layout.arcs.end(), second_halves.begin(), second_halves.end());
  return layout;
}

Layout with_two_way_lanes(Layout layout) {
  std::set<std::pair<NodeId, NodeId>> joined;
  for (const Arc& arc : layout.arcs) joined.emplace(arc.from, arc.to);
  for (const Arc& arc : std::vector(layout.arcs)) {
    if (!joined.emplace(arc.to, arc.from).second) continue;
    layout.arcs.push_back(opposite_of(arc));
    layout.arcs.back().facing = arc.facing;
  }
  return layout;
}

class Adviser {
 public:
  Adviser(const Layout& layout, const SiteWishes& wishes, Capacity& capacity)
      : layout_(layout), wishes_(wishes), capacity_(capacity) {}

  void try_automatic_anchors() {
    SiteWishes changed = wishes_;
    changed.anchors = AnchorSource::automatic;
    offer("letting anchors be chosen (layout.anchors: auto)", layout_, changed);
  }

  void try_smaller_buffers() {
    for (const double share : {0.75, 0.5}) {
      SiteWishes changed = wishes_;
      const std::string metres = fmt::format("{:.2g}", wishes_.buffer * share);
      changed.buffer = std::stod(metres);
      if (offer("a buffer of " + metres + " m", layout_, changed)) return;
    }
  }

  void try_two_way_lanes() {
    const Layout changed = with_two_way_lanes(layout_);
    const std::size_t count = changed.arcs.size() - layout_.arcs.size();
    if (count == 0) return;
    offer("opening the " + count_of(count, "one-way lane") + " both ways", changed, wishes_);
  }

  /// Gives up the stations that keep marked places from being anchors.
  void try_fewer_stations() {
    const SiteChoice choice = choose_places(layout_, wishes_, SlotSearch::none);
    std::set<NodeId> blocked;
    for (const LeftOut& mark : choice.unused_marks) {
      blocked.insert(mark.others.begin(), mark.others.end());
    }
    std::vector<NodeId> kept;
    std::vector<NodeId> given_up;
    for (const NodeId station : choice.site.stations) {
      (blocked.contains(station) ? given_up : kept).push_back(station);
    }
    if (given_up.empty() || given_up.size() > kept.size() || kept.size() < 2) return;
    SiteWishes changed = wishes_;
    changed.stations = std::move(kept);
    offer("leaving " + names_of(layout_, given_up) + " out of the stations", layout_, changed);
  }

  void try_a_bay(const SiteChoice& fullest) {
    std::vector<NodeId> places = fullest.site.stations;
    if (fullest.bottleneck) places.insert(places.begin(), fullest.bottleneck->node);
    places.resize(std::min(places.size(), most_bays_tried));
    for (const NodeId place : places) {
      const std::optional<Layout> changed = with_bay_beside(layout_, place, wishes_.buffer);
      if (!changed) continue;
      const Node& bay = changed->nodes.back();
      const std::string change =
          fmt::format("a parking bay at ({}, {}), on a two-way lane from {},", bay.x, bay.y,
                      name_of(layout_, place));
      if (offer(change, *changed, wishes_)) return;
    }
  }

  void try_a_node() {
    const std::optional<Arc> lane = longest_plain_lane(layout_);
    if (!lane) return;
    offer("a node half-way from " + name_of(layout_, lane->from) + " to " +
              name_of(layout_, lane->to),
          with_node_between(layout_, lane->from, lane->to), wishes_);
  }

 private:
  bool offer(const std::string& change, const Layout& layout, const SiteWishes& wishes) {
    const SiteChoice changed = fullest_choice(layout, wishes, SlotSearch::quick);
    const bool more = changed.room > capacity_.max_fleet;
    const bool more_anchors = changed.anchored_room > capacity_.max_fleet_anchored;
    if (!more && !more_anchors) return false;
    std::string line = change + " makes room for " +
                       count_of(more ? changed.room : changed.anchored_room, "vehicle");
    if (!more) {
      line += " without making way";
    } else if (more_anchors && changed.anchored_room < changed.room) {
      line += fmt::format(", or {} without making way", changed.anchored_room);
    }
    capacity_.advice.push_back(std::move(line));
    return true;
  }

  const Layout& layout_;
  const SiteWishes& wishes_;
  Capacity& capacity_;
};

}  // namespace
}  // namespace parking

Capacity survey_capacity(const Layout& layout, const SiteWishes& wishes) {
  if (layout.nodes.empty()) return {};
  const SiteChoice fullest = parking::fullest_choice(layout, wishes, parking::SlotSearch::thorough);
  Capacity capacity{
      fullest.room, {}, fullest.anchored_room, fullest.site.slots, fullest.site.anchors};
  if (capacity.slots.empty()) capacity.anchors_among_slots.clear();
  if (capacity.max_fleet == Fleet::max_count) return capacity;

  parking::Adviser adviser(layout, wishes, capacity);
  const bool tops_up = wishes.tops_up();
  const bool small = layout.nodes.size() <= parking::most_nodes_to_try_changes;
  if (!tops_up || (small && wishes.own_marks && wishes.anchors == AnchorSource::standard)) {
    adviser.try_automatic_anchors();
  }
  if (small) {
    if (std::ranges::none_of(wishes.classes, &Fleet::has_footprints)) adviser.try_smaller_buffers();
    adviser.try_two_way_lanes();
    adviser.try_fewer_stations();
    if (tops_up) adviser.try_a_bay(fullest);
    if (tops_up && !fullest.site.slots.empty()) adviser.try_a_node();
  }
  capacity.advice.push_back(
      fmt::format("each new parking bay adds one: a dead end on a two-way lane, at least {:.6g} m "
                  "from every other "
                  "lane, station and anchor{}",
                  wishes.buffer, capacity.slots.empty() ? "" : ", off a node that is no slot"));
  return capacity;
}

}  // namespace anchorsim
