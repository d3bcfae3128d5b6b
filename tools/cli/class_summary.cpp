#include "cli/class_summary.hpp"

#include <algorithm>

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

}  // namespace anchorsim::cli
