#include "anchorsim/framework/layouts/builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/groups.hpp"
#include "anchorsim/framework/layouts/zones.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr double slowest_lane = 0.001;
/// Editors round the lengths that they state.
constexpr double stated_length_tolerance = 0.01;

/// False for NaN too.
bool is_within_reach(double metres) { return std::abs(metres) <= LayoutLimits::metres; }

std::string lane_label(const Layout& layout, const Arc& arc) {
  const auto [first, second] = std::minmax(layout[arc.from].id, layout[arc.to].id);
  return fmt::format("{} - {}", first, second);
}

}  // namespace

LayoutBuilder::LayoutBuilder(std::string file, LayoutOptions options)
    : file_(std::move(file)), options_(std::move(options)), unused_(options_) {
  layout_.levels.clear();
  if (options_.cell && !(*options_.cell > 0 && is_within_reach(*options_.cell))) {
    fail(0, fmt::format("\"cell\" must be a size above 0, not {}", *options_.cell));
  }
  if (options_.lift_time && *options_.lift_time < Time()) {
    fail(0, "\"lift_time\" must not be negative");
  }
}

void LayoutBuilder::fail(std::size_t line, std::string_view message) const {
  fail_at(file_, line, message);
}

std::optional<double> LayoutBuilder::cell() {
  unused_.cell.reset();
  return options_.cell;
}

Time LayoutBuilder::lift_time(std::size_t storeys) {
  unused_.lift_time.reset();
  if (!options_.lift_time) {
    note(
        fmt::format("a lift is taken to need {} s from one level to the next; set layout.lift_time",
                    LayoutOptions::default_lift_seconds));
  }
  const Time each =
      options_.lift_time.value_or(Time::from_seconds(LayoutOptions::default_lift_seconds));
  const Time ride(each.ticks() * static_cast<std::int64_t>(storeys));
  if (ride.seconds() > Time::max_seconds) {
    fail(0, fmt::format("\"lift_time\" is too long for a ride of {} levels", storeys));
  }
  return ride;
}

const LayoutOptions& LayoutBuilder::offer_graphs(std::vector<std::string> graphs) {
  graphs_ = std::move(graphs);
  unused_.graph.reset();
  unused_.classes.clear();
  return options_;
}

std::optional<NodeId> LayoutBuilder::find(const std::string& id) const {
  const std::optional<std::size_t> found = nodes_.exact(id);
  return found ? std::optional(id_at<NodeId>(*found)) : std::nullopt;
}

NodeId LayoutBuilder::node_named(const std::string& id, std::string_view referrer,
                                 std::size_t line) const {
  if (const std::optional<std::size_t> found = nodes_.find(id)) return id_at<NodeId>(*found);
  fail(line, fmt::format("{} names the node {}, which {}", referrer, in_quotes(id),
                         nodes_.why_not_found(id)));
}

LevelId LayoutBuilder::level(const std::string& name, std::size_t line) {
  std::vector<std::string>& levels = layout_.levels;
  const std::size_t index = find_name(levels, name).value_or(levels.size());
  if (index == LayoutLimits::levels) fail(line, fmt::format("has over {} levels", index));
  if (index == levels.size()) levels.push_back(name);
  return id_at<LevelId>(index);
}

NodeId LayoutBuilder::add_node(Node node, std::size_t line) {
  const std::size_t count = layout_.nodes.size();
  if (count == LayoutLimits::nodes) fail(line, fmt::format("has over {} nodes", count));
  if (trimmed(node.id).empty()) fail(line, "a node's id is empty");
  if (!is_within_reach(node.x) || !is_within_reach(node.y)) {
    fail(line, fmt::format("node {} is at ({}, {}), over {} km from the origin; check the units",
                           in_quotes(node.id), node.x, node.y, LayoutLimits::metres / 1000));
  }
  if (!nodes_.insert(node.id, count)) {
    fail(line, fmt::format("duplicate node id {}", in_quotes(node.id)));
  }
  node.x += 0.0;  // Turns -0 into 0.
  node.y += 0.0;
  layout_.nodes.push_back(std::move(node));
  return id_at<NodeId>(count);
}

void LayoutBuilder::check_curve(const Arc& arc, std::size_t line) {
  if (arc.via.empty()) return;
  const std::string lane = in_quotes(lane_label(layout_, arc));
  if (layout_[arc.from].level != layout_[arc.to].level) {
    fail(line, fmt::format("lane {} joins two levels, and a lift can have no \"via\"", lane));
  }
  if (arc.via.size() > LayoutLimits::via_points) {
    fail(line,
         fmt::format("the curve of lane {} needs over {} points; check its units, or split it",
                     lane, LayoutLimits::via_points));
  }
  if (!is_within_reach(length_of(layout_, arc))) {
    fail(line, fmt::format("the curve of lane {} is over {} km long; check its units", lane,
                           LayoutLimits::metres / 1000));
  }
  via_points_ += arc.via.size();
  if (via_points_ > LayoutLimits::all_via_points) {
    fail(line, fmt::format("its curves have over {} points in all", LayoutLimits::all_via_points));
  }
}

ArcId LayoutBuilder::add_arc(const Arc& arc, std::size_t line) {
  const std::size_t count = layout_.arcs.size();
  if (count == LayoutLimits::arcs) fail(line, fmt::format("has over {} arcs", count));
  if (arc.length < 0 || !is_within_reach(arc.length)) {
    fail(line,
         fmt::format("lane {} has the length {} m; it must be from 0 to {} km",
                     in_quotes(lane_label(layout_, arc)), arc.length, LayoutLimits::metres / 1000));
  }
  if (arc.max_speed && !(*arc.max_speed >= slowest_lane && std::isfinite(*arc.max_speed))) {
    fail(line, fmt::format("lane {} has the speed limit {} m/s; it must be at least {}",
                           in_quotes(lane_label(layout_, arc)), *arc.max_speed, slowest_lane));
  }
  check_curve(arc, line);
  layout_.arcs.push_back(arc);
  return id_at<ArcId>(count);
}

void LayoutBuilder::add_two_way(const Arc& arc, std::size_t line) {
  add_arc(arc, line);
  add_arc(opposite_of(arc), line);
}

void LayoutBuilder::add_alias(const std::string& name, NodeId node) {
  if (trimmed(name).empty()) return;
  if (name == "<<") return note("a name that YAML reserves is left out", name);
  std::optional<NodeId> owner = find(name);
  if (!owner) {
    const auto [entry, is_new] = aliases_.emplace(name, node);
    if (is_new) layout_.aliases.push_back({name, node});
    owner = entry->second;
  }
  if (*owner != node)
    note("names that several nodes share mean the first, or the node with that id", name);
}

void LayoutBuilder::add_station(NodeId node, Handles handles) {
  Node& marked = (*this)[node];
  marked.handles = marked.station && marked.handles != handles ? Handles::both : handles;
  marked.station = true;
}

void LayoutBuilder::name_station(const std::string& name, const std::vector<StationNode>& nodes) {
  if (nodes.empty()) return;
  const NodeId first = nodes.front().node;
  const std::size_t aliases = layout_.aliases.size();
  add_alias(name, first);
  if (std::ranges::all_of(nodes, [&](const StationNode& each) { return each.node == first; }))
    return;
  const std::string narrow = narrow_name(name);
  if (layout_.aliases.size() == aliases || narrow == narrow_name(layout_[first].id) ||
      !groups_.insert(narrow).second) {
    if (!narrow.empty())
      note("stations with several nodes are no groups where their names are taken", name);
    return;
  }
  const auto members_for = [&](Handles end) {
    Group group{name, {}, end};
    std::set<NodeId> seen;
    for (const auto& [node, handles] : nodes) {
      if (serves(handles, end) && seen.insert(node).second) group.nodes.push_back(node);
    }
    return group;
  };
  const Group pickups = members_for(Handles::pickup);
  const Group dropoffs = members_for(Handles::dropoff);
  if (pickups.nodes == dropoffs.nodes) return layout_.groups.push_back({name, pickups.nodes});
  if (!pickups.nodes.empty()) layout_.groups.push_back(pickups);
  if (!dropoffs.nodes.empty()) layout_.groups.push_back(dropoffs);
}

void LayoutBuilder::add_wall(Wall wall) {
  for (Arc::Point& point : wall.points) {
    if (!is_within_reach(point.x) || !is_within_reach(point.y)) {
      return note(fmt::format("walls over {} km from the origin are left out",
                              LayoutLimits::metres / 1000));
    }
    point = {point.x + 0.0, point.y + 0.0};  // Turns -0 into 0.
  }
  wall_points_ += wall.points.size();
  if (wall_points_ <= LayoutLimits::wall_points) layout_.walls.push_back(std::move(wall));
}

Zone& LayoutBuilder::zone_with_room(const std::string& name) {
  if (++zone_members_ > LayoutLimits::zone_members) refuse_large_zones(file_);
  const auto [entry, is_new] = zones_.emplace(narrow_name(name), layout_.zones.size());
  if (is_new) layout_.zones.push_back({name, {}, {}});
  return layout_.zones[entry->second];
}

void LayoutBuilder::add_to_zone(const std::string& name, NodeId node) {
  zone_with_room(name).nodes.push_back(node);
}

void LayoutBuilder::add_to_zone(const std::string& name, ArcId arc) {
  zone_with_room(name).arcs.push_back(arc);
}

void LayoutBuilder::let_anchors_wait() {
  for (Node& node : layout_.nodes) {
    if (!node.anchor || !node.no_wait) continue;
    node.no_wait = false;
    note("points marked both for parking and for never stopping are parking places", node.id);
  }
}

void LayoutBuilder::note_odd_arcs() {
  for (const Arc& arc : layout_.arcs) {
    if (arc.from == arc.to) note("lanes from a node to itself lead nowhere", layout_[arc.to].id);
    if (arc.length > 0 && arc.length + stated_length_tolerance < length_of(layout_, arc)) {
      note(arc.via.empty()
               ? "lanes stated to be shorter than the straight line take the straight line's length"
               : "curves stated to be shorter than they are drawn take the drawn length",
           lane_label(layout_, arc));
    }
  }
}

void LayoutBuilder::note_unused_options() {
  constexpr std::string_view remark = "settings that have no effect on this layout";
  if (unused_.cell) note(remark, "cell");
  const auto has_graph = [](const ClassGraph& each) { return !each.graph.empty(); };
  if (unused_.graph || std::ranges::any_of(unused_.classes, has_graph)) note(remark, "graph");
  if (unused_.lift_time) note(remark, "lift_time");
}

ImportedLayout LayoutBuilder::finish(std::string format) {
  if (layout_.nodes.empty()) fail(0, fmt::format("is read as {}, but has no nodes", format));
  if (layout_.levels.empty()) layout_.levels.emplace_back();
  complete_zones(layout_, file_);
  join_groups(layout_);
  let_anchors_wait();
  note_odd_arcs();
  note_unused_options();
  if (wall_points_ > LayoutLimits::wall_points) {
    layout_.walls = {};
    note(fmt::format("the walls have over {} points, and are left out", LayoutLimits::wall_points));
  }
  ImportedLayout result{std::move(layout_), std::move(format), notes_.lines()};
  result.graphs = std::move(graphs_);
  for (std::size_t i = 0; i < result.layout.nodes.size(); ++i) {
    if (result.layout.nodes[i].station) result.stations.push_back(id_at<NodeId>(i));
  }
  return result;
}

}  // namespace anchorsim
