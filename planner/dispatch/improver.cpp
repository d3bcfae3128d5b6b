#include "anchorsim/planner/dispatch/improver.hpp"

#include <cmath>
#include <utility>

namespace anchorsim {
namespace {

/// Work is counted in labels of the search. Moving a step's reservations costs about this many.
constexpr std::int64_t work_per_step = 4;
/// What a round of new plans for the whole fleet earns, for each unit of effort. A large fleet
/// makes more plans in a second, so each earns less; up to 50 vehicles, each earns about one try.
/// With more effort, a fleet that many times as large still counts as small.
constexpr std::size_t work_per_round = 30'000;
constexpr std::size_t small_fleet = 50;
/// A smaller delay, in ticks and divided by the tries that have failed, is left alone.
constexpr std::int64_t least_promise = 100;

}  // namespace

Improver::Improver(Traffic& traffic, const Ledger& ledger, Router& router, Random random)
    : traffic_(traffic),
      ledger_(ledger),
      router_(router),
      group_(traffic, router, random),
      records_(traffic.fleet.count) {}

std::pair<double, Time> Improver::standing_of(const Itinerary& itinerary) const {
  std::pair standing(-HUGE_VAL, -Time::forever());
  for (const auto& id : {itinerary.on_board, itinerary.next}) {
    if (!id) continue;
    const Demand& demand = ledger_[*id];
    standing = std::max(standing, {demand.priority, -demand.deadline.value_or(Time::forever())});
  }
  return standing;
}

void Improver::enqueue(VehicleId vehicle) {
  Record& record = records_[index_of(vehicle)];
  queue_.erase({record.promise, vehicle});
  const auto itinerary = router_.itinerary_of(vehicle);
  const Time late = itinerary ? group_.lateness(*itinerary) : Time();
  record.promise = late.ticks() / static_cast<std::int64_t>(1 + record.tries);
  if (record.promise >= least_promise) queue_.emplace(record.promise, vehicle);
}

void Improver::planned(VehicleId vehicle) {
  records_[index_of(vehicle)].tries = 0;
  enqueue(vehicle);
  const std::size_t effort = traffic_.options.effort;
  credit_ += static_cast<std::int64_t>(effort * work_per_round /
                                       std::max(records_.size() / effort, small_fleet));
}

void Improver::improve() {
  while (credit_ > 0 && !queue_.empty()) {
    // A delay that has been sat out meanwhile is no longer worth a try.
    const VehicleId vehicle = queue_.begin()->second;
    enqueue(vehicle);
    const auto itinerary = router_.itinerary_of(vehicle);
    if (!itinerary || queue_.empty() || queue_.begin()->second != vehicle) continue;

    group_.begin(*itinerary);
    join_obstacles(1 + group_.random().below(3));
    const std::size_t labels = traffic_.labels_made();
    if (!replan_group()) ++records_[index_of(vehicle)].tries;
    credit_ -= static_cast<std::int64_t>(traffic_.labels_made() - labels);
    for (const Regrouping::Member& member : group_.members()) {
      credit_ -= work_per_step * std::ssize(member.old_steps);
      enqueue(member.itinerary.vehicle);
    }
  }
  credit_ = std::min<std::int64_t>(credit_, 0);
}

void Improver::join_obstacles(std::size_t most) {
  const auto standing = standing_of(group_[0].itinerary);
  for (const VehicleId other : group_.obstacles()) {
    if (group_.size() > most || !group_.can_join(other)) continue;
    const auto itinerary = router_.itinerary_of(other);
    if (itinerary && standing_of(*itinerary) <= standing) group_.join(*itinerary);
  }
}

bool Improver::replan_group() {
  // What the group may still lose against free flow, and yet be better than it was.
  Time allowance = -Time::tick();
  for (const Regrouping::Member& member : group_.members()) allowance += member.slack;

  group_.lift();
  for (std::size_t i = 0; i < group_.size(); ++i) {
    const Regrouping::Member& member = group_[i];
    const Time free_flow = member.old_finish - member.slack;
    // The late vehicle itself must gain, or the others were not what held it up.
    if (!group_.path(i, i == 0 ? member.old_finish - Time::tick() : free_flow + allowance)) {
      group_.restore();
      return false;
    }
    allowance -= group_.finish_of(member.itinerary) - free_flow;
  }
  return true;
}

}  // namespace anchorsim
