#include "anchorsim/planner/parking/move_sequencer.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <tuple>

#include "anchorsim/planner/parking/sliding.hpp"

namespace anchorsim {
namespace {

/// The route is cleared ahead of time only where that moves no more vehicles than this, besides
/// the one in the way. Otherwise the slots that the vehicle leaves behind are nearer.
constexpr std::uint32_t short_chain = 1;

/// A vertex that a route can reach.
struct Reached {
  std::uint32_t in_the_way = 0;
  std::size_t stops_left = 0;
  double metres = 0;
  std::uint32_t state = 0;
  std::uint32_t parent = 0;
  parking::Vertex last_slot = 0;
  bool settled = false;  ///< And only its neighbours are left to look at.

  friend bool operator>(const Reached& a, const Reached& b) {
    return std::tie(a.in_the_way, a.stops_left, a.metres, a.state, a.parent) >
           std::tie(b.in_the_way, b.stops_left, b.metres, b.state, b.parent);
  }
};

}  // namespace

MoveSequencer::MoveSequencer(const Layout& layout, parking::MoveGraph graph,
                             std::span<const NodeId> parking)
    : layout_(layout),
      graph_(std::move(graph)),
      is_parking_(graph_.slot_count()),
      new_holders_(graph_.slot_count()),
      on_route_(graph_.slot_count()) {
  for (Vertex slot = 0; slot < graph_.slot_count(); ++slot) slot_at_[graph_.node_of(slot)] = slot;
  for (Vertex slot = 0; slot < graph_.slot_count(); ++slot) {
    points_.push_back({layout[graph_.node_of(slot)].x, layout[graph_.node_of(slot)].y});
  }
  for (const NodeId node : parking) is_parking_[slot_at_.at(node)] = true;
}

void MoveSequencer::add_lanes(std::span<const VehicleId> vehicles, parking::MoveGraph graph) {
  for (const VehicleId vehicle : vehicles) own_graph_of_[vehicle] = own_graphs_.size();
  own_graphs_.push_back(std::move(graph));
}

VehicleId MoveSequencer::holder(Vertex slot) const {
  return new_holders_[slot].value_or(occupancy_->holder_of(graph_.node_of(slot)).value_or(nobody));
}

void MoveSequencer::move(Vertex from, Vertex to, std::size_t stops) {
  const VehicleId vehicle = holder(from);
  if (!moves_.empty() && moves_.back().vehicle == vehicle) {
    moves_.back() = {vehicle, graph_.node_of(to), moves_.back().stops + stops};
  } else {
    moves_.push_back({vehicle, graph_.node_of(to), stops});
  }
  new_holders_[from] = nobody;
  new_holders_[to] = vehicle;
  changed_slots_.insert(changed_slots_.end(), {from, to});
  if (vehicle == traveller_) traveller_at_ = to;
}

std::vector<SlotMove> MoveSequencer::moves_for(const Occupancy& occupancy, VehicleId vehicle,
                                               std::span<const NodeId> stations,
                                               std::optional<NodeId> wanted) {
  occupancy_ = &occupancy;
  traveller_ = vehicle;
  traveller_at_ = slot_at_.at(occupancy.place_of(vehicle));
  const auto known = wanted ? slot_at_.find(*wanted) : slot_at_.end();
  const Vertex best = known == slot_at_.end() ? parking::no_place : known->second;
  const auto end = [&](Vertex slot) {
    return slot == best ? End::best : is_parking_[slot] ? End::good : End::poor;
  };
  const Vertex start = traveller_at_;
  const auto own = own_graph_of_.find(vehicle);
  parking::MoveGraph& graph = own == own_graph_of_.end() ? graph_ : own_graphs_[own->second];
  std::vector<RouteStep> route =
      find_route(graph, {.start = start, .stations = stations, .wanted = best, .end = end});
  if (route.empty()) route.push_back({start, 0});
  follow(route);
  for (const Vertex slot : changed_slots_) new_holders_[slot].reset();
  changed_slots_.clear();
  return std::exchange(moves_, {});
}

/// Others make way only for a stop, so the slot is treated as one.
std::vector<SlotMove> MoveSequencer::moves_to(const Occupancy& occupancy, VehicleId vehicle,
                                              NodeId slot) {
  std::vector<SlotMove> moves = moves_for(occupancy, vehicle, {&slot, 1}, slot);
  for (SlotMove& each : moves) each.stops = 0;
  return moves;
}

/// Dijkstra's algorithm over (stops made, vertex). Among routes that pass as many vehicles it goes
/// on from each stop at once, so that a region's many slots are seldom looked at before the last.
std::vector<MoveSequencer::RouteStep> MoveSequencer::find_route(parking::MoveGraph& graph,
                                                                const Errand& errand) {
  const auto vertices = static_cast<std::uint32_t>(graph.size());
  visits_.resize(std::max(visits_.size(), (errand.stations.size() + 1) * vertices));
  ++search_;
  std::priority_queue<Reached, std::vector<Reached>, std::greater<>> open;
  const auto reach = [&](Reached from, Vertex vertex, std::size_t stops) {
    Reached next{from.in_the_way, from.stops_left - stops, from.metres, 0,
                 from.state,      from.last_slot};
    next.state =
        static_cast<std::uint32_t>(errand.stations.size() - next.stops_left) * vertices + vertex;
    if (vertex == errand.barred || visits_[next.state].search == search_) return;
    if (graph.is_slot(vertex) && vertex != from.last_slot) {
      if (holder(vertex) != nobody && vertex != errand.start) ++next.in_the_way;
      next.metres +=
          straight_line(layout_[graph.node_of(from.last_slot)], layout_[graph.node_of(vertex)]);
      next.last_slot = vertex;
    }
    if (next.in_the_way <= errand.most_in_the_way) open.push(next);
  };

  End best = End::none;
  Reached found;
  open.push({0, errand.stations.size(), 0, errand.start, errand.start, errand.start});
  while (!open.empty() && best != End::best) {
    Reached here = open.top();
    open.pop();
    if (best != End::none && here.in_the_way > found.in_the_way) break;
    if (best == End::good && errand.wanted == parking::no_place &&
        here.metres > anchor_preference * found.metres)
      break;
    const Vertex vertex = here.state % vertices;
    if (std::exchange(here.settled, true)) {
      const auto onward = graph.is_slot(vertex)
                              ? graph.steps(parking::along, vertex)
                              : ways_out(graph, errand, here.state, here.last_slot);
      for (const Vertex next : onward) reach(here, next, 0);
      continue;
    }
    if (visits_[here.state].search == search_) continue;
    visits_[here.state] = {search_, here.parent};
    open.push(here);
    if (here.stops_left > 0) {
      const parking::StationDrives& drives =
          graph.drives_through(errand.stations[here.state / vertices]);
      if (!std::ranges::binary_search(drives.from, vertex)) continue;
      for (const Vertex next : drives.to) reach(here, next, 1);
    } else if (const End end = graph.is_slot(vertex) ? errand.end(vertex) : End::none; end < best) {
      best = end;
      found = here;
    }
  }
  return best == End::none ? std::vector<RouteStep>() : trace(graph, found.state);
}

/// A region has many slots. The only ones of use are those that lead somewhere new, those that lead
/// to the next stop, and after the last stop the nearest of each kind.
std::span<const parking::Vertex> MoveSequencer::ways_out(parking::MoveGraph& graph,
                                                         const Errand& errand, std::uint32_t state,
                                                         Vertex last_slot) {
  const Vertex region = state % graph.size();
  const std::size_t stops_made = state / graph.size();
  const std::span<const Vertex> all = graph.steps(parking::along, region);
  ways_out_ = graph.thoroughfares(region);
  const auto offer = [&](Vertex vertex) {
    const bool borders = std::ranges::binary_search(all, vertex);
    if (borders) ways_out_.push_back(vertex);
    return borders;
  };
  if (stops_made < errand.stations.size()) {
    for (const Vertex vertex : graph.drives_through(errand.stations[stops_made]).from)
      offer(vertex);
    return ways_out_;
  }
  const auto is_taken = [&](Vertex slot) {
    return holder(slot) != nobody && slot != errand.start && slot != last_slot;
  };
  if (errand.wanted != parking::no_place && !is_taken(errand.wanted) && offer(errand.wanted))
    return ways_out_;

  constexpr auto kinds = static_cast<std::size_t>(End::none);
  std::array<std::pair<double, Vertex>, 2 * kinds> nearest;
  nearest.fill({HUGE_VAL, parking::no_place});
  const Arc::Point from = points_[last_slot];
  for (const Vertex slot : all) {
    if (!graph.is_slot(slot) || slot == errand.barred) continue;
    const double dx = points_[slot].x - from.x;
    const double dy = points_[slot].y - from.y;
    const End end = errand.end(slot);
    if (end == End::none) continue;
    auto& known = nearest[static_cast<std::size_t>(end) + (is_taken(slot) ? kinds : 0)];
    if (dx * dx + dy * dy < known.first) known = {dx * dx + dy * dy, slot};
  }
  for (const auto& [distance, slot] : nearest) {
    if (slot != parking::no_place) ways_out_.push_back(slot);
  }
  return ways_out_;
}

std::vector<MoveSequencer::RouteStep> MoveSequencer::trace(const parking::MoveGraph& graph,
                                                           std::uint32_t state) const {
  const auto vertices = static_cast<std::uint32_t>(graph.size());
  std::vector<RouteStep> route;
  for (; visits_[state].parent != state; state = visits_[state].parent) {
    if (graph.is_slot(state % vertices)) route.push_back({state % vertices, 0});
    route.back().stops += state / vertices - visits_[state].parent / vertices;
  }
  std::ranges::reverse(route);
  return route;
}

void MoveSequencer::follow(std::span<const RouteStep> route) {
  const auto makes_stops = [](const RouteStep& leg) { return leg.stops > 0; };
  const auto is_open = [&](Vertex slot) {
    return holder(slot) == nobody || holder(slot) == traveller_;
  };
  const auto pass = [&](std::size_t legs) {
    for (const RouteStep& leg : route.first(legs)) --on_route_[leg.slot];
    route = route.subspan(legs);
  };
  for (const RouteStep& leg : route) ++on_route_[leg.slot];
  while (!route.empty()) {
    const Vertex here = traveller_at_;
    const auto next_stop = std::ranges::find_if(route, makes_stops);
    if (next_stop == route.end() && !is_open(route.front().slot)) break;
    std::size_t clear = 0;
    std::size_t stops = 0;
    for (; clear < route.size(); stops += route[clear++].stops) {
      if (!is_open(route[clear].slot) && !push_away(route[clear].slot, here, clear > 0)) break;
    }
    if (clear > 0) {
      move(traveller_at_, route[clear - 1].slot, stops);
      pass(clear);
      continue;
    }
    // Every way from the next slot to an empty one leads through this vehicle's own.
    std::vector<Vertex> empty;
    for (Vertex slot = 0; slot < graph_.slot_count(); ++slot) {
      if (holder(slot) == nobody) empty.push_back(slot);
    }
    const Vertex before = next_stop == route.begin() ? here : next_stop[-1].slot;
    for (const auto& [from, to] : parking::slide(graph_, here, empty, before, next_stop->slot)) {
      if (holder(from) != nobody) move(from, to);
    }
    pass(static_cast<std::size_t>(next_stop - route.begin()));
  }
  pass(route.size());
}

/// Empties `slot` and fills one other, by moving each vehicle between them up to the next.
bool MoveSequencer::push_away(Vertex slot, Vertex barred, bool off_the_route) {
  const auto end = [&](Vertex vertex) {
    if (holder(vertex) != nobody) return End::none;
    if (on_route_[vertex] > 0) return off_the_route ? End::none : End::poor;
    return is_parking_[vertex] ? End::best : End::good;
  };
  const std::vector<RouteStep> chain =
      find_route(graph_, {.start = slot,
                          .barred = barred,
                          .most_in_the_way = off_the_route ? short_chain : ~0U,
                          .end = end});
  if (chain.empty()) return false;
  Vertex empty = chain.back().slot;
  for (std::size_t i = chain.size(); i-- > 0;) {
    const Vertex from = i == 0 ? slot : chain[i - 1].slot;
    if (holder(from) != nobody) move(from, std::exchange(empty, from));
  }
  return true;
}

}  // namespace anchorsim
