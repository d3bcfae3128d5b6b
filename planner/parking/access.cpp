#include "anchorsim/planner/parking/access.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <queue>
#include <tuple>

#include "anchorsim/planner/parking/anchor_condition.hpp"
#include "anchorsim/planner/parking/move_graph.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::parking {
namespace {

/// A node of each of the few components with the most stations, and then the most nodes, outside
/// the shadows.
std::vector<NodeId> hubs_to_try(const ShadowMap& map, std::span<const NodeId> stations) {
  constexpr std::size_t most_hubs = 32;
  struct Weight {
    std::size_t stations = 0;
    std::size_t nodes = 0;
    NodeId first{};
  };
  std::vector<Weight> weights(map.component_count());
  for (std::size_t i = map.components().size(); i-- > 0;) {
    Weight& weight = weights[map.components()[i]];
    weight = {0, weight.nodes + (map.cover(id_at<NodeId>(i)).clear() ? 1 : 0), id_at<NodeId>(i)};
  }
  for (const NodeId station : stations) {
    if (map.cover(station).clear()) ++weights[map.component(station)].stations;
  }
  std::vector<Weight> best(std::min(most_hubs, weights.size()));
  std::ranges::partial_sort_copy(weights, best, [](const Weight& a, const Weight& b) {
    return std::tie(b.stations, b.nodes, a.first) < std::tie(a.stations, a.nodes, b.first);
  });
  std::vector<NodeId> hubs(best.size());
  std::ranges::transform(best, hubs.begin(), &Weight::first);
  return hubs;
}

/// Moves the stations that are not `served` to those that are missed from `start`.
void keep_stations(Access& access, NodeId start, const std::function<bool(NodeId)>& served) {
  for (const NodeId station : access.stations) {
    if (!served(station)) access.missed.emplace_back(start, station);
  }
  std::erase_if(access.stations, std::not_fn(served));
}

Access access_through(NodeId hub, const ShadowMap& map, std::span<const NodeId> places,
                      std::span<const NodeId> stations) {
  Access access{.stations = {stations.begin(), stations.end()}, .hub = hub};
  RoundTrips trips(map);
  trips.aim_at({&hub, 1});
  std::ranges::copy_if(places, std::back_inserter(access.places),
                       [&](NodeId place) { return !trips.misses(place); });
  if (access.places.empty()) {
    keep_stations(access, hub, [&](NodeId station) {
      return map.cover(station).clear() && map.component(station) == map.component(hub);
    });
  }
  trips.aim_at(access.stations);
  for (const NodeId place : access.places) {
    if (!trips.misses(place)) continue;
    keep_stations(access, place, [&](NodeId station) { return trips.found(station); });
    trips.aim_at(access.stations);
  }
  return access;
}

}  // namespace

Access find_access(const ShadowMap& map, std::span<const NodeId> places,
                   std::span<const NodeId> stations, bool making_way) {
  if (making_way) {
    MoveGraph moves(map);
    Access access{
        {places.begin(), places.end()}, {stations.begin(), stations.end()}, places.front()};
    keep_stations(access, access.hub,
                  [&](NodeId station) { return moves.drives_through(station).exists(); });
    return access;
  }
  std::vector<NodeId> hubs = hubs_to_try(map, stations);
  if (!places.empty()) hubs.push_back(places.front());
  const auto worth = [&](const Access& access) {
    const bool serves = !access.places.empty() && !access.stations.empty();
    return std::tuple(access.places.size() == places.size(), serves, access.places.size(),
                      access.stations.size());
  };
  Access best = access_through(hubs.front(), map, places, stations);
  for (const NodeId hub : std::span(hubs).subspan(1)) {
    if (best.places.size() == places.size()) break;  // No other hub can change the stations.
    Access other = access_through(hub, map, places, stations);
    if (worth(other) > worth(best)) best = std::move(other);
  }
  return best;
}

std::vector<std::optional<Obstacle>> ObstacleFinder::search(NodeId start, Direction way) const {
  std::vector<std::optional<Obstacle>> found(all_lanes_.layout().nodes.size());
  const auto blocker = [&](ArcId arc) { return map_.cover(arc).blocker(map_.place_at(start)); };
  // Barred lanes passed, shadows passed, the node, and the one before it with the arc between them.
  using Entry = std::tuple<std::size_t, std::size_t, NodeId, NodeId, ArcId>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (queue.emplace(0, 0, start, start, ArcId{}); !queue.empty();) {
    const auto [barred, shadows, node, before, arc] = queue.top();
    queue.pop();
    if (found[index_of(node)]) continue;
    Obstacle here = found[index_of(before)].value_or(Obstacle{way});
    if (barred > 0 && !here.barred) here.barred = arc;
    if (shadows > 0 && !here.parked) here.parked = map_.places()[blocker(arc)];
    found[index_of(node)] = here;
    for (const Neighbour step : all_lanes_.steps(way, node)) {
      queue.emplace(barred + (open_[index_of(step.arc)] ? 0 : 1),
                    shadows + (blocker(step.arc) == no_place ? 0 : 1), step.node, node, step.arc);
    }
  }
  return found;
}

Obstacle ObstacleFinder::between(NodeId start, NodeId goal) {
  if (std::exchange(start_, start) != start)
    found_ = {search(start, along), search(start, against)};
  const std::optional<Obstacle>& there = found_[along][index_of(goal)];
  const std::optional<Obstacle>& back = found_[against][index_of(goal)];
  if (!there || !back) return {there ? against : along};
  return there->barred || (there->parked && !back->barred) ? *there : *back;
}

std::string ObstacleFinder::describe(NodeId start, NodeId goal) {
  const Layout& layout = all_lanes_.layout();
  const Obstacle obstacle = between(start, goal);
  if (obstacle.barred) {
    const Arc& arc = layout[*obstacle.barred];
    if (layout.has_poses() && layout.place_of(arc.from) == layout.place_of(arc.to))
      return "it would have to turn at " + name_of(layout, arc.from) + ", and cannot";
    return fmt::format("the lane from {} to {} is only for {}", name_of(layout, arc.from),
                       name_of(layout, arc.to), first_few(arc.only));
  }
  if (!obstacle.parked) return "no lanes lead there and back";
  return "a vehicle parked at " + name_of(layout, *obstacle.parked) + " is in the way";
}

}  // namespace anchorsim::parking
