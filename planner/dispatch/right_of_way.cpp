#include "anchorsim/planner/dispatch/right_of_way.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace anchorsim {
namespace {

constexpr Time least_gain(Time::ticks_per_second);
/// The others may lose this many seconds in sum, for each that the urgent vehicle gains.
constexpr std::int64_t loss_per_gain = 20;
constexpr std::size_t most_displaced = 6;
/// A vehicle with more pickups ahead is not pathed again.
constexpr std::size_t most_pickups_displaced = 8;
/// A demand that has been delayed this often keeps its path, so that a stream of urgent ones cannot
/// starve it.
constexpr std::uint8_t most_setbacks = 3;

}  // namespace

RightOfWay::RightOfWay(Schedule& schedule, Router& router, Ledger& ledger, Random random)
    : schedule_(schedule),
      router_(router),
      ledger_(ledger),
      delays_(schedule, router),
      random_(random) {}

void RightOfWay::planned(VehicleId vehicle, DemandId demand) {
  if (ledger_[demand].priority > ledger_.lowest_priority() || ledger_.history(demand).late) {
    urgent_.push_back({demand, vehicle});
  }
}

void RightOfWay::clear_ways() {
  std::ranges::sort(urgent_, {}, [&](const Assignment& each) {
    return std::tuple(-ledger_[each.demand].priority, each.demand, each.vehicle);
  });
  for (const Assignment& each : std::exchange(urgent_, {})) clear_way_for(each);
}

std::optional<Itinerary> RightOfWay::yielding(VehicleId other, double priority,
                                              bool for_deadline) const {
  const Plan& plan = schedule_[other];
  std::optional<Itinerary> itinerary =
      remaining_itinerary(schedule_, other, most_pickups_displaced);
  if (!itinerary) return std::nullopt;
  for (const DemandId id : plan.demands()) {
    const Demand& demand = ledger_[id];
    const bool can_wait = for_deadline && demand.priority == priority && !demand.deadline;
    if ((demand.priority >= priority && !can_wait) || ledger_.history(id).setbacks >= most_setbacks)
      return std::nullopt;
  }
  Cut& cut = itinerary->cut;
  while (!schedule_.world().roadmap.visible(cut.node)) cut = plan.cut_behind(cut.keep);
  return itinerary;
}

void RightOfWay::clear_way_for(const Assignment& assignment) {
  const Plan& plan = schedule_[assignment.vehicle];
  const auto job = std::ranges::find(plan.demands(), assignment.demand);
  auto itinerary = remaining_itinerary(schedule_, assignment.vehicle, most_pickups_displaced);
  if (job == plan.demands().end() || !itinerary || plan.is_held()) return;
  const RatedPlan urgent = delays_.rate(std::move(*itinerary));
  if (urgent.delay < least_gain) return;

  const Demand& demand = ledger_[assignment.demand];
  const Time delivered = plan.jobs()[job - plan.demands().begin()].delivered;
  const Time overdue = delivered - demand.deadline.value_or(delivered);
  const bool for_deadline = overdue > Time() && overdue <= urgent.delay;
  if (!for_deadline && demand.priority <= ledger_.lowest_priority()) return;

  std::vector<RatedPlan> others;
  for (const VehicleId other :
       delays_.vehicles_in_the_way(urgent.itinerary, urgent.delay, random_)) {
    if (others.size() == most_displaced) break;
    if (auto rest = yielding(other, demand.priority, for_deadline)) {
      others.push_back(delays_.rate(std::move(*rest)));
    }
  }
  if (!displace(urgent, urgent.finish - (for_deadline ? overdue : least_gain), others)) return;
  for (const RatedPlan& other : others) {
    if (planned_finish(schedule_, other.itinerary) <= other.finish) continue;
    for (const DemandId id : schedule_[other.itinerary.vehicle].demands()) {
      ++ledger_.history(id).setbacks;
    }
  }
  if (for_deadline) ledger_.history(assignment.demand).late = false;
}

/// The urgent vehicle's drive to its anchor is not urgent, so it is pathed after the others. If it
/// then finds no way, the next try paths it first.
bool RightOfWay::displace(const RatedPlan& urgent, Time give_up, std::vector<RatedPlan>& others) {
  const VehicleId vehicle = urgent.itinerary.vehicle;
  for (bool parks_last = true; !others.empty();) {
    PlanEdit edit(schedule_);
    for (const RatedPlan& other : others) edit.lift(other.itinerary.vehicle, other.itinerary.cut);
    if (!router_.try_to_plan(edit, urgent.itinerary, {give_up})) return false;
    const Itinerary to_anchor = itinerary_to(schedule_, vehicle, urgent.itinerary.end);
    if (parks_last) edit.lift(vehicle, to_anchor.cut);

    const Time gain = urgent.finish - planned_finish(schedule_, urgent.itinerary);
    if (const std::size_t pathed = path_others(edit, others, gain); pathed < others.size()) {
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(pathed));
    } else if (parks_last && !router_.try_to_plan(edit, to_anchor)) {
      parks_last = false;
    } else {
      edit.commit();
      return true;
    }
  }
  return false;
}

std::size_t RightOfWay::path_others(PlanEdit& edit, std::span<const RatedPlan> others, Time gain) {
  Time allowance(gain.ticks() * loss_per_gain);
  std::size_t pathed = 0;
  for (const RatedPlan& other : others) {
    if (!router_.try_to_plan(edit, other.itinerary, {other.finish + allowance})) break;
    allowance -= planned_finish(schedule_, other.itinerary) - other.finish;
    ++pathed;
  }
  return pathed;
}

}  // namespace anchorsim
