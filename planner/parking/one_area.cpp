// The choice within one area: anchors if there are enough, and else slots.
#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "anchorsim/planner/parking/area_choice.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::siting {
namespace {

SiteChoice choice_of_anchors(const Selection& selection) {
  const Assessment& assessment = selection.assessment;
  SiteChoice choice{.problems = assessment.problems(),
                    .dropped_stations = selection.outside_stations,
                    .unused_marks = selection.unused_marks};
  choice.site.anchors = assessment.anchors();
  choice.site.stations = assessment.kept();
  choice.room = choice.anchored_room = assessment.viable() ? assessment.anchors().size() : 0;
  if (selection.wanted.open) {
    if (assessment.viable()) choice.cut_off = assessment.lost();
  } else if (assessment.viable()) {
    for (LeftOut& loss : assessment.explain_losses()) {
      choice.dropped_stations.push_back(std::move(loss));
    }
  } else {
    // The anchors are at fault, not the stations.
    for (const NodeId station : assessment.lost()) choice.site.stations.push_back(station);
  }
  return choice;
}

void adopt_slots(const Layout& layout, SlotChoice slots, const Selection& selection,
                 SiteChoice& choice) {
  for (const NodeId anchor : choice.site.anchors) {
    if (!layout[anchor].anchor) continue;
    choice.unused_marks.push_back({anchor, "is given up to make room for more slots", {}});
  }
  const std::set<NodeId> taken(slots.slots.begin(), slots.slots.end());
  std::erase_if(choice.unused_marks,
                [&](const LeftOut& mark) { return taken.contains(mark.node); });
  choice.room = std::max(choice.room, slots.room());
  choice.site = {{}, std::move(slots.anchors), std::move(slots.stations), std::move(slots.slots)};
  choice.problems.clear();
  choice.cut_off.clear();
  choice.dropped_stations = selection.outside_stations;
}

/// With `by_making_way`, slots are taken even if there are enough anchors.
SiteChoice choose_places(const Ground& ground, const SiteWishes& wishes, const Selection& selection,
                         Care care, bool by_making_way = false) {
  const Layout& layout = ground.layout();
  SiteChoice choice = choice_of_anchors(selection);
  Site& site = choice.site;
  const bool serves_nothing = site.stations.empty() && !selection.wanted.nodes.empty();
  if (care != Care::none && (choice.room < wishes.vehicles || serves_nothing || by_making_way)) {
    SlotChoice slots = choose_slots(ground, wishes, selection, care);
    choice.bottleneck = slots.bottleneck;
    if (slots.room() >= wishes.vehicles || slots.room() > choice.room) {
      adopt_slots(layout, std::move(slots), selection, choice);
    }
  }
  sort_for_taking(layout, wishes, site.anchors);
  sort_for_taking(layout, wishes, site.slots);
  if (std::max(choice.room, site.anchors.size()) < wishes.vehicles) {
    choice.problems.push_back(no_room_for_fleet(layout, choice, wishes));
  }
  return choice;
}

void add_slots(const Ground& ground, const SiteWishes& wishes, const std::vector<NodeId>& places,
               SiteChoice& choice) {
  Site& site = choice.site;
  site.slots = with_more_slots(ground, site.slots.empty() ? site.anchors : site.slots, places,
                               site.stations, wishes.vehicles);
  if (site.slots.size() == site.anchors.size()) site.slots.clear();
}

std::size_t chargers_among(const Layout& layout, const std::vector<NodeId>& places) {
  return std::ranges::count_if(places, [&](NodeId node) { return layout[node].charger; });
}

/// Anchors, with one to spare if chargers are shared. Vehicles make way only if that gains a
/// charger, a station or the spare place. The chargers come last only if the fleet needs the room.
SiteChoice choose_with_chargers(const Ground& ground, const SiteWishes& wishes, Care care) {
  const Layout& layout = ground.layout();
  const auto lacks_spare = [&](const std::vector<NodeId>& places) {
    return wishes.vehicles > 1 && places.size() == wishes.vehicles &&
           chargers_among(layout, places) < wishes.vehicles;
  };
  SiteWishes changed = wishes;
  Selection selection = select_anchors(ground, changed);
  if (lacks_spare(selection.assessment.anchors())) {
    ++changed.vehicles;
    Selection more = select_anchors(ground, changed);
    if (more.assessment.anchors().size() > wishes.vehicles) selection = std::move(more);
  }
  const auto completed = [&](SiteChoice choice) {
    if (!choice.problems.empty() || care == Care::none) return choice;
    add_slots(ground, wishes, ground.chargers(), choice);
    std::erase_if(choice.unused_marks, [&](const LeftOut& mark) {
      return layout[mark.node].charger && std::ranges::count(choice.site.slots, mark.node) > 0;
    });
    return choice;
  };
  const auto worth = [&](const SiteChoice& choice) {
    const Site& site = choice.site;
    const std::vector<NodeId>& places = site.slots.empty() ? site.anchors : site.slots;
    const std::size_t chargers = chargers_among(layout, places);
    return std::tuple(choice.problems.empty(), chargers > 0,
                      choice.dropped_stations.size() == selection.outside_stations.size(),
                      !lacks_spare(places), chargers);
  };
  SiteChoice best = completed(choose_places(ground, wishes, selection, care));
  if (!best.problems.empty()) {
    changed = wishes;
    changed.classes.clear();
    const Ground plain(layout, changed);
    SiteChoice other = choose_places(plain, changed, select_anchors(plain, changed), care);
    return other.problems.empty() || other.room > best.room ? completed(std::move(other)) : best;
  }
  if (worth(best) == std::tuple(true, true, true, true, ground.chargers().size())) return best;
  SiteChoice other = completed(choose_places(ground, wishes, selection, care, true));
  return worth(other) > worth(best) ? other : best;
}

}  // namespace

void sort_for_taking(const Layout& layout, const SiteWishes& wishes, std::vector<NodeId>& places) {
  const bool listed = wishes.anchors == AnchorSource::listed;
  const std::vector<NodeId>& first = listed ? wishes.listed_anchors : wishes.starts;
  std::vector<std::size_t> rank(layout.nodes.size(), first.size() + layout.nodes.size());
  for (const NodeId place : places) {
    if (layout[place].anchor && !listed) rank[index_of(place)] = first.size() + index_of(place);
  }
  for (std::size_t i = first.size(); i-- > 0;) rank[index_of(first[i])] = i;
  std::stable_sort(places.begin(), places.end(),
                   [&](NodeId a, NodeId b) { return rank[index_of(a)] < rank[index_of(b)]; });
}

Problem no_room_for_fleet(const Layout& layout, const SiteChoice& choice,
                          const SiteWishes& wishes) {
  Problem problem = too_few_anchors(choice.site.anchors, wishes.vehicles);
  if (!choice.site.slots.empty()) {
    problem.message = fmt::format("too few anchors for {}, and by making way there is room for {}",
                                  count_of(wishes.vehicles, "vehicle"), choice.room);
  }
  if (!tops_up(wishes)) {
    problem.message += "; lower fleet.count, add anchors, or set layout.anchors to auto";
    return problem;
  }
  problem.message += fmt::format("; no room for more was found at a buffer of {} m", wishes.buffer);
  if (!choice.bottleneck) {
    problem.message += ", so lower fleet.count or fleet.buffer, or add parking places";
    return problem;
  }
  problem.message +=
      fmt::format(": {} {}, or lower fleet.count or fleet.buffer",
                  name_of(layout, choice.bottleneck->node), choice.bottleneck->reason);
  problem.nodes = choice.bottleneck->others;
  problem.nodes.insert(problem.nodes.begin(), choice.bottleneck->node);
  return problem;
}

SiteChoice choose_in_one_area(const Layout& layout, const SiteWishes& wishes, Care care) {
  const Ground ground(layout, wishes);
  SiteChoice choice = ground.chargers().empty()
                          ? choose_places(ground, wishes, select_anchors(ground, wishes), care)
                          : choose_with_chargers(ground, wishes, care);
  if (wishes.stay && choice.problems.empty()) {
    add_slots(ground, wishes, choice.site.stations, choice);
  }
  for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
    if (!ground.in_main(id_at<NodeId>(i))) choice.outside.push_back(id_at<NodeId>(i));
  }
  return choice;
}

}  // namespace anchorsim::siting
