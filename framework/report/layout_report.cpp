#include <fmt/format.h>

#include <set>

#include "anchorsim/framework/report/floor.hpp"
#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/models/spelling.hpp"
#include "anchorsim/planner/links/shadows.hpp"

namespace anchorsim {
namespace report {
namespace {

Json problem_data(const Problem& problem) {
  return {{"message", problem.message}, {"nodes", problem.nodes}};
}

Json misfit_data(const Misfit& misfit) {
  return {{"message", misfit.message},
          {"nodes", Json::array({misfit.from, misfit.to})},
          {"class", misfit.vehicle_class},
          {"overlap", misfit.overlap}};
}

/// With poses, a place or a lane is in a shadow if any way to be on it is.
Json shadows_data(const Site& site, const Fleet& fleet) {
  const std::optional<Layout> poses = pose_graph_of(site.layout, fleet.all_classes());
  const Layout& graph = poses ? *poses : site.layout;
  std::map<std::pair<NodeId, NodeId>, std::size_t> lanes;
  for (std::size_t i = 0; poses && i < site.layout.arcs.size(); ++i)
    lanes.emplace(std::pair(site.layout.arcs[i].from, site.layout.arcs[i].to), i);
  ShadowCache shadows(graph, fleet.all_classes());
  return column(site.anchors, [&](NodeId anchor) {
    const Shadow& shadow = shadows.of(anchor, fleet.buffer, fleet.buffer);
    std::set<NodeId> nodes;
    std::set<std::size_t> arcs;
    for (const NodeId node : shadow.nodes) nodes.insert(graph.place_of(node));
    for (const ArcId arc : shadow.arcs) {
      const auto lane =
          lanes.find({graph.place_of(graph[arc].from), graph.place_of(graph[arc].to)});
      if (!poses || lane != lanes.end()) arcs.insert(poses ? lane->second : index_of(arc));
    }
    return Json{{"nodes", nodes}, {"arcs", arcs}};
  });
}

std::vector<Problem> left_out_of(const SiteChoice& choice) {
  std::vector<Problem> all;
  const auto add = [&](std::string_view role, const LeftOut& place) {
    const std::string name = in_quotes(choice.site.layout[place.node].id);
    all.push_back({fmt::format("{} {} {}", role, name, place.reason), place.others});
    all.back().nodes.insert(all.back().nodes.begin(), place.node);
  };
  for (const LeftOut& station : choice.dropped_stations) add("Station", station);
  for (const LeftOut& mark : choice.unused_marks) add("Parking place", mark);
  return all;
}

}  // namespace
}  // namespace report

std::string layout_report(const SiteCheck& check) {
  using report::column;
  const SiteChoice& choice = check.choice;
  return report::page("layout", check.name, check.warnings,
                      {{"floor", report::floor_data(choice.site, check.fleet)},
                       {"shadows", report::shadows_data(choice.site, check.fleet)},
                       {"misfits", column(choice.misfits, report::misfit_data)},
                       {"slots", check.in_the_way},
                       {"vehicles", check.fleet.count},
                       {"rejected", column(check.rejections, report::rejection_data)},
                       {"maxFleet", check.capacity.max_fleet},
                       {"maxFleetAnchored", check.capacity.max_fleet_anchored},
                       {"advice", check.capacity.advice},
                       {"problems", column(choice.problems, report::problem_data)},
                       {"unreachable", choice.outside},
                       {"leftOut", column(report::left_out_of(choice), report::problem_data)}});
}

}  // namespace anchorsim
