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
/// The expected gain is a delay in ticks, divided by the tries so far. A smaller one is left alone.
constexpr std::int64_t least_expected_gain = 100;
/// A vehicle with more pickups ahead is not pathed again.
constexpr std::size_t most_pickups_improved = 1;

}  // namespace

Improver::Improver(Schedule& schedule, Router& router, const Ledger& ledger, Random random)
    : schedule_(schedule),
      router_(router),
      ledger_(ledger),
      delays_(schedule, router),
      random_(random),
      records_(schedule.size()) {}

std::pair<double, Time> Improver::urgency_of(const Itinerary& itinerary) const {
  std::pair urgency(-HUGE_VAL, -Time::forever());
  for (const StationStop& stop : itinerary.stops) {
    const Demand& demand = ledger_[stop.demand];
    urgency = std::max(urgency, {demand.priority, -demand.deadline.value_or(Time::forever())});
  }
  return urgency;
}

std::optional<RatedPlan> Improver::enqueue(VehicleId vehicle) {
  Record& record = records_[index_of(vehicle)];
  queue_.erase({record.expected_gain, vehicle});
  auto itinerary = remaining_itinerary(schedule_, vehicle, most_pickups_improved);
  if (!itinerary) return std::nullopt;
  RatedPlan rated = delays_.rate(std::move(*itinerary));
  record.expected_gain = rated.delay.ticks() / static_cast<std::int64_t>(1 + record.failed_tries);
  if (record.expected_gain >= least_expected_gain) queue_.emplace(record.expected_gain, vehicle);
  return rated;
}

void Improver::planned(VehicleId vehicle) {
  records_[index_of(vehicle)].failed_tries = 0;
  enqueue(vehicle);
  const std::size_t effort = schedule_.world().options.effort;
  budget_ += static_cast<std::int64_t>(effort * work_per_round /
                                       std::max(records_.size() / effort, small_fleet));
}

void Improver::improve() {
  while (budget_ > 0 && !queue_.empty()) {
    // The vehicle may have sat out its delay since it was queued, so rate it again.
    const VehicleId vehicle = queue_.begin()->second;
    std::optional<RatedPlan> late = enqueue(vehicle);
    if (!late || queue_.empty() || queue_.begin()->second != vehicle) continue;

    const std::vector<RatedPlan> group = group_around(std::move(*late), 1 + random_.below(3));
    for (const auto& [itinerary, finish, delay] : group) {
      budget_ -=
          work_per_step * std::ssize(schedule_[itinerary.vehicle].steps_from(itinerary.cut.keep));
    }
    const std::size_t labels = router_.labels_made();
    if (!try_to_improve(group)) ++records_[index_of(vehicle)].failed_tries;
    budget_ -= static_cast<std::int64_t>(router_.labels_made() - labels);
    for (const RatedPlan& member : group) enqueue(member.itinerary.vehicle);
  }
  budget_ = std::min<std::int64_t>(budget_, 0);
}

/// A vehicle never gives way to one whose work is less urgent.
std::vector<RatedPlan> Improver::group_around(RatedPlan late, std::size_t most_others) {
  const auto urgency = urgency_of(late.itinerary);
  const std::vector<VehicleId> others = delays_.vehicles_in_the_way(late.itinerary, {}, random_);
  std::vector<RatedPlan> group;
  group.push_back(std::move(late));
  for (const VehicleId other : others) {
    if (group.size() > most_others) break;
    auto itinerary = remaining_itinerary(schedule_, other, most_pickups_improved);
    if (itinerary && urgency_of(*itinerary) <= urgency) {
      group.push_back(delays_.rate(std::move(*itinerary)));
    }
  }
  return group;
}

bool Improver::try_to_improve(std::span<const RatedPlan> group) {
  // What the group may still lose against free flow, and yet be better than it was.
  Time allowance = -Time::tick();
  for (const RatedPlan& member : group) allowance += member.delay;

  PlanEdit edit(schedule_);
  for (const RatedPlan& other : group.subspan(1))
    edit.lift(other.itinerary.vehicle, other.itinerary.cut);
  for (const RatedPlan& member : group) {
    const Time free_flow = member.finish - member.delay;
    // The late vehicle itself must gain, or the others were not what held it up.
    const Time give_up =
        &member == group.data() ? member.finish - Time::tick() : free_flow + allowance;
    if (!router_.try_to_plan(edit, member.itinerary, {give_up})) return false;
    allowance -= planned_finish(schedule_, member.itinerary) - free_flow;
  }
  edit.commit();
  return true;
}

}  // namespace anchorsim
