#include "anchorsim/planner/dispatch/work_sequencer.hpp"

#include <utility>

#include "anchorsim/planner/dispatch/station_groups.hpp"
#include "anchorsim/planner/dispatch/stop_lists.hpp"
#include "anchorsim/planner/guard/guard.hpp"

namespace anchorsim {
namespace {

/// Only this many demands of a vehicle's queue are planned ahead. That bounds the searches that
/// overtaking costs.
constexpr std::size_t planned_ahead = 2;

}  // namespace

WorkSequencer::WorkSequencer(Schedule& schedule, Router& router, Ledger& ledger, RuleCaller& rules,
                             MakeWayPlanner& make_way, Chargers* chargers, std::uint64_t seed)
    : world_(schedule.world()),
      schedule_(schedule),
      ledger_(ledger),
      rules_(rules),
      router_(router),
      make_way_(make_way),
      chargers_(chargers) {
  if (world_.options.idle == Idle::stay) staying_.emplace(schedule);
  if (world_.options.update != Update::reassign) return;
  right_of_way_.emplace(schedule, router, ledger, Random(seed, "right of way"));
  if (world_.options.effort > 0)
    improver_.emplace(schedule, router, ledger, Random(seed, "improvement"));
}

std::vector<VehicleId> WorkSequencer::cancelling_vehicles() const {
  std::vector<VehicleId> vehicles;
  for (const DemandId id : to_cancel_) {
    if (const auto carrier = ledger_.carrier(id)) vehicles.push_back(*carrier);
  }
  return vehicles;
}

bool WorkSequencer::drop_unplanned(DemandId id) {
  if (std::erase_if(pinned_, [&](const Assignment& each) { return each.demand == id; }) > 0) {
    return true;
  }
  const std::optional<VehicleId> vehicle = ledger_.carrier(id);
  if (!vehicle || !with_queues_.contains(*vehicle) || !queues_[*vehicle].erase(id)) return false;
  queues_[*vehicle].list(ledger_.queued(*vehicle));
  if (queues_[*vehicle].empty()) with_queues_.erase(*vehicle);
  return true;
}

void WorkSequencer::plan_queued_work() {
  rules_.order(pinned_);
  for (const auto& [demand, vehicle] : std::exchange(pinned_, {})) {
    // The queues are served below, once all the demands that join them are known.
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

void WorkSequencer::drop_cancelled(Guard* guard) {
  for (const DemandId id : std::exchange(to_cancel_, {})) {
    if (ledger_.cancelled(id)) continue;
    if (ledger_.carrier(id)) {
      if (!drop_unplanned(id) && !drop_planned(id, guard)) continue;
      ledger_.withdraw(id);
    }
    ledger_.cancel(id);
  }
}

/// The vehicle may be unable to stop or turn off before the pickup. So the demand is first taken
/// out of its route, which is always possible, and then all that can be is planned again.
bool WorkSequencer::drop_planned(DemandId id, Guard* guard) {
  const VehicleId vehicle = *ledger_.carrier(id);
  const Plan& plan = schedule_[vehicle];
  const std::size_t job = std::ranges::find(plan.demands(), id) - plan.demands().begin();
  if (job == plan.jobs().size()) return false;
  if (!world_.guarded() && plan.jobs()[job].loading <= schedule_.now()) return false;
  if (guard != nullptr) {
    guard->follow_plans();
    if (!guard->drop_handling(vehicle, id, plan.loads_after(plan.jobs()[job].pickup_step)))
      return false;
  }
  PlanEdit edit(schedule_);
  router_.drop_demand(edit, vehicle, job);
  edit.commit();
  if (guard != nullptr) {
    guard->follow_plans();
    schedule_.protect_clearances();
  }
  plan_again_from(vehicle, job);
  return true;
}

/// Whether the vehicle has a place to wait for a new plan before it would begin to load this job.
bool WorkSequencer::can_wait_before(VehicleId vehicle, std::size_t job) const {
  const Plan& plan = schedule_[vehicle];
  return job >= plan.begun(schedule_.now()) &&
         schedule_.resting_cut(vehicle, plan.cut_after(job, schedule_.now())).keep <=
             plan.jobs()[job].pickup_step;
}

void WorkSequencer::give_back(std::vector<DemandId> demands) {
  std::erase_if(demands, [&](DemandId id) { return !rules_.view().can_take_back(id); });
  for (const DemandId id : demands) ledger_.note_return(id);
  if (!demands.empty()) carry_out({.withdraw = std::move(demands)});
}

void WorkSequencer::plan_again_from(VehicleId vehicle, std::size_t job) {
  const Plan& plan = schedule_[vehicle];
  if (world_.fleet.of(vehicle).tour) return;  // A round keeps its route.
  while (job < plan.jobs().size() && !can_wait_before(vehicle, job)) ++job;
  const auto later = plan.demands().subspan(job);
  Loss loss{job, {later.begin(), later.end()}};
  plan_what_stays(vehicle, loss);
}

void WorkSequencer::park_again(VehicleId vehicle) {
  const NodeId from = rules_.view().nearest_node_after(vehicle, schedule_[vehicle].jobs().size());
  const NodeId place = rules_.anchor(vehicle, from);
  if (place != schedule_.place_of(vehicle)) make_way_.plan(itinerary_to(schedule_, vehicle, place));
  if (chargers_ != nullptr) chargers_->begin_round();
}

void WorkSequencer::plan_what_stays(VehicleId vehicle, Loss& loss) {
  if (loss.stay.empty() && !loss.gains) plan(vehicle, loss.jobs_kept, std::nullopt);
  for (const DemandId demand : loss.stay) plan(vehicle, loss.jobs_kept++, demand);
}

void WorkSequencer::carry_out(const Decision& decision) {
  std::map<VehicleId, Loss> losses = withdraw(decision.withdraw);
  for (const StationChoice& choice : decision.stations) ledger_.set_preference(choice);
  std::vector<Assignment> work = change_stops(decision, losses);
  work.insert(work.end(), decision.assign.begin(), decision.assign.end());
  for (const auto& [demand, vehicle] : work) ledger_.assign(demand, vehicle, schedule_.now());
  rules_.order(work);

  for (const Assignment& assignment : work) {
    if (losses.contains(assignment.vehicle)) losses[assignment.vehicle].gains = true;
  }
  for (auto& [vehicle, loss] : losses) plan_what_stays(vehicle, loss);
  // Where a new demand takes the place of a lost one, a single search does both.
  for (const auto& [demand, vehicle] : work) {
    const auto loss = losses.extract(vehicle);
    give(vehicle, loss ? loss.mapped().jobs_kept : schedule_[vehicle].jobs().size(), demand);
  }
}

/// Carries out the insertions, and the losses of vehicles whose jobs overlap, which keep the order
/// of their other stops. Returns the insertions that must join the end of a vehicle's work instead.
std::vector<Assignment> WorkSequencer::change_stops(const Decision& decision,
                                                    std::map<VehicleId, Loss>& losses) {
  std::map<VehicleId, std::vector<DemandId>> gains;
  for (const auto& [vehicle, loss] : losses) {
    if (schedule_[vehicle].is_interleaved()) gains[vehicle];
  }
  for (const Insertion& each : decision.insert) gains[each.vehicle].push_back(each.demand);
  StopLists lists(schedule_, ledger_, rules_);
  for (const auto& [vehicle, demands] : gains) lists.open(vehicle);
  std::vector<Assignment> inserted;
  for (const Insertion& each : decision.insert) {
    lists.insert(each);
    inserted.push_back({each.demand, each.vehicle});
  }
  rules_.order(inserted);
  std::vector<VehicleId> in_turn(inserted.size());
  std::ranges::transform(inserted, in_turn.begin(), &Assignment::vehicle);
  for (const auto& [vehicle, demands] : gains) in_turn.push_back(vehicle);

  std::vector<Assignment> left;
  for (const VehicleId vehicle : in_turn) {
    const auto entry = gains.extract(vehicle);
    if (!entry) continue;
    std::vector<DemandId>& demands = entry.mapped();
    std::optional<Itinerary> change = lists.change_for(vehicle);
    const bool is_busy = with_queues_.contains(vehicle) || ledger_.charging(vehicle).until > 0;
    while (!demands.empty() && change &&
           (is_busy || (chargers_ && !chargers_->lasts_for(*change)))) {
      left.push_back({demands.back(), vehicle});
      lists.erase(vehicle, demands.back());
      demands.pop_back();
      change = lists.change_for(vehicle);
    }
    losses.erase(vehicle);
    for (const DemandId demand : demands) ledger_.assign(demand, vehicle, schedule_.now());
    if (!change) continue;
    const NodeId last_stop = change->stops.empty() ? rules_.view().stops(vehicle).start.node
                                                   : change->stops.back().station;
    const bool others_make_way = drive(std::move(*change), last_stop);
    for (const DemandId demand : demands) note_planned(vehicle, demand, others_make_way);
  }
  return left;
}

std::map<VehicleId, WorkSequencer::Loss> WorkSequencer::withdraw(
    const std::vector<DemandId>& demands) {
  std::map<VehicleId, Loss> losses;
  for (const DemandId demand : demands) {
    if (!drop_unplanned(demand)) losses.try_emplace(*ledger_.carrier(demand));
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

void WorkSequencer::give(VehicleId vehicle, std::size_t jobs, DemandId demand) {
  jobs = overtake(vehicle, jobs, demand);
  if (!with_queues_.contains(vehicle) && can_plan(vehicle, jobs, demand)) {
    return plan(vehicle, jobs, demand);
  }
  queues_[vehicle].push_back(ledger_, demand);
  with_queues_.insert(vehicle);
  serve_queue(vehicle, jobs);
}

void WorkSequencer::serve_queue(VehicleId vehicle, std::size_t jobs) {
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
  queue.list(ledger_.queued(vehicle));
  if (queue.empty()) with_queues_.erase(vehicle);
  if (jobs < schedule_[vehicle].jobs().size()) plan(vehicle, jobs, std::nullopt);
}

/// Puts the last jobs back in the queue while they are less urgent than the demand, and returns how
/// many are left. A rule's own assignments keep the order that it gave them.
std::size_t WorkSequencer::overtake(VehicleId vehicle, std::size_t jobs, DemandId demand) {
  const Plan& plan = schedule_[vehicle];
  for (const std::size_t begun = plan.begun(schedule_.now()); jobs > begun; --jobs) {
    const DemandId other = plan.demands()[jobs - 1];
    if (!plan.jobs()[jobs - 1].starts_empty ||
        !(ledger_[demand].vehicle || ledger_[other].vehicle) ||
        precedence_of(ledger_, other) <= precedence_of(ledger_, demand) ||
        ledger_.history(other).keeps_turn || rules_.view().is_fixed(other)) {
      break;
    }
    queues_[vehicle].push_front(ledger_, other);
    with_queues_.insert(vehicle);
  }
  return jobs;
}

/// Where plans cannot be taken back, a pinned demand is planned only when its turn has come. With a
/// battery it is planned only when it is next, so that the charging rule has its say before it.
bool WorkSequencer::can_plan(VehicleId vehicle, std::size_t jobs, DemandId demand) {
  const Plan& plan = schedule_[vehicle];
  if (ledger_[demand].vehicle && world_.options.update == Update::reassign && jobs > 0 &&
      plan.jobs()[jobs - 1].delivered > schedule_.now() &&
      rules_.view().is_fixed(plan.demands()[jobs - 1])) {
    return false;
  }
  if (ledger_[demand].vehicle && plan.battery() != nullptr && jobs > plan.begun(schedule_.now()))
    return false;
  return chargers_ == nullptr || chargers_->admit(vehicle, jobs, demand);
}

void WorkSequencer::plan(VehicleId vehicle, std::size_t jobs, std::optional<DemandId> demand) {
  const Plan& plan = schedule_[vehicle];
  Itinerary itinerary{
      vehicle, plan.cut_after(jobs, schedule_.now()), {}, schedule_.place_of(vehicle)};
  // What is on board at the cut is delivered first.
  std::vector<StationStop> on_board;
  if (plan.loads_after(itinerary.cut.keep) > 0) {
    on_board = stops_from(schedule_, vehicle, itinerary.cut.keep);
    std::erase_if(on_board, [&](const StationStop& stop) {
      return !plan.has_made({stop.station, Event::picked_up, stop.demand}, itinerary.cut.keep);
    });
  }
  if (demand)
    set_stops(itinerary, *demand,
              on_board.empty() ? std::nullopt : std::optional(on_board.back().station));
  itinerary.stops.insert(itinerary.stops.begin(), on_board.begin(), on_board.end());
  const NodeId last_stop = !itinerary.stops.empty() ? itinerary.stops.back().station
                           : keeps_charger(vehicle)
                               ? itinerary.end
                               : rules_.view().nearest_node_after(vehicle, jobs);
  const bool others_make_way = drive(std::move(itinerary), last_stop);
  if (demand) note_planned(vehicle, *demand, others_make_way);
}

bool WorkSequencer::drive(Itinerary itinerary, NodeId park_near) {
  if (!keeps_charger(itinerary.vehicle)) {
    const std::optional<NodeId> place =
        staying_ ? staying_->place_to_stay(itinerary) : std::nullopt;
    itinerary.end = place ? *place : rules_.anchor(itinerary.vehicle, park_near);
  }
  const bool others_make_way = make_way_.plan(itinerary);
  if (improver_) improver_->planned(itinerary.vehicle);
  return others_make_way;
}

void WorkSequencer::note_planned(VehicleId vehicle, DemandId demand, bool others_make_way) {
  if (others_make_way) ledger_.note_making_way(demand);
  if (const std::optional<Time> deadline = ledger_[demand].deadline) {
    const Plan& plan = schedule_[vehicle];
    const auto job = std::ranges::find(plan.demands(), demand) - plan.demands().begin();
    if (plan.jobs()[job].delivered > *deadline) ledger_.history(demand).late = true;
  }
  if (right_of_way_) right_of_way_->planned(vehicle, demand);
}

/// `from` is where the vehicle has to deliver first, if anywhere.
void WorkSequencer::set_stops(Itinerary& itinerary, DemandId demand, std::optional<NodeId> from) {
  itinerary.stops = stops_to_carry(demand, ledger_[demand]);
  if (!names_group(ledger_[demand])) return;
  const UsableStations usable(world_, ledger_, demand, itinerary.vehicle);
  if (from) {
    const Demand nearest = usable.nearest(world_, itinerary.vehicle, *from);
    itinerary.stops.front().station = nearest.pickup;
    itinerary.stops.back().station = nearest.dropoff;
  } else {
    choose_stations(schedule_, router_, usable, make_way_.is_tight(itinerary.vehicle), itinerary);
  }
  ledger_.set_stations(demand, itinerary.stops.front().station, itinerary.stops.back().station);
}

void WorkSequencer::improve() {
  if (right_of_way_) right_of_way_->clear_ways();
  if (improver_) improver_->improve();
  if (staying_) {
    for (const VehicleId vehicle : schedule_.just_handled()) {
      if (!keeps_charger(vehicle)) staying_->let_stay(vehicle);
    }
  }
  if (!schedule_.has_work()) make_way_.drop_needless_moves();
}

}  // namespace anchorsim
