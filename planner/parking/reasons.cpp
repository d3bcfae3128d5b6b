#include "anchorsim/planner/parking/reasons.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/parking/mix.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::parking {
namespace {

Problem no_room_for_class(const SiteGraph& site, const SiteChoice& choice, const Housing& housing,
                          ClassId id) {
  const std::string name = in_quotes(site.classes[index_of(id)].name);
  if (std::ranges::none_of(site.areas,
                           [&](const AreaGraph& area) { return area.graph_of(id) != nullptr; })) {
    return {fmt::format(
        "class {} has no lanes that lead somewhere and back; see `only` on the layout's lanes",
        name)};
  }
  std::size_t count = 0;
  for (const AreaHousing& area : housing.areas) count += area.by_class[index_of(id)];
  return {fmt::format("too few anchors for class {}: on the lanes open to it there is room for {} "
                      "beside the other classes, at a buffer of {:.6g} m; lower its count, {}",
                      name, count_of(count, "vehicle"), site.classes[index_of(id)].buffer,
                      site.wishes.tops_up() ? "add parking places, or open more lanes to it"
                                            : "add anchors, or set layout.anchors to auto"),
          choice.site.anchors};
}

/// Says why nodes lie outside the components that vehicles work in.
class OutsiderReasons {
 public:
  OutsiderReasons(const SiteGraph& site, const std::vector<bool>& in_use)
      : site_(site), in_use_(in_use) {}

  bool is_in_used_area(NodeId node) const {
    const std::optional<std::size_t> area = site_.area_of(node);
    return area && in_use_[*area];
  }

  LeftOut of(NodeId node) {
    if (!is_in_used_area(node) && (site_.areas.size() > 1 || site_.barred)) {
      return {node, std::string(no_vehicle_clause)};
    }
    const ClassGraph& graph = site_.areas[site_.area_of(node).value_or(0)].graphs.front();
    std::string cause = "no lane joins it to the rest of the layout";
    if (reached(graph, along)[index_of(node)]) cause = "no lane leads back from it";
    if (reached(graph, against)[index_of(node)]) cause = "no lane leads to it from the rest";
    if (site_.layout.has_poses() || std::ranges::any_of(site_.classes, &Fleet::has_footprints)) {
      cause +=
          " that the vehicles can drive, with their size and the turns that they can make; see "
          "heading, no_turn, no_through, facing, reverse and max_turn";
    }
    return {node, "is outside the main strongly connected component: " + cause};
  }

 private:
  const std::vector<bool>& reached(const ClassGraph& graph, Direction way) {
    const auto [entry, is_new] = reached_.try_emplace({&graph, way}, graph.holds);
    std::vector<bool>& reached = entry->second;
    for (std::vector<NodeId> stack = is_new ? graph.nodes : std::vector<NodeId>();
         !stack.empty();) {
      const NodeId node = stack.back();
      stack.pop_back();
      for (const Neighbour step : graph.lanes.steps(way, node)) {
        if (!reached[index_of(step.node)]) stack.push_back(step.node);
        reached[index_of(step.node)] = true;
      }
    }
    return reached;
  }

  const SiteGraph& site_;
  const std::vector<bool>& in_use_;
  std::map<std::pair<const ClassGraph*, Direction>, std::vector<bool>> reached_;
};

/// Where lanes are barred, a station's reason names what keeps each class from it.
void explain_by_class(const SiteGraph& site, const std::vector<NodeId>& stations,
                      SiteChoice& choice) {
  Site all = choice.site;
  all.layout = site.layout;
  append(all.stations, stations);
  const Areas areas(all, fleet_wished(site.wishes));
  for (const NodeId station : stations) {
    if (const std::optional<std::string> reason = areas.why_unserved(station)) {
      choice.dropped_stations.push_back({station, *reason});
    } else {
      choice.site.stations.push_back(station);
    }
  }
}

}  // namespace

std::vector<Problem> problems_of(const SiteGraph& site, const AreaGraph& area,
                                 const Assessment& anchors) {
  const ClassGraph& graph = area.graphs.back();
  const ShadowMap& map = anchors.maps.back();
  const auto in_the_open = [&](NodeId node) {
    return map.places().size() == 1 || map.cover(node).clear();
  };
  std::vector<Problem> problems =
      anchor_problems(site.layout, graph.lanes.open(), map, map.places(),
                      nodes_where(graph.stations, in_the_open), 0);
  if (problems.empty() && !map.places().empty()) {
    problems.push_back(
        {graph.nodes.size() < 2
             ? "no two nodes can be reached from each other, so there is no room for two stations "
               "(assumption 1: the layout is strongly connected)"
             : "fewer than two nodes lie clear of the anchors, so there is no room for two "
               "stations (assumption 5: no station is at an anchor)",
         map.places()});
  }
  for (Problem& problem : problems) {
    if (site.areas.size() == 1) break;
    problem.message.insert(0, "in the area of " + name_of(site.layout, graph.nodes.front()) + ", ");
  }
  return problems;
}

Problem no_room_for_fleet(const SiteGraph& site, const SiteChoice& choice, const Housing& housing) {
  const SiteWishes& wishes = site.wishes;
  if (site.barred || !choice.site.kept_for.empty()) {
    return no_room_for_class(site, choice, housing, housing.left_over.value_or(ClassId{}));
  }
  Problem problem = too_few_anchors(choice.site.anchors, wishes.vehicles);
  if (!choice.site.slots.empty()) {
    problem.message = fmt::format("too few anchors for {}, and by making way there is room for {}",
                                  count_of(wishes.vehicles, "vehicle"), choice.room);
  }
  if (!wishes.tops_up()) {
    problem.message += "; lower fleet.count, add anchors, or set layout.anchors to auto";
    return problem;
  }
  const bool shaped = std::ranges::any_of(wishes.classes, &Fleet::has_footprints);
  const char* size = shaped ? "the footprint" : "fleet.buffer";
  problem.message +=
      shaped ? "; no room for more of these footprints was found"
             : fmt::format("; no room for more was found at a buffer of {} m", wishes.buffer);
  if (!choice.bottleneck) {
    problem.message += fmt::format(", so lower fleet.count or {}, or add parking places", size);
    return problem;
  }
  problem.message +=
      fmt::format(": {1} {2}, or lower fleet.count or {0}", size,
                  name_of(site.layout, choice.bottleneck->node), choice.bottleneck->reason);
  problem.nodes = {choice.bottleneck->node};
  append(problem.nodes, choice.bottleneck->others);
  return problem;
}

std::vector<LeftOut> stations_lost(const ClassGraph& graph, const ShadowMap& map,
                                   const Access& access) {
  const Layout& layout = graph.lanes.layout();
  std::vector<LeftOut> lost;
  if (access.missed.empty()) return lost;
  ObstacleFinder obstacles(layout, graph.lanes.open(), map);
  for (const auto& [anchor, station] : access.missed) {
    if (const Cover cover = map.cover(station); !cover.clear()) {
      const NodeId owner = map.places()[cover.first];
      lost.push_back({station, shadowed_by(layout, station, owner), {owner}});
      continue;
    }
    lost.push_back({station, "is cut off from anchor " + name_of(layout, anchor), {anchor}});
    if (const std::optional<NodeId> blocker = obstacles.between(anchor, station).parked) {
      lost.back().reason += " by a vehicle parked at anchor " + name_of(layout, *blocker);
      lost.back().others = {*blocker, anchor};
    }
  }
  return lost;
}

void account_for_the_rest(const SiteGraph& site, const std::vector<bool>& in_use,
                          SiteChoice& choice) {
  const Layout& layout = site.layout;
  const SiteWishes& wishes = site.wishes;
  OutsiderReasons outsiders(site, in_use);
  const auto is_outside = [&](NodeId node) {
    return !outsiders.is_in_used_area(node) ||
           !site.areas[site.area_of(node).value_or(0)].holds(node);
  };
  choice.outside = nodes_where(all_nodes(layout), is_outside);

  const std::vector<bool> is_station = flags_of(layout, choice.site.stations);
  std::vector<LeftOut> outside_stations;
  std::vector<NodeId> out_of_reach;
  for (const NodeId node : site.stations) {
    if (is_station[index_of(node)]) continue;
    if (site.barred && outsiders.is_in_used_area(node)) {
      if (!site.areas[site.area_of(node).value_or(0)].open) out_of_reach.push_back(node);
    } else if (is_outside(node)) {
      outside_stations.push_back(outsiders.of(node));
    }
  }
  append(outside_stations, choice.dropped_stations);
  choice.dropped_stations = std::move(outside_stations);
  if (!out_of_reach.empty() && choice.problems.empty())
    explain_by_class(site, out_of_reach, choice);

  std::vector<bool> settled = flags_of(layout, places_of(choice.site));
  std::erase_if(choice.unused_marks,
                [&](const LeftOut& mark) { return settled[index_of(mark.node)]; });
  for (const LeftOut& mark : choice.unused_marks) settled[index_of(mark.node)] = true;
  std::vector<bool> named = flags_of(layout, wishes.added_anchors);
  const bool listed = wishes.anchors == AnchorSource::listed;
  for (const NodeId node : wishes.listed_anchors)
    named[index_of(node)] = named[index_of(node)] || listed;
  for (const NodeId node : all_nodes(layout)) {
    const bool wished = named[index_of(node)] || (layout[node].anchor && !listed);
    if (!wished || settled[index_of(node)] || site.removed[index_of(node)]) continue;
    LeftOut mark{node, "is given up to make room for the fleet"};
    if (layout[node].no_wait) {
      mark.reason = no_parking_clause;
    } else if (is_outside(node)) {
      mark = site.barred ? LeftOut{node, "is not on the lanes that any class works on"}
                         : outsiders.of(node);
    } else if (const std::optional<NodeId> other = site.intrusion(node, wishes.buffer)) {
      mark = {node, "would block another area's lanes at " + name_of(layout, *other), {*other}};
    }
    choice.unused_marks.push_back(std::move(mark));
  }
}

}  // namespace anchorsim::parking
