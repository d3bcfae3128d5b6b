#include "anchorsim/planner/dispatch/right_of_way.hpp"

#include <algorithm>
#include <utility>

namespace anchorsim {
namespace {

constexpr Time least_gain(Time::ticks_per_second);
/// The others may lose this many seconds in sum, for each that the urgent vehicle gains.
constexpr std::int64_t loss_per_gain = 20;
constexpr std::size_t most_displaced = 6;
constexpr std::size_t most_jobs_displaced = 8;
/// A demand that has been put back so often keeps its path, so a stream of urgent ones cannot hold
/// it up for ever.
constexpr std::uint8_t most_setbacks = 3;

}  // namespace

RightOfWay::RightOfWay(Traffic& traffic, Ledger& ledger, Router& router, Random random)
    : traffic_(traffic), ledger_(ledger), router_(router), group_(traffic, router, random) {}

void RightOfWay::planned(VehicleId vehicle, DemandId id) {
  const Demand& demand = ledger_[id];
  if (demand.priority > ledger_.lowest_priority() || ledger_.history(id).late) {
    claims_.push_back({-demand.priority, id, vehicle});
  }
}

void RightOfWay::clear() {
  std::sort(claims_.begin(), claims_.end());
  for (const Claim& claim : std::exchange(claims_, {})) clear_for(claim);
}

std::optional<Itinerary> RightOfWay::yielding(VehicleId other, double priority,
                                              bool for_deadline) const {
  const Schedule& schedule = traffic_.schedule;
  const Plan& plan = schedule[other];
  if (!group_.can_join(other)) return std::nullopt;
  std::optional<Itinerary> itinerary = router_.itinerary_of(other, most_jobs_displaced);
  if (!itinerary) return std::nullopt;
  for (const DemandId id : plan.demands()) {
    const Demand& demand = ledger_[id];
    const bool can_wait = for_deadline && demand.priority == priority && !demand.deadline;
    if ((demand.priority >= priority && !can_wait) || ledger_.history(id).setbacks >= most_setbacks)
      return std::nullopt;
  }
  Cut& cut = itinerary->cut;
  while (!traffic_.roadmap.visible(cut.node)) cut = plan.cut_behind(cut.keep);
  return itinerary;
}

void RightOfWay::clear_for(const Claim& claim) {
  const Plan& plan = traffic_.schedule[claim.vehicle];
  const auto job = std::ranges::find(plan.demands(), claim.demand);
  const std::optional<Itinerary> urgent = router_.itinerary_of(claim.vehicle, most_jobs_displaced);
  if (job == plan.demands().end() || !urgent || plan.held_until() > Time()) return;
  const Time delay = group_.lateness(*urgent);
  if (delay < least_gain) return;

  const Demand& demand = ledger_[claim.demand];
  const Time delivered = plan.jobs()[job - plan.demands().begin()].delivered;
  const Time miss = delivered - demand.deadline.value_or(delivered);
  const bool for_deadline = miss > Time() && miss <= delay;
  if (!for_deadline && demand.priority <= ledger_.lowest_priority()) return;
  const Time give_up = group_.finish_of(*urgent) - (for_deadline ? miss : least_gain);

  group_.begin(*urgent);
  std::vector<VehicleId> seen;
  for (const VehicleId other : group_.obstacles(delay)) {
    if (group_.size() > most_displaced) break;
    if (std::ranges::count(seen, other) > 0) continue;
    seen.push_back(other);
    if (const auto itinerary = yielding(other, demand.priority, for_deadline))
      group_.join(*itinerary);
  }
  for (bool parks_last = true; group_.size() > 1;) {
    const std::optional<std::size_t> failed = attempt(give_up, parks_last);
    if (!failed) break;
    if (*failed == 0) return;
    if (*failed == group_.size()) {
      parks_last = false;
    } else {
      group_.leave(*failed);
    }
  }
  for (std::size_t i = 1; i < group_.size(); ++i) {
    const Itinerary& itinerary = group_[i].itinerary;
    if (group_.finish_of(itinerary) <= group_[i].old_finish) continue;
    for (const DemandId id : traffic_.schedule[itinerary.vehicle].demands())
      ++ledger_.history(id).setbacks;
  }
  if (for_deadline && group_.size() > 1) ledger_.history(claim.demand).late = false;
}

/// The drive to its anchor is not urgent, so with `parks_last` that is pathed after the others. It
/// then counts as one more member.
std::optional<std::size_t> RightOfWay::attempt(Time give_up, bool parks_last) {
  Schedule& schedule = traffic_.schedule;
  const Itinerary& urgent = group_[0].itinerary;
  group_.lift();
  if (!group_.path(0, give_up)) {
    group_.restore();
    return 0;
  }
  const Plan& plan = schedule[urgent.vehicle];
  const Itinerary home{
      urgent.vehicle, plan.cut_after(plan.jobs().size(), schedule.now()), {}, {}, urgent.anchor};
  const auto steps = plan.steps_from(home.cut.keep);
  const std::vector<Step> tail(steps.begin(), steps.end());
  if (parks_last) schedule.replace(urgent.vehicle, home.cut.keep, {});

  const Time gain = group_[0].old_finish - group_.finish_of(urgent);
  Time allowance(gain.ticks() * loss_per_gain);
  std::size_t done = 1;
  for (; done < group_.size() && group_.path(done, group_[done].old_finish + allowance); ++done) {
    allowance -= group_.finish_of(group_[done].itinerary) - group_[done].old_finish;
  }
  if (done == group_.size()) {
    if (!parks_last) return std::nullopt;
    if (const FoundPath* path = router_.search(home, tail)) {
      schedule.commit(urgent.vehicle, home.cut, path->steps);
      return std::nullopt;
    }
  }
  group_.restore();
  return done;
}

}  // namespace anchorsim
