#include "anchorsim/planner/parking/charger_notes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/parking/mix.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::siting {
namespace {

std::string why_no_charger(const Layout& layout, const Crew& crew) {
  if (std::ranges::none_of(layout.nodes, &Node::charger)) return "the layout has none";
  for (const auto& [node, reason] : crew.out_of_reach) {
    if (layout[node].charger)
      return fmt::format("{} is out of reach, as {}", name_of(layout, node), reason);
  }
  return "there is none where they can park";
}

}  // namespace

std::vector<LeftOut> unused_chargers(const SiteChoice& choice, const SiteWishes& wishes) {
  std::vector<LeftOut> unused;
  if (!wishes.has_batteries()) return unused;
  const Site& site = choice.site;
  const std::vector<NodeId>& slots = site.slots.empty() ? site.anchors : site.slots;
  const std::set<NodeId> taken(slots.begin(), slots.end());
  for (std::size_t i = 0; i < site.layout.nodes.size(); ++i) {
    const auto node = id_at<NodeId>(i);
    if (!site.layout[node].charger || taken.contains(node)) continue;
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
    for (const Crew& crew : area.crews) {
      if (!fleet[crew.id].battery) continue;
      std::string who = "the vehicles";
      if (!fleet[crew.id].name.empty()) who += " of class " + in_quotes(fleet[crew.id].name);
      if (areas.all().size() > 1) who += " in the area of " + name_of(site.layout, area.slots[0]);
      const std::size_t chargers =
          std::ranges::count_if(crew.slots, [&](NodeId slot) { return site.layout[slot].charger; });
      if (chargers == 0) {
        warnings.push_back(
            fmt::format("{} have batteries but can reach no charger, so they may run flat: {}", who,
                        why_no_charger(site.layout, crew)));
      } else if (chargers < crew.vehicles && !area.has_spare_for(crew)) {
        warnings.push_back(fmt::format(
            "{} share {}, but a charged one has no spare place to go to, so the others may run "
            "flat; add a parking place",
            who, count_of(chargers, "charger")));
      }
    }
  }
  return warnings;
}

}  // namespace anchorsim::siting
