#include "anchorsim/framework/api/check.hpp"

#include <algorithm>
#include <functional>
#include <iterator>

#include "anchorsim/framework/api/json.hpp"
#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/framework/scenario/planner_section.hpp"

namespace anchorsim::api {
namespace {

void add_area(const Layout& layout, const Area& area, ClassId id, bool charges,
              ClassSummary& summary) {
  const auto group = std::ranges::find(area.groups, id, &VehicleGroup::id);
  if (group == area.groups.end()) {
    for (const NodeId station : area.stations) {
      summary.out_of_reach.push_back({station, "no vehicle of the class is in its area", {}});
    }
    return;
  }
  std::ranges::copy(group->slots, std::back_inserter(summary.anchors));
  std::ranges::copy(group->stations, std::back_inserter(summary.stations));
  std::ranges::copy_if(group->slots, std::back_inserter(summary.chargers),
                       [&](NodeId slot) { return layout[slot].charger; });
  for (const auto& [node, reason] : group->out_of_reach) {
    if (charges || !layout[node].charger || std::ranges::count(area.stations, node) > 0) {
      summary.out_of_reach.push_back({node, reason, {}});
    }
  }
}

std::vector<ClassSummary> summarise_classes(const SiteCheck& check) {
  std::vector<ClassSummary> all;
  for (const Fleet& each : check.fleet.classes) {
    const auto id = id_at<ClassId>(all.size());
    ClassSummary& summary = all.emplace_back(
        ClassSummary{each.name, each.count, each.buffer, check.max_by_class[index_of(id)]});
    if (each.count == 0 || !check.ok()) continue;
    for (const Area& area : check.areas) {
      add_area(check.choice.site.layout, area, id, each.battery.has_value(), summary);
    }
  }
  return all;
}

std::vector<NodeId> chargers_in_use(const Site& site) {
  std::vector<NodeId> chargers = site.slots.empty() ? site.anchors : site.slots;
  std::erase_if(chargers, [&](NodeId node) { return !site.layout[node].charger; });
  return chargers;
}

Json node_ids(const Layout& layout, const std::vector<NodeId>& nodes) {
  return json_array(nodes, [&](NodeId node) { return layout[node].id; });
}

Json left_out_json(const Layout& layout, const std::vector<LeftOut>& places) {
  return json_array(places, [&](const LeftOut& each) -> Json {
    return {{"node", layout[each.node].id},
            {"reason", each.reason},
            {"nodes", node_ids(layout, each.others)}};
  });
}

Json class_json(const Layout& layout, const ClassSummary& summary) {
  const auto place_json = [&](const LeftOut& place) -> Json {
    return {{"node", layout[place.node].id}, {"reason", place.reason}};
  };
  return {{"name", summary.name},
          {"vehicles", summary.vehicles},
          {"buffer", summary.buffer},
          {"max_count", summary.max_count},
          {"anchors", node_ids(layout, summary.anchors)},
          {"chargers", node_ids(layout, summary.chargers)},
          {"stations", node_ids(layout, summary.stations)},
          {"out_of_reach", json_array(summary.out_of_reach, place_json)}};
}

}  // namespace

CheckResult check(const CheckRequest& request, Observer& observer) {
  require_no_plugin(request.rules.plugins, request.report);
  CheckResult result;
  result.report = {request.report, request.force, {request.file}};
  require_no_input(request.file, request.settings, request.report);
  Overrides overrides{request.settings};
  overrides.add("buffer", "fleet.buffer", request.buffer);
  overrides.add("cell", "layout.cell", request.cell);
  overrides.add("graph", "layout.graph", request.graph);
  const auto registry = load_rules(request.rules);

  result.check =
      check_site(request.file, overrides.settings, registry->make({}), overrides.origins);
  observer.warn_of_each(result.check.warnings);
  try {
    require_known_rules(*registry, result.check.planner, request.file, request.settings);
  } catch (const InputError& error) {
    observer.warn(error.message());  // The guarantee holds or fails whatever the rules are.
  }
  result.chargers = chargers_in_use(result.check.choice.site);
  result.classes = summarise_classes(result.check);
  return result;
}

std::string to_json(const CheckResult& result) {
  const SiteCheck& check = result.check;
  const Site& site = check.choice.site;
  const Layout& layout = site.layout;
  const auto area_json = [&](const Area& area) -> Json {
    return {{"vehicles", area.vehicles}, {"stations", node_ids(layout, area.stations)}};
  };
  const auto problem_json = [&](const Problem& problem) -> Json {
    return {{"message", problem.message}, {"nodes", node_ids(layout, problem.nodes)}};
  };
  const auto rejection_json = [](const Rejection& rejection) -> Json {
    return {{"demand", rejection.demand.id}, {"reason", rejection.reason}};
  };
  const auto misfit_json = [&](const Misfit& misfit) -> Json {
    const bool turns = misfit.from == misfit.to;
    return {{"class", check.fleet[misfit.vehicle_class].name},
            {"kind", turns ? "turn" : "lane"},
            {"nodes", node_ids(layout, turns ? std::vector{misfit.from}
                                             : std::vector{misfit.from, misfit.to})},
            {"overlap", misfit.overlap},
            {"message", misfit.message}};
  };
  return json_text(
      {{"ok", check.ok()},
       {"nodes", layout.nodes.size()},
       {"arcs", layout.arcs.size()},
       {"buffer", check.fleet.buffer},
       {"vehicles", check.fleet.count},
       {"execution", name_of(check.planner.execution.value_or(Execution::timed))},
       {"max_fleet", check.capacity.max_fleet},
       {"max_fleet_anchored", check.capacity.max_fleet_anchored},
       {"anchors", node_ids(layout, site.anchors)},
       {"slots", node_ids(layout, check.slots)},
       {"making_way", node_ids(layout, check.in_the_way)},
       {"areas", json_array(check.areas, area_json)},
       {"stations", node_ids(layout, site.stations)},
       {"problems", json_array(check.choice.problems, problem_json)},
       {"left_out", left_out_json(layout, check.choice.unused_marks)},
       {"dropped_stations", left_out_json(layout, check.choice.dropped_stations)},
       {"rejected", check.rejected},
       {"advice", check.capacity.advice},
       {"notes", check.choice.notes},
       {"classes", json_array(result.classes, std::bind_front(class_json, std::cref(layout)))},
       {"chargers", node_ids(layout, result.chargers)},
       {"unused_chargers", left_out_json(layout, check.choice.unused_chargers)},
       {"misfits", json_array(check.choice.misfits, misfit_json)},
       {"rejections", json_array(check.rejections, rejection_json)}});
}

void write_report(const CheckResult& result, Observer& observer) {
  if (result.report.wanted()) result.report.write(layout_report(result.check), observer);
}

}  // namespace anchorsim::api
