#include "anchorsim/planner/poses/pose_graph.hpp"

#include <set>
#include <utility>

#include "anchorsim/planner/links/components.hpp"
#include "anchorsim/planner/poses/pose_builder.hpp"

namespace anchorsim {
namespace {

/// How good a pose is to rest in. Higher is better, and earlier numbers count for more.
using Merit = std::vector<double>;

/// Adds how many places each class can work at in the pose's strongly connected component. A mirror
/// image of the main component may be just as large, so ties go to the one with the first arc.
void rate_components(const PoseList& list, std::size_t classes, bool through_all,
                     std::vector<Merit>& merits) {
  const Layout& graph = list.graph;
  const std::size_t size_at = merits.front().size();
  for (Merit& merit : merits) merit.push_back(0);
  for (std::size_t id = 0; id < classes; ++id) {
    std::vector<bool> open;
    for (const Arc& arc : graph.arcs) {
      open.push_back(list.facts[open.size()].open[id] &&
                     (through_all || (!graph[arc.from].no_through && !graph[arc.to].no_through)));
    }
    const std::vector<std::uint32_t> component = components_of(graph, open);
    std::vector<double> places(component.size());
    std::vector<std::optional<NodeId>> last_counted(component.size());
    for (std::size_t i = 0; i < component.size(); ++i) {
      const NodeId place = graph.place_of(id_at<NodeId>(i));
      if (may_work_in(graph.nodes[i]) && std::exchange(last_counted[component[i]], place) != place)
        ++places[component[i]];
    }
    std::vector<double> first_arc(component.size(), HUGE_VAL);
    for (std::size_t i = open.size(); i-- > 0;) {
      const std::uint32_t own = component[index_of(graph.arcs[i].from)];
      if (open[i] && own == component[index_of(graph.arcs[i].to)])
        first_arc[own] = static_cast<double>(i);
    }
    for (std::size_t i = 0; i < merits.size(); ++i) {
      merits[i][size_at] += places[component[i]];
      merits[i].push_back(-first_arc[component[i]]);
    }
  }
}

/// By place, the pose in which vehicles start and park there. It is one from which they can get to
/// most places and back, and of those one in which they can drive straight off, forwards.
std::vector<std::size_t> resting_poses(const PoseList& list, std::size_t places,
                                       std::size_t classes) {
  const Layout& graph = list.graph;
  std::vector<Merit> merits;
  for (const Node& pose : graph.nodes) merits.push_back({may_work_in(pose) ? 1.0 : 0.0});
  rate_components(list, classes, true, merits);
  if (std::ranges::any_of(graph.nodes, &Node::no_through))
    rate_components(list, classes, false, merits);
  for (Merit& merit : merits) merit.push_back(-HUGE_VAL);
  for (std::size_t i = graph.arcs.size(); i-- > 0;) {
    if (graph.arcs[i].facing == Facing::forward)
      merits[index_of(graph.arcs[i].from)].back() = -static_cast<double>(i);
  }
  std::vector<std::size_t> best(places, SIZE_MAX);
  for (std::size_t i = 0; i < merits.size(); ++i) {
    std::size_t& known = best[index_of(graph.place_of(id_at<NodeId>(i)))];
    if (known == SIZE_MAX || merits[i] > merits[known]) known = i;
  }
  return best;
}

/// Gives each resting pose its place's number, and leaves out the other poses that have no arc.
void put_resting_poses_first(PoseList& list, const std::vector<std::size_t>& resting) {
  const std::vector<Node> poses = std::exchange(list.graph.nodes, {});
  std::vector<std::optional<NodeId>> numbers(poses.size());
  const auto number_of = [&](std::size_t pose) {
    if (numbers[pose]) return *numbers[pose];
    Node& node = list.graph.nodes.emplace_back(poses[pose]);
    if (list.graph.nodes.size() > resting.size()) node.anchor = node.station = false;
    return numbers[pose].emplace(id_at<NodeId>(list.graph.nodes.size() - 1));
  };
  for (const std::size_t pose : resting) number_of(pose);
  for (Arc& arc : list.graph.arcs) {
    arc.from = number_of(index_of(arc.from));
    arc.to = number_of(index_of(arc.to));
  }
}

void copy_zones(const Layout& layout, PoseList& list) {
  if (layout.zones.empty()) return;
  Layout& graph = list.graph;
  std::multimap<NodeId, NodeId> poses;
  std::multimap<NodeId, ArcId> turns;
  std::multimap<ArcId, ArcId> drives;
  for (std::size_t i = 0; i < graph.nodes.size(); ++i)
    poses.emplace(graph.place_of(id_at<NodeId>(i)), id_at<NodeId>(i));
  for (std::size_t i = 0; i < graph.arcs.size(); ++i) {
    if (const std::optional<ArcId> lane = list.facts[i].lane) {
      drives.emplace(*lane, id_at<ArcId>(i));
    } else {
      turns.emplace(graph.place_of(graph.arcs[i].from), id_at<ArcId>(i));
    }
  }
  const auto add = [](const auto& copies, const auto& originals, auto& members) {
    for (const auto original : originals) {
      for (auto [copy, end] = copies.equal_range(original); copy != end; ++copy)
        members.push_back(copy->second);
    }
    std::ranges::sort(members);
  };
  for (const Zone& zone : layout.zones) {
    Zone& copy = graph.zones.emplace_back(Zone{zone.name});
    add(poses, zone.nodes, copy.nodes);
    add(turns, zone.nodes, copy.arcs);
    add(drives, zone.arcs, copy.arcs);
  }
}

/// A pose in a wall has no arcs, but a vehicle could still be given it as a site of its own.
void bar_rest_in_walls(const Layout& layout, std::span<const Fleet> classes, Layout& graph) {
  std::vector<bool> has_arc(graph.nodes.size());
  for (const Arc& arc : graph.arcs) has_arc[index_of(arc.from)] = has_arc[index_of(arc.to)] = true;
  const WallMap walls(layout);
  for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
    Node& pose = graph.nodes[i];
    pose.no_wait |= !has_arc[i] && std::ranges::any_of(classes, [&](const Fleet& each) {
      return each.count > 0 && walls.touches(each, pose);
    });
  }
}

bool meets_walls(const Layout& layout, std::span<const Fleet> classes) {
  return !layout.walls.empty() && std::ranges::any_of(classes, &Fleet::has_footprints);
}

}  // namespace

bool needs_poses(const Layout& layout, std::span<const Fleet> classes) {
  const auto has_lanes = [&](Facing facing) {
    return std::ranges::count(layout.arcs, facing, &Arc::facing) > 0;
  };
  const bool has_headings =
      std::ranges::any_of(layout.nodes, [](const Node& node) { return !!node.heading; });
  const bool bars_turns = std::ranges::any_of(layout.nodes, &Node::no_turn);
  return std::ranges::any_of(classes, [&](const Fleet& each) {
    if (each.count == 0) return false;
    if (bars_turns || !each.is_round() || each.max_turn ||
        (each.speed_reverse && each.may_reverse()))
      return true;
    // An ideal disc can always face as it is told, in no time.
    return each.has_motion_limits() && (has_headings || has_lanes(Facing::backward) ||
                                        (each.reverse && has_lanes(Facing::forward)));
  });
}

std::optional<Layout> pose_graph_of(const Layout& layout, std::span<const Fleet> classes) {
  if (layout.has_poses() || (!needs_poses(layout, classes) && !meets_walls(layout, classes)))
    return std::nullopt;
  PoseList list = list_poses(layout, classes);
  Layout& graph = list.graph;
  if (graph.has_poses())
    put_resting_poses_first(list, resting_poses(list, layout.nodes.size(), classes.size()));
  if (meets_walls(layout, classes)) bar_rest_in_walls(layout, classes, graph);
  copy_zones(layout, list);
  graph.levels = layout.levels;
  const auto in_use = static_cast<std::size_t>(
      std::ranges::count_if(classes, [](const Fleet& each) { return each.count > 0; }));
  for (std::size_t i = 0; i < graph.arcs.size(); ++i) {
    const PoseList::Classes open = list.facts[i].open;
    graph.arcs[i].only.clear();
    for (std::size_t id = 0; id < classes.size() && open.count() < in_use; ++id) {
      if (open[id]) graph.arcs[i].only.push_back(classes[id].name);
    }
  }
  return std::move(graph);
}

std::vector<Misfit> misfits_of(const Layout& layout, std::span<const Fleet> classes) {
  if (!meets_walls(layout, classes)) return {};
  std::vector<Misfit> misfits = list_poses(layout, classes, true).misfits;
  std::set<std::tuple<ClassId, NodeId, NodeId>> seen;
  std::erase_if(misfits, [&](const Misfit& each) {
    return !seen.emplace(each.vehicle_class, std::min(each.from, each.to),
                         std::max(each.from, each.to))
                .second;
  });
  return misfits;
}

}  // namespace anchorsim
