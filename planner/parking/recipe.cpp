#include "anchorsim/planner/parking/recipe.hpp"

#include <algorithm>
#include <bit>

#include "anchorsim/planner/parking/ranking.hpp"

namespace anchorsim::parking {
namespace {

Ranking in_this_order(std::vector<NodeId> nodes) {
  return [nodes = std::move(nodes)](const ClassGraph&) { return nodes; };
}

/// Keeps a ranking to the nodes that the scenario lets be places.
Ranking permitted(const SiteGraph& site, const AreaGraph& area, Ranking ranking) {
  return [&site, &area, ranking = std::move(ranking)](const ClassGraph& graph) {
    return nodes_where(ranking(graph),
                       site.wishes.tops_up() ? graph.may_rest : flags_of(site.layout, area.wished));
  };
}

std::shared_ptr<AnchorSet> insisted_on(const Recipe& recipe, const AreaGraph& area,
                                       const std::vector<NodeId>& winning) {
  if (recipe.protect == Protect::marks_together) {
    auto all = std::make_shared<AnchorSet>(area, area.widest(area.wished), true, false);
    if (!all->start() || (all->start()->viable && all->start()->lost == 0)) return all;
  }
  // A mark does not say which class it is for, so with several, even the scenario's own give way.
  const bool marks_stay = recipe.protect < Protect::chargers || area.graphs.size() == 1;
  const std::vector<NodeId>& nodes = marks_stay ? winning : area.named;
  const bool wide = recipe.first && recipe.protect == Protect::marks;
  return std::make_shared<AnchorSet>(area, area.places_at(nodes, wide), recipe.first);
}

}  // namespace

/// First the marks that cost no station, and then those that leave the others working. With no
/// stations given, most of the layout must stay open.
std::vector<NodeId> winning_anchors(const SiteGraph& site, const AreaGraph& area) {
  constexpr std::size_t most_effort = 20'000'000;
  if (site.wishes.anchors != AnchorSource::standard || !site.wishes.own_marks) return area.named;
  std::size_t effort = 0;
  const auto tolerable = [&](const std::vector<NodeId>& nodes) {
    const Assessment all(area, area.narrowest(nodes));
    effort += all.maps.front().effort();
    return all.viable && (!area.open || all.kept >= all.lost) &&
           std::ranges::none_of(all.places,
                                [](const Place& place) { return place.classes.none(); });
  };
  if (area.marks.empty() || tolerable(area.wished)) return area.wished;
  AnchorSet harmless(area, area.narrowest(area.named));
  if (!area.named.empty() && harmless.places().empty()) return area.named;
  harmless.take_all(area.narrowest(area.chargers), AnchorSet::nodes_of_an_approach);
  harmless.take_all(area.narrowest(area.marks));
  std::vector<NodeId> nodes = nodes_of(harmless.places());
  for (const NodeId mark : area.marks) {
    if (effort > most_effort || std::ranges::count(nodes, mark) > 0) continue;
    nodes.push_back(mark);
    if (!tolerable(nodes)) nodes.pop_back();
  }
  return nodes;
}

std::shared_ptr<AnchorSet> anchors_by(const Recipe& recipe, const SiteGraph& site, std::size_t area,
                                      const std::vector<NodeId>& winning) {
  constexpr std::size_t approach = AnchorSet::nodes_of_an_approach;
  const AreaGraph& here = site.areas[area];
  std::shared_ptr<AnchorSet> set = insisted_on(recipe, here, winning);
  if (recipe.protect < Protect::nothing) set->take_all(here.widest(here.chargers), approach);
  if (recipe.protect < Protect::chargers) {
    set->take_all(here.places_at(here.wished, recipe.first),
                  recipe.protect == Protect::marked_bays ? approach : 0);
  }
  if (!recipe.kept.empty()) set->take_all(recipe.kept[area], approach);
  if (recipe.first) set->rank_next(permitted(site, here, in_this_order(site.wishes.starts)));
  set->rank_next(permitted(site, here, recipe.ranking));
  // The anchors added since may have made room for a mark, by covering what it would cut off.
  set->rank_next(in_this_order(here.wished));

  const ClassGraph& graph = *std::ranges::min_element(here.graphs, {}, [](const ClassGraph& each) {
    return std::countr_zero(each.classes.to_ullong());
  });
  if (!recipe.first || set->start() || !set->places().empty() || set->grow(graph)) return set;
  // One anchor alone, for the first class, meets the condition anywhere, even on a station.
  std::vector<NodeId> nodes = here.marks;
  append(nodes, site.wishes.starts);
  append(nodes, by_convenience(graph));
  nodes = permitted(site, here, in_this_order(nodes))(graph);
  nodes.resize(std::min<std::size_t>(nodes.size(), 1));
  return std::make_shared<AnchorSet>(here, here.widest(nodes), true, false);
}

std::shared_ptr<SlotSet> slots_by(const Recipe& recipe, const SiteGraph& site, std::size_t area,
                                  std::span<const Place> anchors) {
  const AreaGraph& here = site.areas[area];
  const ClassGraph& shared = here.shared();
  // Two places hold one vehicle, which makes way for nobody: they were meant as anchors.
  if (site.wishes.names_all_places() && here.named.size() <= 2) return nullptr;
  std::vector<NodeId> stations =
      recipe.protect == Protect::shared_lanes ? shared.stations : here.stations;
  if (here.open) stations.clear();
  auto set = std::make_shared<SlotSet>(
      here, here.barred ? nodes_where(here.named, shared.may_rest) : here.named, stations);
  if (recipe.protect < Protect::nothing) set->take_all(here.widest(here.chargers));
  if (!recipe.kept.empty()) set->take_all(recipe.kept[area]);
  if (recipe.first) {
    set->take_all(here.widest(permitted(site, here, in_this_order(site.wishes.starts))(shared)));
    set->take_all(anchors);
    set->rank_next(in_this_order(here.marks));
  }
  set->rank_next(permitted(site, here, recipe.ranking));
  return set;
}

}  // namespace anchorsim::parking
