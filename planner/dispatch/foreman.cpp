#include "anchorsim/planner/dispatch/foreman.hpp"

#include <utility>

#include "anchorsim/planner/dispatch/groups.hpp"

namespace anchorsim {
namespace {

/// Of a queue, only so many are planned ahead. That bounds the searches that overtaking costs.
constexpr std::size_t planned_ahead = 2;

}  // namespace

Foreman::Foreman(Traffic& traffic, Ledger& ledger, Counsel& counsel, Router& router, Usher& usher,
                 Chargers* chargers, std::uint64_t seed)
    : traffic_(traffic),
      schedule_(traffic.schedule),
      ledger_(ledger),
      counsel_(counsel),
      router_(router),
      usher_(usher),
      chargers_(chargers) {
  if (traffic.options.update != Update::reassign) return;
  right_of_way_.emplace(traffic, ledger, router, Random(seed, "right of way"));
  if (traffic.options.effort > 0) {
    improver_.emplace(traffic, ledger, router, Random(seed, "improvement"));
  }
}

bool Foreman::drop_unplanned(DemandId id) {
  if (std::erase_if(pinned_, [&](const Assignment& each) { return each.demand == id; }) > 0) {
    return true;
  }
  const std::optional<VehicleId> vehicle = ledger_.carrier(id);
  if (!vehicle || !with_queues_.contains(*vehicle) || !queues_[*vehicle].erase(id)) return false;
  if (queues_[*vehicle].empty()) with_queues_.erase(*vehicle);
  return true;
}

void Foreman::give_held() {
  counsel_.order(pinned_);
  for (const auto& [demand, vehicle] : std::exchange(pinned_, {})) {
    // A queue is served once all that joins it is known.
    if (with_queues_.contains(vehicle)) {
      queues_[vehicle].push_back(ledger_, demand);
    } else {
      give(vehicle, schedule_[vehicle].jobs().size(), demand);
    }
  }
  for (const VehicleId vehicle : std::set(with_queues_)) {
    serve_queue(vehicle, schedule_[vehicle].jobs().size());
  }
}

void Foreman::take_back(const std::vector<VehicleId>& stopped) {
  if (to_cancel_.empty() && stopped.empty()) return;
  Decision decision;
  std::vector<DemandId> called_off;
  for (const DemandId id : std::exchange(to_cancel_, {})) {
    if (drop_unplanned(id)) {
      ledger_.withdraw(id);
    } else if (ledger_.carrier(id) && can_call_off(id)) {
      decision.withdraw.push_back(id);
    } else if (ledger_.carrier(id) || ledger_.cancelled(id)) {
      // It is too late because of where it is picked up, so no new plan may choose another place.
      ledger_.note_wish({id, ledger_[id].pickup, ledger_.wish(id).dropoff});
      continue;
    }
    called_off.push_back(id);
  }
  for (const VehicleId vehicle : stopped) {
    for (const DemandId id : counsel_.view().vehicle(vehicle).pending) {
      if (!counsel_.view().is_loose(id) || std::ranges::count(called_off, id) > 0) continue;
      decision.withdraw.push_back(id);
      ledger_.note_return(id);
    }
  }
  carry_out(decision);
  for (const DemandId id : called_off) ledger_.cancel(id);
}

/// Whether its vehicle has a place to wait at, for a new plan, before it would begin to load it.
bool Foreman::can_call_off(DemandId id) const {
  const VehicleId vehicle = *ledger_.carrier(id);
  const Plan& plan = schedule_[vehicle];
  const std::size_t job = std::ranges::find(plan.demands(), id) - plan.demands().begin();
  if (job == plan.jobs().size() || job < plan.begun(schedule_.now())) return false;
  return schedule_.resting_cut(vehicle, plan.cut_after(job, schedule_.now())).keep <=
         plan.jobs()[job].pickup_step;
}

void Foreman::carry_out(const Decision& decision) {
  std::map<VehicleId, Loss> losses = withdraw(decision.withdraw);
  std::vector<Assignment> work = decision.assign;
  for (const auto& [demand, vehicle] : work) ledger_.assign(demand, vehicle);
  for (const StationChoice& wish : decision.stations) ledger_.note_wish(wish);
  counsel_.order(work);

  for (const Assignment& assignment : work) {
    if (losses.contains(assignment.vehicle)) losses[assignment.vehicle].gains = true;
  }
  for (auto& [vehicle, loss] : losses) {
    if (loss.stay.empty() && !loss.gains) plan(vehicle, loss.jobs_kept, std::nullopt);
    for (const DemandId demand : loss.stay) plan(vehicle, loss.jobs_kept++, demand);
  }
  // Where a new demand takes the place of a lost one, a single search does both.
  for (const auto& [demand, vehicle] : work) {
    const auto loss = losses.extract(vehicle);
    give(vehicle, loss ? loss.mapped().jobs_kept : schedule_[vehicle].jobs().size(), demand);
  }
}

std::map<VehicleId, Foreman::Loss> Foreman::withdraw(const std::vector<DemandId>& demands) {
  std::map<VehicleId, Loss> losses;
  for (const DemandId demand : demands) {
    losses.try_emplace(*ledger_.carrier(demand));
    ledger_.withdraw(demand);
  }
  for (auto& [vehicle, loss] : losses) {
    const auto planned = schedule_[vehicle].demands();
    while (ledger_.carrier(planned[loss.jobs_kept])) ++loss.jobs_kept;
    for (const DemandId demand : planned.subspan(loss.jobs_kept)) {
      if (ledger_.carrier(demand)) loss.stay.push_back(demand);
    }
  }
  return losses;
}

void Foreman::give(VehicleId vehicle, std::size_t jobs, DemandId demand) {
  jobs = overtake(vehicle, jobs, demand);
  if (!with_queues_.contains(vehicle) && can_plan(vehicle, jobs, demand)) {
    return plan(vehicle, jobs, demand);
  }
  queues_[vehicle].push_back(ledger_, demand);
  with_queues_.insert(vehicle);
  serve_queue(vehicle, jobs);
}

void Foreman::serve_queue(VehicleId vehicle, std::size_t jobs) {
  WorkQueue& queue = queues_[vehicle];
  while (!queue.empty()) {
    const auto [demand, out_of_turn] = queue.next(ledger_, schedule_.now());
    jobs = overtake(vehicle, jobs, demand);
    if (jobs >= schedule_[vehicle].begun(schedule_.now()) + planned_ahead ||
        !can_plan(vehicle, jobs, demand)) {
      break;
    }
    queue.erase(demand);
    ledger_.history(demand).keeps_turn = out_of_turn;
    plan(vehicle, jobs, demand);
    jobs = schedule_[vehicle].jobs().size();
  }
  if (queue.empty()) with_queues_.erase(vehicle);
  if (jobs < schedule_[vehicle].jobs().size()) plan(vehicle, jobs, std::nullopt);
}

/// Puts the last jobs back in the queue while they are less urgent than the demand, and returns how
/// many are left. A rule's own assignments keep the order that it gave them.
std::size_t Foreman::overtake(VehicleId vehicle, std::size_t jobs, DemandId demand) {
  const Plan& plan = schedule_[vehicle];
  for (const std::size_t begun = plan.begun(schedule_.now()); jobs > begun; --jobs) {
    const DemandId other = plan.demands()[jobs - 1];
    if (!(ledger_[demand].vehicle || ledger_[other].vehicle) ||
        precedence_of(ledger_, other) <= precedence_of(ledger_, demand) ||
        ledger_.history(other).keeps_turn || counsel_.view().is_fixed(other)) {
      break;
    }
    queues_[vehicle].push_front(ledger_, other);
    with_queues_.insert(vehicle);
  }
  return jobs;
}

/// Where plans cannot be taken back, a pinned demand is planned only when its turn has come.
bool Foreman::can_plan(VehicleId vehicle, std::size_t jobs, DemandId demand) {
  const Plan& plan = schedule_[vehicle];
  if (ledger_[demand].vehicle && traffic_.options.update == Update::reassign && jobs > 0 &&
      plan.jobs()[jobs - 1].delivered > schedule_.now() &&
      counsel_.view().is_fixed(plan.demands()[jobs - 1])) {
    return false;
  }
  return chargers_ == nullptr || chargers_->admit(vehicle, jobs, demand);
}

void Foreman::plan(VehicleId vehicle, std::size_t jobs, std::optional<DemandId> demand) {
  const Plan& plan = schedule_[vehicle];
  Itinerary itinerary{vehicle, plan.cut_after(jobs, schedule_.now()), {}, demand, plan.anchor()};
  if (demand && names_group(ledger_[*demand])) {
    choose_stations(traffic_, ledger_, router_, itinerary);
  }
  const NodeId last_stop =
      demand ? ledger_[*demand].dropoff : counsel_.view().after(vehicle, jobs).node;
  if (!keeps_charger(vehicle)) {
    const std::optional<NodeId> place = usher_.place_to_stay(vehicle, itinerary.cut, demand);
    itinerary.anchor = place ? *place : counsel_.anchor(vehicle, last_stop);
  }
  usher_.plan(itinerary);
  if (improver_) improver_->planned(vehicle);
  if (!demand) return;
  const std::optional<Time> deadline = ledger_[*demand].deadline;
  if (deadline && plan.jobs().back().delivered > *deadline) ledger_.history(*demand).late = true;
  if (right_of_way_) right_of_way_->planned(vehicle, *demand);
}

void Foreman::polish() {
  if (right_of_way_) right_of_way_->clear();
  if (improver_) improver_->improve();
  if (traffic_.options.idle == Idle::stay) {
    for (const VehicleId vehicle : schedule_.handlers()) {
      if (!keeps_charger(vehicle)) usher_.let_stay(vehicle);
    }
  }
  if (!schedule_.has_work()) usher_.call_off();
}

}  // namespace anchorsim
