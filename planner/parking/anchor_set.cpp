#include "anchorsim/planner/parking/anchor_set.hpp"

#include <algorithm>
#include <cmath>

#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::parking {
namespace {

/// When a set stops growing: well under a second's work.
constexpr std::size_t most_effort_on_anchors = 30'000'000;
constexpr std::size_t short_detour = 48;
constexpr std::size_t long_detour = 2'000;
/// First places that force only a short detour, and last those that cut parts of the layout off.
constexpr std::array<SearchLimits, 4> rounds_of_growth{
    {{short_detour, 0}, {long_detour, 0}, {long_detour, AnchorSet::nodes_of_an_approach}, {}}};

/// Why a place does not fit, as a clause that follows its name.
std::string what_it_would_block(const Layout& layout, NodeId node, const Verdict& verdict) {
  const std::string names = names_of(layout, verdict.nodes);
  const std::string stations = (verdict.nodes.size() == 1 ? "station " : "stations ") + names;
  switch (verdict.fit) {
    case Fit::too_close:
      return shadowed_by(layout, node, verdict.nodes.front());
    case Fit::covers_station:
      return verdict.nodes == std::vector{node} ? "is a station" : "would block " + stations;
    case Fit::shuts_in_anchor:
      return "would block the way to or from anchor " + names;
    case Fit::shut_in:
      return "has no way in or no way out while the anchors are occupied";
    case Fit::cuts_stations:
      return "would cut " + stations + " off from the others";
    case Fit::cuts_nodes:
      return "would cut " + names + " off from the rest of the layout";
    case Fit::unsure:
      return "would force a very long detour, if there is a way round at all";
    default:
      return "would leave too little of the layout open for stations";
  }
}

}  // namespace

Assessment::Assessment(const AreaGraph& area, const std::vector<Place>& tried, bool making_way)
    : places(tried) {
  std::size_t in_the_open = 0;
  for (Place& place : places) place.classes.reset();
  for (const ClassGraph& graph : area.graphs) {
    const ShadowMap& map = maps.emplace_back(graph.shadow_map(places));
    std::vector<NodeId> nodes = nodes_where(map.places(), [&](NodeId node) {
      return (tried[map.place_at(node)].classes & graph.classes).any() &&
             map.crowder(node) == no_place;
    });
    const auto clear = [&](NodeId node) { return map.cover(node).clear(); };
    const std::size_t wanted_clear = std::ranges::count_if(graph.stations, clear);
    Access& own = access.emplace_back(find_access(map, nodes, graph.stations, making_way));
    const bool plain = area.graphs.size() == 1 && !area.barred && area.chargers.empty();
    if (plain && wanted_clear == 0 && own.places != nodes) {
      // No station is left to serve, so nobody will ever have to leave its anchor.
      own = find_access(map, {}, graph.stations);
      own.places = nodes;
    }
    for (const NodeId node : own.places) places[map.place_at(node)].classes |= graph.classes;
    kept += own.stations.size();
    lost +=
        area.open ? wanted_clear - std::ranges::count_if(own.stations, clear) : own.missed.size();
    in_the_open += wanted_clear;
  }
  // Where lanes are barred, a scenario may well name a place that its present classes cannot use.
  viable = std::ranges::all_of(places, [&](const Place& place) {
    return place.classes.any() ||
           (area.barred && !area.shared().lanes.layout()[place.node].no_wait);
  });
  viable = viable && (area.open ? kept >= 2 : kept > 0 || in_the_open == 0);
}

AnchorSet::AnchorSet(const AreaGraph& area, const std::vector<Place>& insisted, bool generous,
                     bool only_the_core)
    : area_(area),
      generous_(generous),
      only_the_core_(only_the_core),
      index_(area.shared().holds.size(), no_place),
      too_large_(index_.size(), HUGE_VAL) {
  if (insisted.empty() || !start_.emplace(area, insisted).viable) return;
  for (const Place& place : start_->places) {
    if (place.classes.none()) continue;
    index_[index_of(place.node)] = places_.size();
    places_.push_back(place);
  }
}

bool AnchorSet::can_grow() {
  if (can_grow_) return *can_grow_;
  bool fits = !start_ || start_->viable;
  for (std::size_t i = 0; i < area_.graphs.size() && fits; ++i) {
    const ClassGraph& graph = area_.graphs[i];
    std::vector<NodeId> stations = area_.open ? std::vector<NodeId>() : graph.stations;
    if (start_ && (!area_.open || start_->lost > 0)) {
      const Access core = find_access(start_->maps[i], {}, start_->access[i].stations);
      fits = only_the_core_ || core.missed.empty();
      off_the_core_ += core.missed.size();
      stations = core.stations;
    }
    if (area_.open && !stations.empty()) {
      // One node is enough to say which side of a cut stays open. A busy one would be no anchor.
      stations = {std::ranges::max(stations, {}, [&](NodeId n) { return graph.lanes.degree(n); })};
    }
    AnchorRoutes& routes = routes_.emplace_back(graph, stations, area_.open ? 2 : 1);
    for (PlaceIndex k = 0; k < places_.size() && fits; ++k) {
      fits = routes.put(k, places_[k], (places_[k].classes & graph.classes).any(), {}).fit ==
             Fit::fits;
    }
  }
  return can_grow_.emplace(fits);
}

std::size_t AnchorSet::stations_lost() const {
  if (!start_ || area_.open) return 0;
  return start_->lost + (places_.size() > start_->places.size() ? off_the_core_ : 0);
}

bool AnchorSet::serves_nothing() const {
  return start_ && stations_lost() > 0 && stations_lost() == start_->lost + start_->kept;
}

std::size_t AnchorSet::effort() const {
  std::size_t sum = start_ ? area_.graphs.size() * start_->maps.front().effort() : 0;
  for (const AnchorRoutes& routes : routes_) sum += routes.effort();
  return sum;
}

/// Where any node may be a station, anchors cut none off but the `loss` that they are allowed. Each
/// class sees other nodes cut off where lanes are barred, so there an approach is always allowed.
SearchLimits AnchorSet::limits_on(std::size_t graph, SearchLimits limits, std::size_t loss) const {
  // A larger class on the same lanes has met the limits already.
  if (graph > 0 && !area_.barred) return {};
  if (area_.barred) loss = std::max(loss, nodes_of_an_approach);
  return {limits.search, area_.open ? std::min(limits.loss, loss) : limits.loss};
}

Verdict AnchorSet::put(Place place, const ClassGraph& user, SearchLimits limits, std::size_t loss) {
  if (!can_grow()) return {Fit::no_room};
  const PlaceIndex index = index_at(place.node);
  const Classes needed =
      user.classes | (index < places_.size() ? places_[index].classes : Classes());
  place.classes.reset();
  for (std::size_t i = 0; i < routes_.size(); ++i) {
    const ClassGraph& graph = area_.graphs[i];
    bool usable = graph.buffer <= place.buffer && graph.may_rest[index_of(place.node)];
    Verdict verdict = routes_[i].put(index, place, usable, limits_on(i, limits, loss));
    if (verdict.fit == Fit::shut_in && (needed & graph.classes).none()) {
      usable = false;
      verdict = routes_[i].put(index, place, usable, limits_on(i, limits, loss));
    }
    if (verdict.fit == Fit::covers_station) {
      for (const NodeId node : graph.shadow(verdict.nodes.front(), place.buffer).nodes) {
        too_large_[index_of(node)] = std::min(too_large_[index_of(node)], place.buffer);
      }
    }
    if (verdict.fit != Fit::fits) {
      while (i > 0) routes_[--i].undo();
      return verdict;
    }
    if (usable) place.classes |= graph.classes;
  }
  index_[index_of(place.node)] = index;
  (index < places_.size() ? places_[index] : places_.emplace_back()) = place;
  ++changes_;
  return {};
}

bool AnchorSet::settle(const Place& place, const ClassGraph& user, SearchLimits limits,
                       std::size_t loss) {
  const PlaceIndex index = index_at(place.node);
  if (index < places_.size() && places_[index].buffer >= place.buffer) return true;
  if (!user.may_rest[index_of(place.node)] || too_large_[index_of(place.node)] <= place.buffer)
    return true;
  if (!can_grow() || routes_[&user - area_.graphs.data()].is_blocked(place.node, index))
    return true;
  const Fit fit = put(place, user, limits, loss).fit;
  return fit != Fit::unsure && fit != Fit::cuts_nodes;
}

/// Every place is tried, so past the limit on effort each is tried less hard.
void AnchorSet::take_all(std::span<const Place> wanted, std::size_t loss) {
  for (const ClassGraph& user : area_.graphs) {
    std::vector<NodeId> nodes;
    for (const Place& place : wanted) {
      if (place.buffer >= user.buffer) nodes.push_back(place.node);
    }
    std::stable_partition(nodes.begin(), nodes.end(),
                          [&](NodeId node) { return user.lanes.dead_end(node); });
    // A place that cuts others off comes after them, when it can no longer take their room.
    for (const std::size_t most_lost : {std::size_t{0}, SearchLimits::none}) {
      std::erase_if(nodes, [&](NodeId node) {
        const std::size_t search =
            effort() < most_effort_on_anchors ? SearchLimits::none : long_detour;
        return settle({node, user.buffer}, user, {search, most_lost}, loss);
      });
    }
  }
}

bool AnchorSet::take_next(Candidates& list, const ClassGraph& graph) {
  for (const std::size_t before = changes_; list.round < rounds_of_growth.size(); ++list.round) {
    while (!list.next.empty() && effort() <= most_effort_on_anchors) {
      const NodeId node = list.next.front();
      list.next.pop_front();
      const Place place = generous_ ? area_.widest({&node, 1}).front() : Place{node, graph.buffer};
      if (!settle(place, graph, rounds_of_growth[list.round], 0)) list.deferred.push_back(node);
      if (changes_ > before) return true;
    }
    list.next = std::exchange(list.deferred, {});
  }
  return false;
}

std::optional<LeftOut> AnchorSet::objection_to(const Place& place) {
  const auto user = std::ranges::find_if(area_.graphs, [&](const ClassGraph& graph) {
    return graph.buffer <= place.buffer && graph.may_rest[index_of(place.node)];
  });
  if (user == area_.graphs.end() || index_at(place.node) < places_.size()) return std::nullopt;
  const std::size_t search = effort() < most_effort_on_anchors ? SearchLimits::none : long_detour;
  const Verdict verdict = put(place, *user, {search}, 0);
  if (verdict.fit == Fit::fits) return std::nullopt;
  return LeftOut{place.node, what_it_would_block(user->lanes.layout(), place.node, verdict),
                 verdict.nodes};
}

}  // namespace anchorsim::parking
