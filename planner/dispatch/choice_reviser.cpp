#include "anchorsim/planner/dispatch/choice_reviser.hpp"

#include "anchorsim/planner/dispatch/station_groups.hpp"

namespace anchorsim {

bool ChoiceReviser::revise(std::span<const VehicleId> long_stopped) {
  const std::size_t returned = ledger_.returned().size();
  for (const VehicleId vehicle : long_stopped) {
    const Plan& plan = schedule_[vehicle];
    const auto pending = plan.demands().subspan(plan.begun(schedule_.now()));
    work_.give_back({pending.begin(), pending.end()});
  }
  if (!schedule_.obstacles().take_news()) return ledger_.returned().size() > returned;
  for (std::size_t i = 0; i < schedule_.size(); ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    if (schedule_[vehicle].is_held() || schedule_.world().fleet.of(vehicle).tour) continue;
    revise_dropoff(vehicle);
    revise_pending(vehicle);
    revise_end(vehicle);
  }
  return true;
}

Time ChoiceReviser::delay(VehicleId vehicle, Whereabouts from, NodeId to) const {
  const TravelTime travel = schedule_.travel(vehicle, from.node, to);
  const Time free = schedule_.world().distances_for(vehicle, false).between(from.node, to);
  return travel.total - free - std::min(travel.waiting, from.time - schedule_.now());
}

/// A load that is on board goes to another station of its group, if it is delivered sooner there.
void ChoiceReviser::revise_dropoff(VehicleId vehicle) {
  constexpr std::size_t most_pickups = 8;
  std::optional<Itinerary> itinerary = remaining_itinerary(schedule_, vehicle, most_pickups);
  if (!itinerary || itinerary->stops.empty()) return;
  StationStop& stop = itinerary->stops.front();
  const Cut& cut = itinerary->cut;
  if (stop.event != Event::delivered || !ledger_[stop.demand].dropoff_group ||
      delay(vehicle, {cut.node, cut.time}, stop.station) < Obstacles::long_delay) {
    return;
  }
  const UsableStations usable(schedule_.world(), ledger_, stop.demand, vehicle);
  const NodeId best = std::ranges::min(usable.dropoffs, {}, [&](NodeId station) {
    return schedule_.travel(vehicle, cut.node, station).total;
  });
  if (std::exchange(stop.station, best) == best) return;
  PlanEdit edit(schedule_);
  if (!router_.try_to_plan(edit, *itinerary, {planned_finish(schedule_, *itinerary)})) return;
  edit.commit();
  ledger_.set_stations(stop.demand, ledger_[stop.demand].pickup, best);
}

/// From the first demand that is held up, all go back to waiting. Those that cannot are planned
/// again, if they have a choice of stations.
void ChoiceReviser::revise_pending(VehicleId vehicle) {
  const Plan& plan = schedule_[vehicle];
  std::size_t job = plan.begun(schedule_.now());
  for (; job < plan.jobs().size(); ++job) {
    const Cut cut = plan.cut_after(job, schedule_.now());
    const Plan::Job& next = plan.jobs()[job];
    const Time approach = schedule_.travel(vehicle, cut.node, next.pickup).total;
    if (delay(vehicle, {cut.node, cut.time}, next.pickup) +
            delay(vehicle, {next.pickup, cut.time + approach}, next.dropoff) >=
        Obstacles::long_delay)
      break;
  }
  const auto held_up = plan.demands().subspan(job);
  work_.give_back({held_up.begin(), held_up.end()});
  if (job < plan.jobs().size() && names_group(ledger_[plan.demands()[job]]))
    work_.plan_again_from(vehicle, job);
}

void ChoiceReviser::revise_end(VehicleId vehicle) {
  const Plan& plan = schedule_[vehicle];
  const Cut cut = schedule_.end_of_work(vehicle);
  if (plan.makes_way_from(cut.keep) ||
      delay(vehicle, {cut.node, cut.time}, schedule_.place_of(vehicle)) < Obstacles::long_delay)
    return;
  work_.park_again(vehicle);
}

}  // namespace anchorsim
