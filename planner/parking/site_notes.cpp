#include "anchorsim/planner/parking/site_notes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/parking/mix.hpp"
#include "anchorsim/planner/parking/site_graph.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::parking {
namespace {

std::string why_no_charger(const Layout& layout, const VehicleGroup& group) {
  if (std::ranges::none_of(layout.nodes, &Node::charger)) return "the layout has none";
  for (const auto& [node, reason] : group.out_of_reach) {
    if (layout[node].charger)
      return fmt::format("{} is out of reach, as {}", name_of(layout, node), reason);
  }
  return "there is none where they can park";
}

std::vector<LeftOut> unused_chargers(const SiteChoice& choice, const SiteWishes& wishes) {
  std::vector<LeftOut> unused;
  if (!wishes.has_batteries()) return unused;
  const Site& site = choice.site;
  const std::vector<bool> taken = flags_of(site.layout, places_of(site));
  for (const NodeId node : all_nodes(site.layout)) {
    if (!site.layout[node].charger || taken[index_of(node)]) continue;
    const auto mark = std::ranges::find(choice.unused_marks, node, &LeftOut::node);
    LeftOut out{node, "would be in the way of other vehicles", {}};
    if (mark != choice.unused_marks.end()) {
      out = *mark;
    } else if (site.layout[node].no_wait) {
      out.reason = no_parking_clause;
    } else if (std::ranges::count(wishes.barred_anchors, node) > 0) {
      out.reason = "is named by remove_anchor, so nobody may park there";
    } else if (std::ranges::count(choice.outside, node) > 0) {
      out.reason = "is outside the main strongly connected component";
    }
    unused.push_back(std::move(out));
  }
  return unused;
}

std::vector<std::string> charging_warnings(const Site& site, const SiteWishes& wishes) {
  std::vector<std::string> warnings;
  if (!wishes.has_batteries()) return warnings;
  const Fleet fleet = fleet_wished(wishes);
  const Areas areas(site, fleet);
  for (const Area& area : areas.all()) {
    for (const VehicleGroup& group : area.groups) {
      if (!fleet[group.id].battery) continue;
      std::string who = "the vehicles";
      if (!fleet[group.id].name.empty()) who += " of class " + in_quotes(fleet[group.id].name);
      if (areas.all().size() > 1) who += " in the area of " + name_of(site.layout, area.slots[0]);
      const std::size_t chargers = std::ranges::count_if(
          group.slots, [&](NodeId slot) { return site.layout[slot].charger; });
      if (chargers == 0) {
        warnings.push_back(
            fmt::format("{} have batteries but can reach no charger, so they may run flat: {}", who,
                        why_no_charger(site.layout, group)));
      } else if (chargers < group.vehicles && !area.has_spare_for(group)) {
        warnings.push_back(fmt::format(
            "{} share {}, but a charged one has no spare place to go to, so the others may run "
            "flat; add a parking place",
            who, count_of(chargers, "charger")));
      }
    }
  }
  return warnings;
}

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
  if (wishes.tops_up()) {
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
  append(notes, choice.charging_warnings);
  if (wishes.stay) {
    std::vector<bool> is_no_slot = flags_of(layout, places_of(site));
    is_no_slot.flip();
    list(nodes_where(site.stations, is_no_slot), "station",
         "where no vehicle can stay, so that it drives on to park");
  }
  return notes;
}

}  // namespace

void add_notes(SiteChoice& choice, const SiteWishes& wishes) {
  choice.unused_chargers = unused_chargers(choice, wishes);
  if (choice.problems.empty()) choice.charging_warnings = charging_warnings(choice.site, wishes);
  choice.notes = notes_on(choice.site.layout, wishes, choice);
}

}  // namespace anchorsim::parking
