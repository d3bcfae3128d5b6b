#include "anchorsim/planner/plans/obstacles.hpp"

#include <algorithm>
#include <queue>
#include <set>
#include <tuple>
#include <utility>

namespace anchorsim {

void Obstacles::close(ArcId arc, Time until) {
  closures_[arc] = std::max(closures_[arc], until);
  has_news_ = true;
  merge();
}

void Obstacles::block(VehicleId vehicle, std::vector<ArcId> arcs, Time until) {
  std::ranges::sort(arcs);
  Breakdown breakdown{.until = until};
  if (!has_short_way_round(arcs, breakdown.shut_in)) breakdown.arcs = std::move(arcs);
  if (breakdown.arcs.empty() && breakdown.shut_in.empty()) return;
  breakdowns_[vehicle] = std::move(breakdown);
  has_news_ = true;
  merge();
}

void Obstacles::unblock(VehicleId vehicle) {
  if (breakdowns_.erase(vehicle) > 0) merge();
}

void Obstacles::advance(Time now) {
  now_ = now;
  if (std::erase_if(closures_, [&](const auto& closure) { return closure.second <= now; }) > 0)
    merge();
}

void Obstacles::merge() {
  const std::map<ArcId, Time> before = std::exchange(blocked_until_, closures_);
  shut_until_.clear();
  for (const auto& [vehicle, breakdown] : breakdowns_) {
    for (const ArcId arc : breakdown.arcs)
      blocked_until_[arc] = std::max(blocked_until_[arc], breakdown.until);
    for (const NodeId place : breakdown.shut_in)
      shut_until_[place] = std::max(shut_until_[place], breakdown.until);
  }
  if (blocked_until_ != before) tables_.clear();
  all_clear_ = {};
  for (const auto& [arc, until] : blocked_until_) all_clear_ = std::max(all_clear_, until);
}

/// Whether all that the sorted arcs lead to is soon reached without them, from where they begin.
/// That leaves out the stations and chargers among them, which are added to `shut_in`.
bool Obstacles::has_short_way_round(const std::vector<ArcId>& arcs,
                                    std::vector<NodeId>& shut_in) const {
  const Roadmap& roadmap = world_.roadmap;
  const auto is_open = [&](const Hop& hop) { return !std::ranges::binary_search(arcs, hop.arc); };
  std::set<std::pair<Time, NodeId>> open;
  std::set<NodeId> exits;
  for (const ArcId id : arcs) {
    const Arc& arc = roadmap.layout()[id];
    if (open.empty() && std::ranges::any_of(roadmap.in(arc.from), is_open))
      open.emplace(Time(), arc.from);
    if (std::ranges::any_of(roadmap.out(arc.to), is_open)) {
      exits.insert(arc.to);
    } else if (roadmap.layout()[arc.to].charger ||
               std::ranges::count(world_.site.stations, arc.to) > 0) {
      shut_in.push_back(arc.to);
    }
  }
  for (std::set<NodeId> reached; !open.empty() && !exits.empty();) {
    const auto [time, node] = open.extract(open.begin()).value();
    if (time > long_delay || !reached.insert(node).second) continue;
    exits.erase(node);
    for (const Hop& hop : roadmap.out(node)) {
      if (is_open(hop)) open.emplace(time + hop.duration(), hop.node);
    }
  }
  return exits.empty();
}

/// Dijkstra's search back from the goal. Each node keeps the way that is best for leaving now.
const std::vector<Obstacles::Way>& Obstacles::ways_to(ClassId vehicle_class, NodeId goal) const {
  if (const auto known = tables_.find({vehicle_class, goal}); known != tables_.end())
    return known->second;
  constexpr std::size_t most_ways = 4'000'000;
  const DriveModel& model = world_.models.distances(vehicle_class, false).model();
  if (tables_.size() * model.roadmap().node_count() > most_ways) tables_.clear();
  std::vector<Way>& ways = tables_[{vehicle_class, goal}];
  ways.resize(model.roadmap().node_count());

  using Entry = std::tuple<Time, Time, NodeId>;
  const auto entry_for = [&](Way way, NodeId node) {
    return Entry(std::max(now_ + way.drive, way.earliest), way.drive, node);
  };
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  for (const NodeId pose : model.roadmap().poses_of(goal))
    open.push(entry_for(ways[index_of(pose)] = {Time()}, pose));
  for (; !open.empty(); open.pop()) {
    const NodeId node = std::get<NodeId>(open.top());
    const Way onward = ways[index_of(node)];
    if (open.top() != entry_for(onward, node)) continue;
    for (const Hop& hop : model.roadmap().in(node)) {
      Way way{onward.drive + model.cruise(hop.arc), onward.earliest};
      if (const auto blocked = blocked_until_.find(hop.arc); blocked != blocked_until_.end())
        way.earliest = std::max(way.earliest, blocked->second + way.drive);
      if (entry_for(way, hop.node) >= entry_for(ways[index_of(hop.node)], hop.node)) continue;
      open.push(entry_for(ways[index_of(hop.node)] = way, hop.node));
    }
  }
  return ways;
}

TravelTime Obstacles::travel_round(ClassId vehicle_class, NodeId from, NodeId to, Time free,
                                   Time now) const {
  const auto shut = from == to ? shut_until_.end() : shut_until_.find(to);
  const Time open = shut == shut_until_.end() ? Time() : shut->second;
  Way way = blocked_until_.empty() ? Way{free} : ways_to(vehicle_class, to)[index_of(from)];
  way.earliest = std::max(way.earliest, open);
  const Time waiting = std::max(Time(), way.earliest - now - way.drive);
  // These tables leave out the time to speed up and turn, which the free time has.
  const Time total = std::max(free, way.drive) + waiting;
  const Time until_clear = std::max(Time(), std::max(all_clear_, open) - now);
  return total <= free + until_clear ? TravelTime{total, waiting}
                                     : TravelTime{free + until_clear, until_clear};
}

}  // namespace anchorsim
