#include <fmt/format.h>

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
  const Shadows shadows(choice.site.layout, check.fleet.buffer);
  const auto shadow_data = [&](NodeId anchor) {
    const Shadow shadow = shadows.of(anchor);
    return report::Json{{"nodes", shadow.nodes}, {"arcs", shadow.arcs}};
  };
  return report::page("layout", check.name, check.warnings,
                      {{"floor", report::floor_data(choice.site, check.fleet)},
                       {"shadows", column(choice.site.anchors, shadow_data)},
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
