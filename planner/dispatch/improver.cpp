#include "anchorsim/planner/dispatch/improver.hpp"

#include <cmath>
#include <utility>

namespace anchorsim {
namespace {

/// Work is counted in labels of the search. Moving a step's reservations costs about this many.
constexpr std::int64_t work_per_step = 6;
/// What a round of new plans for the whole fleet earns, for each unit of effort. A large fleet
/// makes more plans in a second, so each earns less; up to 50 vehicles, each earns about one try.
constexpr std::size_t work_per_round = 30'000;
constexpr std::size_t small_fleet = 50;
/// A smaller delay, in ticks and divided by the tries that have failed, is left alone.
constexpr std::int64_t least_promise = 100;

}  // namespace

Improver::Improver(Traffic& traffic, const Ledger& ledger, Router& router, Random random)
    : traffic_(traffic),
      ledger_(ledger),
      router_(router),
      random_(random),
      records_(traffic.fleet.count) {}

Time Improver::finish_of(const Itinerary& itinerary) const {
  if (!itinerary.on_board && !itinerary.next) return {};
  return traffic_.schedule[itinerary.vehicle].jobs().back().delivered;
}

std::pair<double, Time> Improver::standing_of(const Itinerary& itinerary) const {
  std::pair standing(-HUGE_VAL, -Time::forever());
  for (const auto& id : {itinerary.on_board, itinerary.next}) {
    if (!id) continue;
    const Demand& demand = ledger_[*id];
    standing = std::max(standing, {demand.priority, -demand.deadline.value_or(Time::forever())});
  }
  return standing;
}

Time Improver::lateness(const Itinerary& itinerary) {
  if (!itinerary.on_board && !itinerary.next) return {};
  NodeId node = itinerary.cut.node;
  Time time = itinerary.cut.time;
  Poise poise = itinerary.cut.poise;
  for (const Stop& stop : router_.stops_of(itinerary)) {
    if (stop.event == Event::none) break;
    const DistanceTable& table =
        *traffic_.distances_for(itinerary.vehicle, stop.loaded).to(stop.nodes.front());
    time += table.from(node, std::exchange(poise, {})) + stop.stay;
    node = stop.nodes.front();
  }
  return finish_of(itinerary) - time;
}

void Improver::enqueue(VehicleId vehicle) {
  Record& record = records_[index_of(vehicle)];
  queue_.erase({record.promise, vehicle});
  const auto itinerary = router_.itinerary_of(vehicle);
  const Time late = itinerary ? lateness(*itinerary) : Time();
  record.promise = late.ticks() / static_cast<std::int64_t>(1 + record.tries);
  if (record.promise >= least_promise) queue_.emplace(record.promise, vehicle);
}

void Improver::planned(VehicleId vehicle) {
  records_[index_of(vehicle)].tries = 0;
  enqueue(vehicle);
  credit_ += static_cast<std::int64_t>(traffic_.options.effort * work_per_round /
                                       std::max(records_.size(), small_fleet));
}

void Improver::improve() {
  while (credit_ > 0 && !queue_.empty()) {
    // A delay that has been sat out meanwhile is no longer worth a try.
    const VehicleId vehicle = queue_.begin()->second;
    enqueue(vehicle);
    const auto itinerary = router_.itinerary_of(vehicle);
    if (!itinerary || queue_.empty() || queue_.begin()->second != vehicle) continue;

    group_.clear();
    join(*itinerary);
    join_obstacles(1 + random_.below(3));
    const std::size_t labels = traffic_.labels_made();
    if (!replan_group()) ++records_[index_of(vehicle)].tries;
    credit_ -= static_cast<std::int64_t>(traffic_.labels_made() - labels);
    for (const Member& member : group_) {
      credit_ -= work_per_step * std::ssize(member.old_steps);
      enqueue(member.itinerary.vehicle);
    }
  }
  credit_ = std::min<std::int64_t>(credit_, 0);
}

void Improver::join(const Itinerary& itinerary) {
  const auto steps = traffic_.schedule[itinerary.vehicle].steps_from(itinerary.cut.keep);
  group_.push_back(
      {itinerary, {steps.begin(), steps.end()}, lateness(itinerary), finish_of(itinerary)});
}

/// Drives the late vehicle along one of its free-flow routes, and adds those that it runs into.
void Improver::join_obstacles(std::size_t most) {
  const Itinerary late = group_.front().itinerary;
  const Roadmap& roadmap = traffic_.mobility.gait(late.vehicle, false).roadmap();
  const TimeGraph& graph = traffic_.schedule.graph_for(late.vehicle);
  const auto is_free = [&](ResourceId resource, Time time) {
    return graph[resource].window_from(time, late.vehicle).begin == time;
  };
  holders_.clear();
  NodeId node = late.cut.node;
  Time time = late.cut.time;
  ArcId heading = late.cut.poise.heading;
  for (const Stop& stop : router_.stops_of(late)) {
    if (stop.event == Event::none) break;
    Distances& distances = traffic_.distances_for(late.vehicle, stop.loaded);
    const Gait& gait = distances.gait();
    const Distances::Table table = distances.to(stop.nodes.front());
    while (node != stop.nodes.front()) {
      const Hop* best = nullptr;
      std::tuple<Time, bool, std::uint64_t> least;
      for (const Hop& hop : roadmap.out(node)) {
        if (table->from(hop.node) >= table->from(node)) continue;
        const std::tuple cost(gait.corner(heading, hop.arc) + table->by_way_of(hop),
                              !is_free(roadmap.resource(hop.arc), time), random_.next());
        if (best == nullptr || cost < least) std::tie(best, least) = std::pair(&hop, cost);
      }
      if (best == nullptr) break;  // The table's rounding has hidden the way.
      time += gait.corner(std::exchange(heading, best->arc), best->arc);
      graph[roadmap.resource(best->arc)].list_holders({time, time}, holders_);
      node = best->node;
      time += gait.cruise(best->arc);
    }
    graph[Roadmap::resource(node)].list_holders({time, time + stop.stay}, holders_);
    time += stop.stay;
  }
  for (const VehicleId other : holders_) {
    const auto is_other = [&](const Member& member) { return member.itinerary.vehicle == other; };
    if (group_.size() > most || std::any_of(group_.begin(), group_.end(), is_other)) continue;
    if (traffic_.schedule[other].parked_from() <= traffic_.schedule.now()) continue;
    if (traffic_.schedule[other].held_until() > Time()) continue;
    const auto itinerary = router_.itinerary_of(other);
    if (itinerary && standing_of(*itinerary) <= standing_of(late)) join(*itinerary);
  }
}

bool Improver::replan_group() {
  Schedule& schedule = traffic_.schedule;
  const auto lift = [&](const Member& member) {
    schedule.replace(member.itinerary.vehicle, member.itinerary.cut.keep, {});
  };
  // What the group may still lose against free flow, and yet be better than it was.
  Time allowance = -Time::tick();
  for (const Member& member : group_) allowance += member.slack;

  std::size_t done = 0;
  for (const Member& member : std::span(group_).subspan(1)) lift(member);
  for (; done < group_.size(); ++done) {
    const Member& member = group_[done];
    const Time free_flow = member.old_finish - member.slack;
    // The late vehicle itself must gain, or the others were not what held it up.
    const Time give_up = done == 0 ? member.old_finish - Time::tick() : free_flow + allowance;
    const FoundPath* path = router_.search(member.itinerary, member.old_steps, give_up);
    if (path == nullptr) break;
    schedule.commit(member.itinerary.vehicle, member.itinerary.cut, path->steps);
    allowance -= finish_of(member.itinerary) - free_flow;
  }
  if (done == group_.size()) return true;

  for (std::size_t i = done == 0 ? 1 : 0; i < group_.size(); ++i) {
    schedule.replace(group_[i].itinerary.vehicle, group_[i].itinerary.cut.keep,
                     group_[i].old_steps);
  }
  return false;
}

}  // namespace anchorsim
