#include "anchorsim/planner/parking/place_search.hpp"

#include <algorithm>
#include <set>

#include "anchorsim/planner/parking/mix.hpp"
#include "anchorsim/planner/parking/ranking.hpp"
#include "anchorsim/planner/parking/recipe.hpp"

namespace anchorsim::parking {
namespace {

/// What the ruins may cost, shared among the levels of protection: each about a tenth of a second.
constexpr std::size_t effort_to_ruin_anchors = 3'000'000;
constexpr std::size_t effort_to_ruin_slots = 2'000'000;
/// A level ends after this many ruins in a row that gain nothing, or two for each node.
constexpr std::size_t most_fruitless_ruins = 100;
/// Most ruins take out no more places than this. One in four may take any number.
constexpr std::size_t most_places_ruined = 6;
/// For each place that it takes out, a ruin offers this many nodes from further away too.
constexpr std::size_t nodes_around_a_ruin = 6;

Shortfall total_shortfall(const Housing& housing) {
  Shortfall sum{};
  for (const AreaHousing& area : housing.areas) {
    std::ranges::transform(sum, area.shortfall, sum.begin(), std::plus<>());
  }
  return sum;
}

/// Slots that are still too few to house anybody are a step towards more room.
std::pair<std::size_t, std::size_t> room_of(const Housing& housing) {
  std::size_t slots = 0;
  for (const AreaHousing& area : housing.areas)
    slots += area.slots ? area.slots->places().size() : 0;
  return {housing.housed, housing.wants_room ? slots : SIZE_MAX};
}

class PlaceSearch {
 public:
  explicit PlaceSearch(const SiteGraph& site) : site_(site), order_(order_of_growth(site.wishes)) {
    for (const AreaGraph& area : site.areas) winning_.push_back(winning_anchors(site, area));
  }

  SearchResult run(SlotSearch slots) {
    best_ = pass({Protect::marks_together, by_convenience, true});
    const auto is_stuck = [](const AreaHousing& area) { return !area.anchors->can_grow(); };
    if (best_.wants_room &&
        (site_.classes.size() > 1 || std::ranges::any_of(best_.areas, is_stuck))) {
      consider(pass({Protect::marks, by_convenience, true}));
    }
    ruin_and_repair(effort_to_ruin_anchors);
    const std::size_t on_anchors = best_.housed;
    if (slots != SlotSearch::none && (best_.left_over || total_shortfall(best_) != Shortfall{})) {
      anchored_ = best_;
      best_ = pass({Protect::chargers, by_convenience, true});
      ruin_and_repair(slots == SlotSearch::thorough ? effort_to_ruin_slots : 0);
    }
    return {best_, on_anchors};
  }

 private:
  /// At each level of protection, it first ruins all and packs tightly. It then ruins a few places
  /// at a time, and goes on from the repair if that has as much room.
  void ruin_and_repair(std::size_t effort) {
    // The greedy pass took the chargers first, so it shows what can be had.
    const std::size_t uncharged = total_shortfall(best_)[classes_without_charger];
    const auto is_done = [&] {
      return !best_.wants_room && total_shortfall(best_)[classes_without_charger] <= uncharged;
    };
    const std::size_t patience = std::min(most_fruitless_ruins, 2 * site_.layout.nodes.size());
    const std::vector<Protect> levels = levels_to_try();
    for (const Protect protect : levels) {
      if (is_done() || (protect == Protect::shared_lanes && !best_.left_over)) return;
      consider(pass({protect, by_fewest_lanes}));
      Housing current = best_;
      const std::size_t limit = effort_ + effort / levels.size();
      for (std::size_t tries = 0; tries < patience && effort_ < limit && !is_done(); ++tries) {
        Housing repaired = pass(ruin(current, protect));
        consider(repaired);
        if (room_of(repaired) > room_of(current)) tries = 0;
        if (room_of(repaired) >= room_of(current)) current = std::move(repaired);
      }
    }
  }

  /// Those that make a difference on this site. Vehicles that make way have no use for marks.
  std::vector<Protect> levels_to_try() const {
    std::set<Protect> levels;
    for (const AreaGraph& area : site_.areas) {
      if (!anchored_ && !area.marks.empty()) levels.insert(Protect::marks);
      if (!anchored_ && !area.marks.empty() && area.open) levels.insert(Protect::marked_bays);
      if (!area.chargers.empty()) levels.insert(Protect::chargers);
      levels.insert(Protect::nothing);
      if (anchored_ && area.stations != area.shared().stations)
        levels.insert(Protect::shared_lanes);
    }
    return {levels.begin(), levels.end()};
  }

  /// Takes out the places that are nearest to a random node, and offers the nodes around it.
  Recipe ruin(const Housing& housing, Protect protect) {
    Recipe recipe{protect};
    for (const AreaHousing& area : housing.areas) {
      const std::span<const Place> places = area.slots ? area.slots->places() : area.places();
      recipe.kept.emplace_back(places.begin(), places.end());
    }
    const std::size_t area = random_.below(site_.areas.size());
    const std::vector<NodeId>& nodes = site_.areas[area].nodes;
    const Node& centre = site_.layout[nodes[random_.below(nodes.size())]];
    std::vector<std::pair<double, NodeId>> by_distance;
    by_distance.reserve(nodes.size());
    for (const NodeId node : nodes)
      by_distance.emplace_back(straight_line(site_.layout[node], centre), node);
    std::ranges::sort(by_distance);

    std::vector<Place>& kept = recipe.kept[area];
    std::vector<bool> stays = flags_of(site_.layout, nodes_of(kept));
    std::size_t to_ruin =
        1 + random_.below(random_.below(4) == 0 ? 2 * kept.size() + 1 : most_places_ruined);
    std::size_t to_offer = nodes_around_a_ruin * to_ruin;
    std::vector<NodeId> near;
    for (const auto& [distance, node] : by_distance) {
      if (to_ruin > 0 && stays[index_of(node)]) {
        stays[index_of(node)] = false;
        --to_ruin;
      } else if (to_ruin == 0 && to_offer-- == 0) {
        break;
      }
      near.push_back(node);
    }
    std::erase_if(kept, [&](const Place& place) { return !stays[index_of(place.node)]; });
    recipe.ranking = [near, random = Random(random_.next(), "repair")](const ClassGraph& graph) {
      return by_chance(graph, near, random);
    };
    return recipe;
  }

  Housing pass(const Recipe& recipe) {
    PlaceSource source{[&](std::size_t i) {
      return anchored_ ? anchored_->areas[i].anchors : anchors_by(recipe, site_, i, winning_[i]);
    }};
    if (anchored_) {
      source.slots = [&](std::size_t i) {
        return slots_by(recipe, site_, i, source.anchors(i)->places());
      };
    }
    Housing housing = house_fleet(site_, order_, source);
    for (const AreaHousing& area : housing.areas) {
      effort_ += site_.layout.nodes.size();
      effort_ += area.slots ? area.slots->effort() : anchored_ ? 0 : area.anchors->effort();
    }
    return housing;
  }

  /// The score, as a cost: less is better.
  auto cost(const Housing& housing) const {
    std::ptrdiff_t marks = 0;
    for (const AreaHousing& area : housing.areas) {
      for (const Place& place : area.places()) marks += site_.layout[place.node].anchor ? 1 : 0;
    }
    return std::tuple(order_.size() - housing.housed, total_shortfall(housing),
                      std::ranges::count_if(housing.areas, &AreaHousing::makes_way),
                      SIZE_MAX - room_of(housing).second, -marks);
  }

  void consider(const Housing& housing) {
    if (cost(housing) < cost(best_)) best_ = housing;
  }

  const SiteGraph& site_;
  std::vector<ClassId> order_;
  std::vector<std::vector<NodeId>> winning_;  ///< By area: the anchors that win over stations.
  std::optional<Housing> anchored_;  ///< The best with anchors alone, once slots are being tried.
  Housing best_;
  std::size_t effort_ = 0;
  Random random_{1, "ruins"};
};

}  // namespace

SearchResult search_places(const SiteGraph& site, SlotSearch slots) {
  return PlaceSearch(site).run(slots);
}

}  // namespace anchorsim::parking
