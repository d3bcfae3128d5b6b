#include "anchorsim/planner/parking/site_choice.hpp"

#include <algorithm>
#include <set>

#include "anchorsim/planner/parking/fit_notes.hpp"
#include "anchorsim/planner/parking/parking_lanes.hpp"
#include "anchorsim/planner/parking/place_search.hpp"
#include "anchorsim/planner/parking/ranking.hpp"
#include "anchorsim/planner/parking/reasons.hpp"
#include "anchorsim/planner/parking/site_notes.hpp"

namespace anchorsim {
namespace parking {
namespace {

/// Turns the search's result into a site, and accounts for what was left out.
class SiteAssembly {
 public:
  SiteAssembly(const SiteGraph& site, SearchResult found)
      : site_(site),
        layout_(site.layout),
        wishes_(site.wishes),
        housing_(std::move(found.housing)),
        choice_{.room = housing_.housed, .anchored_room = found.housed_on_anchors},
        homes_(site.classes.size()),
        rank_(layout_.nodes.size(), 2 * layout_.nodes.size()) {
    const std::vector<NodeId>& first = wishes_.taken_first();
    for (const NodeId node : all_nodes(layout_)) {
      if (layout_[node].anchor && wishes_.anchors != AnchorSource::listed) {
        rank_[index_of(node)] = first.size() + index_of(node);
      }
    }
    for (std::size_t i = first.size(); i-- > 0;) rank_[index_of(first[i])] = i;
  }

  SiteChoice assemble() {
    std::vector<bool> in_use(site_.areas.size());
    for (std::size_t i = 0; i < in_use.size(); ++i) {
      in_use[i] = housing_.areas[i].vehicles > 0 || housing_.housed == 0;
      if (in_use[i]) add_area(site_.areas[i], housing_.areas[i]);
    }
    std::vector<NodeId> places;
    for (std::vector<NodeId>& homes : homes_) {
      std::ranges::stable_sort(homes, {}, [&](NodeId node) { return rank_[index_of(node)]; });
      append(places, homes);
    }
    append(places, spare_);
    Site& site = choice_.site;
    (places.size() > site.anchors.size() ? site.slots : site.anchors) = std::move(places);
    if (housing_.left_over &&
        (choice_.problems.empty() || site.anchors.size() < wishes_.vehicles)) {
      choice_.problems.push_back(no_room_for_fleet(site_, choice_, housing_));
    }
    account_for_the_rest(site_, in_use, choice_);
    return std::move(choice_);
  }

 private:
  void add_area(const AreaGraph& area, AreaHousing& housing) {
    std::vector<LeftOut> unused_marks = complete_anchors(area, *housing.anchors);
    std::vector<Place> places(housing.places().begin(), housing.places().end());
    std::vector<NodeId> anchors = nodes_of(housing.anchors->places());
    if (housing.makes_way) {
      for (const NodeId node : anchors) {
        if (layout_[node].anchor)
          unused_marks.push_back({node, "is given up to make room for more slots"});
      }
      anchors = anchors_among(places, std::move(anchors));
    }
    append(choice_.unused_marks, unused_marks);
    const auto& start = housing.anchors->start();
    if (places.empty() && start) places = start->places;
    std::ranges::stable_sort(places, {}, [&](const Place& p) { return rank_[index_of(p.node)]; });
    std::ranges::stable_sort(anchors, {}, [&](NodeId node) { return rank_[index_of(node)]; });
    if (!housing.makes_way) anchors = nodes_of(places);
    append(choice_.site.anchors, anchors);

    const std::vector<NodeId> stations = add_stations(area, housing, places, anchors);
    if (!housing_.left_over) {
      add_slots(area, housing, area.chargers, stations, places);
      if (wishes_.stay) add_slots(area, housing, stations, stations, places);
    } else if (housing.slots && wishes_.tops_up() && !choice_.bottleneck) {
      std::vector<NodeId> busiest_first = by_fewest_lanes(area.shared());
      std::ranges::reverse(busiest_first);
      choice_.bottleneck = housing.slots->bottleneck(busiest_first);
    }
    add_places(housing, places);
  }

  /// Takes the chargers and marks that still fit, and opens each anchor to all the classes that it
  /// has room for. Returns the other marks.
  static std::vector<LeftOut> complete_anchors(const AreaGraph& area, AnchorSet& anchors) {
    anchors.take_all(area.widest(area.chargers), AnchorSet::nodes_of_an_approach);
    anchors.take_all(area.widest(area.marks));
    anchors.take_all(area.widest(nodes_of(anchors.places())));
    std::vector<LeftOut> unused;
    for (const Place& mark : area.narrowest(area.wished)) {
      if (std::optional<LeftOut> objection = anchors.objection_to(mark))
        unused.push_back(*objection);
    }
    return unused;
  }

  /// Puts the slots that are anchors first, and returns them. A lone anchor need not leave room to
  /// pass, so it does not count. Nor do any if no other slot would tell that vehicles make way.
  std::vector<NodeId> anchors_among(std::vector<Place>& slots, std::vector<NodeId> anchors) const {
    if (anchors.size() < 2 || wishes_.names_all_places()) return {};
    const std::vector<bool> is_anchor = flags_of(layout_, anchors);
    std::stable_partition(slots.begin(), slots.end(),
                          [&](const Place& p) { return is_anchor[index_of(p.node)]; });
    anchors = nodes_where(nodes_of(slots), is_anchor);
    return anchors.size() < slots.size() ? anchors : std::vector<NodeId>();
  }

  /// Returns the stations that the area's vehicles serve from these places.
  std::vector<NodeId> add_stations(const AreaGraph& area, const AreaHousing& housing,
                                   const std::vector<Place>& places,
                                   const std::vector<NodeId>& anchors) {
    const Assessment exact(area, places, housing.makes_way);
    const bool fails = housing.vehicles == 0 && !exact.viable;
    if (fails) append(choice_.problems, problems_of(site_, area, exact));
    std::vector<NodeId> served;
    std::size_t smallest = 0;
    for (std::size_t i = 0; i < area.graphs.size(); ++i) {
      if (housing.vehicles > 0 && (area.graphs[i].classes & housing.classes).none()) continue;
      append(served, exact.access[i].stations);
      smallest = i;
    }
    std::vector<bool> is_served = flags_of(layout_, served);
    std::vector<NodeId> stations = nodes_where(area.stations, is_served);
    if (area.open) {
      // They keep clear of the anchors, unless that leaves fewer than two.
      const std::vector<bool> is_anchor = flags_of(layout_, anchors);
      std::vector<Place> parked = places;
      std::erase_if(parked, [&](const Place& place) { return !is_anchor[index_of(place.node)]; });
      const ShadowMap map = area.graphs.front().shadow_map(parked);
      const auto clear = [&](NodeId node) { return map.cover(node).clear(); };
      if (std::ranges::count_if(stations, clear) >= 2) stations = nodes_where(stations, clear);
      is_served.flip();
      if (!housing.makes_way)
        append(choice_.cut_off, nodes_where(nodes_where(area.stations, is_served), clear));
    } else if (fails) {
      stations = area.stations;  // The anchors are at fault, not the stations.
    } else if (!area.barred) {
      append(choice_.dropped_stations,
             stations_lost(area.graphs[smallest], exact.maps[smallest], exact.access[smallest]));
    }
    append(choice_.site.stations, stations);
    return stations;
  }

  /// Adds those of `nodes` that can be slots beside all of `places`. Vehicles then make way.
  void add_slots(const AreaGraph& area, const AreaHousing& housing, std::vector<NodeId> nodes,
                 const std::vector<NodeId>& stations, std::vector<Place>& places) const {
    const std::vector<bool> taken = flags_of(layout_, nodes_of(places));
    std::erase_if(nodes, [&](NodeId node) { return taken[index_of(node)]; });
    if (nodes.empty()) return;
    if (housing.vehicles == 1) {  // It is in nobody's way.
      const auto id =
          id_at<ClassId>(std::ranges::find(housing.by_class, 1U) - housing.by_class.begin());
      const ClassGraph& graph = *area.graph_of(id);
      for (const NodeId node : nodes_where(nodes, graph.may_rest))
        places.push_back({node, graph.buffer, graph.classes});
      return;
    }
    std::stable_partition(nodes.begin(), nodes.end(),
                          [&](NodeId node) { return area.shared().lanes.dead_end(node); });
    SlotSet slots(area, nodes_of(places), stations, 3 * SlotSet::usual_effort);
    slots.rank_next([&](const ClassGraph&) { return nodes; });
    while (slots.grow(area.shared())) {
    }
    if (slots.places().size() > places.size())
      places.assign(slots.places().begin(), slots.places().end());
  }

  /// Gives each vehicle the first place where its class may rest.
  void add_places(const AreaHousing& housing, const std::vector<Place>& places) {
    Matching matching;
    for (std::size_t i = 0; i < homes_.size(); ++i) {
      for (std::size_t k = 0; k < housing.by_class[i]; ++k)
        matching.take(places, id_at<ClassId>(i));
    }
    std::vector<bool> is_spare(layout_.nodes.size(), true);
    for (std::size_t i = 0; i < homes_.size(); ++i) {
      append(homes_[i], matching.held_by(places, id_at<ClassId>(i)));
      for (const NodeId home : homes_[i]) is_spare[index_of(home)] = false;
    }
    append(spare_, nodes_where(nodes_of(places), is_spare));
    for (const Place& place : places) {
      if ((housing.classes & ~place.classes).none()) continue;
      std::vector<ClassId>& kept_for = choice_.site.kept_for[place.node];
      for (std::size_t i = 0; i < homes_.size(); ++i) {
        if (place.classes[i]) kept_for.push_back(id_at<ClassId>(i));
      }
    }
  }

  const SiteGraph& site_;
  const Layout& layout_;
  const SiteWishes& wishes_;
  Housing housing_;
  SiteChoice choice_;
  std::vector<std::vector<NodeId>> homes_;  ///< By class: where its vehicles will stand.
  std::vector<NodeId> spare_;
  std::vector<std::size_t> rank_;  ///< By node: vehicles take the lower ones first.
};

/// Names a place wherever the choice has one of its other poses.
void keep_to_places(SiteChoice& choice, const Layout& poses) {
  std::erase_if(choice.outside, [&](NodeId node) { return poses.place_of(node) != node; });
  const auto rename = [&](std::vector<NodeId>& nodes) {
    std::set<NodeId> seen;
    for (NodeId& node : nodes) node = poses.place_of(node);
    std::erase_if(nodes, [&](NodeId node) { return !seen.insert(node).second; });
  };
  for (Problem& problem : choice.problems) rename(problem.nodes);
  for (LeftOut& station : choice.dropped_stations) rename(station.others);
  for (LeftOut& mark : choice.unused_marks) rename(mark.others);
  if (!choice.bottleneck) return;
  choice.bottleneck->node = poses.place_of(choice.bottleneck->node);
  rename(choice.bottleneck->others);
}

void keep_groups_to_stations(Site& site) {
  const std::vector<bool> is_station = flags_of(site.layout, site.stations);
  for (Group& group : site.layout.groups) {
    std::vector<NodeId> members = nodes_where(group.nodes, is_station);
    if (!members.empty()) group.nodes = std::move(members);
  }
}

}  // namespace

SiteChoice choose_places(const Layout& layout, const SiteWishes& wishes, SlotSearch slots) {
  const ParkingLanes lanes(layout, wishes.sized_classes());
  const auto choose = [&](const SiteWishes& these) {
    const SiteGraph site(lanes.layout(), these);
    SiteChoice choice = SiteAssembly(site, search_places(site, slots)).assemble();
    if (!lanes.is_as_given()) keep_to_places(choice, lanes.layout());
    return choice;
  };
  SiteChoice choice = choose(wishes);
  const auto is_smaller = [&](const Fleet& each) {
    return each.count > 0 && each.buffer < wishes.buffer;
  };
  if (choice.room >= wishes.vehicles || std::ranges::none_of(wishes.classes, is_smaller))
    return choice;
  // Anchors for small vehicles can be a poor start for slots, which are sized for the largest. Any
  // places that would hold a fleet of the largest size hold this one, so those are tried too.
  SiteWishes all_largest = wishes;
  for (Fleet& each : all_largest.classes) each.buffer = wishes.buffer;
  SiteChoice other = choose(all_largest);
  choice.anchored_room = other.anchored_room = std::max(choice.anchored_room, other.anchored_room);
  return other.room > choice.room ? other : choice;
}

}  // namespace parking

void SiteWishes::suit(const Fleet& fleet) {
  vehicles = fleet.count;
  buffer = fleet.buffer;
  classes.assign(fleet.all_classes().begin(), fleet.all_classes().end());
  if (fleet.classes.empty()) classes.front().name.clear();
}

bool SiteWishes::has_batteries() const {
  return std::ranges::any_of(classes, [](const Fleet& each) { return each.battery && each.count; });
}

std::vector<Fleet> SiteWishes::sized_classes() const {
  std::vector<Fleet> sized = classes.empty() ? std::vector<Fleet>(1) : classes;
  const double largest = fleet_of(sized).buffer;
  for (Fleet& each : sized)
    each.buffer = each.buffer == largest ? buffer : std::min(each.buffer, buffer);
  return sized;
}

SiteChoice choose_site(Layout layout, const SiteWishes& wishes) {
  if (layout.nodes.empty()) return {.problems = {{"the layout has no nodes", {}}}};
  SiteChoice choice = parking::choose_places(layout, wishes, parking::SlotSearch::thorough);
  choice.site.layout = std::move(layout);
  parking::add_notes(choice, wishes);
  parking::add_fit_notes(choice, wishes);
  if (choice.problems.empty()) parking::keep_groups_to_stations(choice.site);
  return choice;
}

}  // namespace anchorsim
