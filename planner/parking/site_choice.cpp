#include "anchorsim/planner/parking/site_choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "anchorsim/planner/parking/area_choice.hpp"
#include "anchorsim/planner/parking/charger_notes.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim {
namespace siting {
namespace {

/// The reason for the first, and the names of the others.
std::string left_out_note(const Layout& layout, const std::vector<LeftOut>& all,
                          const std::string& noun, const std::string& fate) {
  std::vector<NodeId> others;
  for (const LeftOut& each : std::span(all).subspan(1)) others.push_back(each.node);
  const std::string first = name_of(layout, all.front().node) + " " + all.front().reason;
  const std::string rest = others.empty() ? "" : "; the rest: " + names_of(layout, others);
  return fmt::format("{} {}: {}{}", count_of(all.size(), noun), fate, first, rest);
}

std::vector<std::string> notes_on(const Layout& layout, const SiteWishes& wishes,
                                  const SiteChoice& choice) {
  std::vector<std::string> notes;
  const auto list = [&](const std::vector<NodeId>& nodes, const char* noun, const char* fate) {
    if (nodes.empty()) return;
    notes.push_back(
        fmt::format("{} {}: {}", count_of(nodes.size(), noun), fate, names_of(layout, nodes)));
  };
  list(choice.outside, "node", "outside the main strongly connected component, and so not used");
  if (!choice.dropped_stations.empty()) {
    notes.push_back(left_out_note(layout, choice.dropped_stations, "station", "dropped"));
  }
  std::vector<LeftOut> marks = choice.unused_marks;
  if (!choice.unused_chargers.empty()) {
    notes.push_back(left_out_note(layout, choice.unused_chargers, "charger", "not used"));
    std::erase_if(marks, [&](const LeftOut& mark) { return layout[mark.node].charger; });
  }
  if (!marks.empty()) notes.push_back(left_out_note(layout, marks, "marked place", "left out"));
  if (!choice.problems.empty()) return notes;
  list(choice.cut_off, "node", "cut off by the anchors, and so not among the stations");
  if (tops_up(wishes)) {
    std::vector<NodeId> added = choice.site.anchors;
    std::erase_if(added, [&](NodeId node) {
      return layout[node].anchor || std::ranges::count(wishes.added_anchors, node) > 0;
    });
    list(added, "anchor", "chosen automatically");
  }
  const Site& site = choice.site;
  if (choice.anchored_room < wishes.vehicles) {
    notes.push_back(fmt::format("with {} for {}, vehicles make way for each other among {}",
                                count_of(choice.anchored_room, "anchor"),
                                count_of(wishes.vehicles, "vehicle"),
                                count_of(site.slots.size(), "slot")));
  } else if (!wishes.stay && wishes.vehicles > 1 && !site.slots.empty() && wishes.has_batteries()) {
    notes.push_back("to get to the chargers, vehicles may make way for each other among " +
                    count_of(site.slots.size(), "slot"));
  }
  std::ranges::copy(choice.charging_warnings, std::back_inserter(notes));
  if (wishes.stay) {
    std::vector<bool> is_slot(layout.nodes.size());
    for (const NodeId slot : site.slots.empty() ? site.anchors : site.slots)
      is_slot[index_of(slot)] = true;
    std::vector<NodeId> others = site.stations;
    std::erase_if(others, [&](NodeId station) { return is_slot[index_of(station)]; });
    list(others, "station", "where no vehicle can stay, so that it drives on to park");
  }
  return notes;
}

void keep_groups_to_stations(Site& site) {
  std::vector<bool> is_station(site.layout.nodes.size());
  for (const NodeId node : site.stations) is_station[index_of(node)] = true;
  const auto dropped = [&](NodeId node) { return !is_station[index_of(node)]; };
  for (Group& group : site.layout.groups) {
    if (!std::ranges::all_of(group.nodes, dropped)) std::erase_if(group.nodes, dropped);
  }
}

}  // namespace
}  // namespace siting

void SiteWishes::suit(const Fleet& fleet) {
  vehicles = fleet.count;
  buffer = fleet.buffer;
  classes.assign(fleet.all_classes().begin(), fleet.all_classes().end());
  if (fleet.classes.empty()) classes.front().name.clear();
}

bool SiteWishes::has_batteries() const {
  return std::ranges::any_of(classes, [](const Fleet& each) { return each.battery && each.count; });
}

SiteChoice choose_site(Layout layout, const SiteWishes& wishes) {
  if (layout.nodes.empty()) return {.problems = {{"the layout has no nodes", {}}}};
  SiteChoice choice = siting::choose_in_areas(layout, wishes, siting::Care::thorough);
  choice.site.layout = std::move(layout);
  choice.unused_chargers = siting::unused_chargers(choice, wishes);
  if (choice.problems.empty()) {
    choice.charging_warnings = siting::charging_warnings(choice.site, wishes);
    siting::keep_groups_to_stations(choice.site);
  }
  choice.notes = siting::notes_on(choice.site.layout, wishes, choice);
  return choice;
}

}  // namespace anchorsim
