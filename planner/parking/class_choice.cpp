// The choice where lanes are barred to some classes: anchors that serve each on its own lanes.
#include <algorithm>
#include <set>
#include <tuple>

#include "anchorsim/planner/parking/area_choice.hpp"
#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/parking/class_condition.hpp"
#include "anchorsim/planner/parking/deal.hpp"
#include "anchorsim/planner/parking/guarantee.hpp"
#include "anchorsim/planner/parking/mix.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::siting {
namespace {

/// Random packings are tried until they have looked at about this many nodes in all.
constexpr std::size_t nodes_in_random_deals = 4'000;
constexpr std::size_t most_random_deals = 16;

/// The tactics to try, until one has room. Nobody makes way while anchors can be found.
std::vector<Tactics> tactics_for(const SiteWishes& wishes, std::size_t nodes, Care care) {
  using Marks = Tactics::Marks;
  std::vector<Tactics> all;
  const bool own = wishes.own_marks && wishes.anchors != AnchorSource::automatic;
  if (own && tops_up(wishes)) all.push_back({Marks::win});
  const Marks marks = own && !tops_up(wishes) ? Marks::win : Marks::give_way;
  all.push_back({marks});
  const std::size_t packings = 1 + std::min(most_random_deals, nodes_in_random_deals / nodes);
  for (const Marks use : {marks, Marks::unused}) {
    for (std::size_t i = 1; tops_up(wishes) && i <= packings; ++i) all.push_back({use, i});
  }
  if (care != Care::none) {
    all.insert(all.end(), {{marks, 0, care, true}, {marks, 0, care, false}});
  }
  return all;
}

class ClassChoice {
 public:
  ClassChoice(const Layout& layout, const SiteWishes& wishes)
      : layout_(layout), wishes_(wishes), site_(layout, wishes), fleet_(fleet_wished(wishes)) {}

  SiteChoice choose(Care care) {
    std::optional<SiteChoice> fullest;
    std::size_t anchored_room = 0;
    for (const Tactics tactics : tactics_for(wishes_, layout_.nodes.size(), care)) {
      Deal deal(site_, tactics);
      Outcome outcome = outcome_of(deal);
      anchored_room = std::max(anchored_room, outcome.choice.anchored_room);
      if (outcome.choice.problems.empty()) {
        if (care != Care::none) improve(deal, outcome);
        fullest = std::move(outcome.choice);
        break;
      }
      if (!fullest || outcome.choice.room >= fullest->room) fullest = std::move(outcome.choice);
    }
    SiteChoice choice = std::move(fullest).value_or(SiteChoice());
    choice.anchored_room = anchored_room;
    account_for_nodes(choice);
    choice.site.layout = {};
    return choice;
  }

 private:
  struct Outcome {
    SiteChoice choice;
    std::size_t served = 0;  ///< Stations, counted once for each crew.
    /// Chargers of crews with batteries, crews with a place to spare, and stations to stay at.
    std::tuple<std::size_t, std::size_t, std::size_t> comforts;
  };

  void improve(Deal& deal, Outcome& best) const {
    for (const std::uint32_t piece : deal.pieces_to_improve(best.choice.dropped_stations)) {
      deal.use_common_lanes(piece);
      Outcome changed = outcome_of(deal);
      const bool no_worse = changed.served >= best.served && changed.comforts >= best.comforts;
      if (changed.choice.problems.empty() && no_worse &&
          (changed.served > best.served || changed.comforts > best.comforts)) {
        best = std::move(changed);
      } else {
        deal.take_back_common_lanes(piece);
      }
    }
  }

  /// The dispatcher will work out who parks and works where from the site alone, so this does too.
  Outcome outcome_of(const Deal& deal) const {
    Outcome outcome{deal.choice()};
    SiteChoice& choice = outcome.choice;
    choice.site.layout = layout_;
    choice.site.stations = stations_wanted(choice.site);
    if (!choice.problems.empty()) return outcome;
    drop_unserved(choice);
    const Areas areas(choice.site, fleet_);
    choice.problems = class_problems(layout_, areas, wishes_.buffer);
    if (!choice.problems.empty()) choice.room = choice.anchored_room = 0;
    for (const Area& area : areas.all()) {
      for (const Crew& crew : area.crews) weigh(area, crew, outcome);
    }
    return outcome;
  }

  void weigh(const Area& area, const Crew& crew, Outcome& outcome) const {
    auto& [chargers, spares, stays] = outcome.comforts;
    if (!is_open(crew.hub)) outcome.served += crew.stations.size();
    if (wishes_.stay) stays += area.slots.size() - area.anchors.size();
    if (!fleet_[crew.id].battery) return;
    const std::size_t own =
        std::ranges::count_if(crew.slots, [&](NodeId slot) { return layout_[slot].charger; });
    chargers += own;
    if (own >= area.vehicles || area.has_spare_for(crew)) ++spares;
  }

  bool is_open(NodeId node) const {
    return std::ranges::any_of(site_.all, [&](const Terrain& terrain) {
      return terrain.open && terrain.piece == site_.piece[index_of(node)];
    });
  }

  /// Where any node may be one, they keep clear of the anchors, unless that leaves fewer than two.
  std::vector<NodeId> stations_wanted(const Site& site) const {
    std::vector<bool> shaded(layout_.nodes.size());
    for (const NodeId anchor : site.anchors) {
      for (const NodeId node : site_.shadows.of(anchor).nodes) shaded[index_of(node)] = true;
    }
    std::set<NodeId> open;
    for (const Terrain& terrain : site_.all) {
      if (!terrain.open) continue;
      std::vector<NodeId> clear = terrain.stations;
      std::erase_if(clear, [&](NodeId node) { return shaded[index_of(node)]; });
      const std::vector<NodeId>& own = clear.size() >= 2 ? clear : terrain.stations;
      open.insert(own.begin(), own.end());
    }
    std::vector<NodeId> stations = site_.stations;
    std::erase_if(stations, [&](NodeId node) { return is_open(node); });
    stations.insert(stations.end(), open.begin(), open.end());
    return stations;
  }

  void drop_unserved(SiteChoice& choice) const {
    const Areas areas(choice.site, fleet_);
    std::erase_if(choice.site.stations, [&](NodeId station) {
      const std::size_t area = areas.of(station);
      const auto serves = [&](const Crew& crew) { return areas.can_serve(crew.id, area, station); };
      if (std::ranges::any_of(areas.all()[area].crews, serves)) return false;
      if (is_open(station)) {
        choice.cut_off.push_back(station);
      } else {
        choice.dropped_stations.push_back({station, why_unserved(areas, station), {}});
      }
      return true;
    });
  }

  void account_for_nodes(SiteChoice& choice) const {
    const Site& site = choice.site;
    const std::vector<NodeId>& slots = site.slots.empty() ? site.anchors : site.slots;
    const std::set<NodeId> taken(slots.begin(), slots.end());
    std::map<NodeId, LeftOut> reasons;
    for (LeftOut& mark : std::exchange(choice.unused_marks, {})) reasons[mark.node] = mark;
    std::set<NodeId> named(wishes_.added_anchors.begin(), wishes_.added_anchors.end());
    const bool listed = wishes_.anchors == AnchorSource::listed;
    if (listed) named.insert(wishes_.listed_anchors.begin(), wishes_.listed_anchors.end());
    const std::set<NodeId> removed(wishes_.barred_anchors.begin(), wishes_.barred_anchors.end());
    for (std::size_t i = 0; i < layout_.nodes.size(); ++i) {
      const auto node = id_at<NodeId>(i);
      if (!site_.holds(node)) choice.outside.push_back(node);
      const bool wished = named.contains(node) || (layout_[node].anchor && !listed);
      if (!wished || taken.contains(node) || removed.contains(node)) continue;
      LeftOut mark{node, "is given up to make room for the fleet", {}};
      if (reasons.contains(node)) mark = reasons[node];
      if (layout_[node].no_wait) mark = {node, std::string(no_parking_clause), {}};
      if (!site_.holds(node)) mark = {node, "is not on the lanes that any class works on", {}};
      choice.unused_marks.push_back(std::move(mark));
    }
  }

  const Layout& layout_;
  const SiteWishes& wishes_;
  Terrains site_;
  Fleet fleet_;
};

}  // namespace

SiteChoice choose_for_classes(const Layout& layout, const SiteWishes& wishes, Care care) {
  return ClassChoice(layout, wishes).choose(care);
}

}  // namespace anchorsim::siting
