#include "cli/class_summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "anchorsim/models/spelling.hpp"
#include "anchorsim/planner/parking/wording.hpp"
#include "cli/console.hpp"

namespace anchorsim::cli {
namespace {

void add_area(const Layout& layout, const Area& area, ClassId id, bool charges,
              ClassSummary& summary) {
  const auto crew = std::ranges::find(area.crews, id, &Crew::id);
  if (crew == area.crews.end()) {
    for (const NodeId station : area.stations) {
      summary.out_of_reach.push_back({station, "no vehicle of the class is in its area", {}});
    }
    return;
  }
  std::ranges::copy(crew->slots, std::back_inserter(summary.anchors));
  std::ranges::copy(crew->stations, std::back_inserter(summary.stations));
  std::ranges::copy_if(crew->slots, std::back_inserter(summary.chargers),
                       [&](NodeId slot) { return layout[slot].charger; });
  for (const auto& [node, reason] : crew->out_of_reach) {
    if (charges || !layout[node].charger || std::ranges::count(area.stations, node) > 0) {
      summary.out_of_reach.push_back({node, reason, {}});
    }
  }
}

}  // namespace

std::vector<ClassSummary> summarise_classes(const SiteCheck& check) {
  std::vector<ClassSummary> all;
  for (const Fleet& each : check.fleet.all_classes()) {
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

Json node_ids_json(const Layout& layout, const std::vector<NodeId>& nodes) {
  Json ids = Json::array();
  for (const NodeId node : nodes) ids.push(layout[node].id);
  return ids;
}

Json classes_json(const SiteCheck& check) {
  const Layout& layout = check.choice.site.layout;
  Json list = Json::array();
  if (check.fleet.classes.empty()) return list;
  for (const ClassSummary& each : summarise_classes(check)) {
    Json out_of_reach = Json::array();
    for (const LeftOut& place : each.out_of_reach) {
      out_of_reach.push(Json::object({{"node", layout[place.node].id}, {"reason", place.reason}}));
    }
    list.push(Json::object({{"name", each.name},
                            {"vehicles", each.vehicles},
                            {"buffer", each.buffer},
                            {"max_count", each.max_count},
                            {"anchors", node_ids_json(layout, each.anchors)},
                            {"chargers", node_ids_json(layout, each.chargers)},
                            {"stations", node_ids_json(layout, each.stations)},
                            {"out_of_reach", out_of_reach}}));
  }
  return list;
}

std::string counted_names(const Layout& layout, const std::vector<NodeId>& nodes,
                          const std::string& remark) {
  if (nodes.empty()) return "none";
  return fmt::format("{}{}: {}", nodes.size(), remark, siting::names_of(layout, nodes));
}

void print_class(const Layout& layout, const ClassSummary& summary, bool makes_way) {
  fmt::print("\nClass {}\n", in_quotes(summary.name));
  std::vector<std::vector<std::string>> rows{
      {"  Vehicles", fmt::format("{}, at a buffer of {} m", summary.vehicles, summary.buffer)}};
  if (!summary.anchors.empty()) {
    rows.push_back({makes_way ? "  Slots" : "  Anchors", counted_names(layout, summary.anchors)});
    rows.push_back({"  Chargers", counted_names(layout, summary.chargers)});
    rows.push_back({"  Stations", counted_names(layout, summary.stations)});
  }
  std::map<std::string, std::vector<NodeId>> by_reason;
  for (const LeftOut& place : summary.out_of_reach) by_reason[place.reason].push_back(place.node);
  std::size_t shown = 0;
  for (const auto& [reason, nodes] : by_reason) {
    const bool last = ++shown > most_lines_in_a_check_list;
    rows.push_back({shown == 1 ? "  Out of reach" : "",
                    last ? "and more: --json has all"
                         : one_line(siting::names_of(layout, nodes) + ": " + reason)});
    if (last) break;
  }
  print_table(rows);
}

}  // namespace anchorsim::cli
