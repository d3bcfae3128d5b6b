#include "anchorsim/planner/dispatch/chargers.hpp"

#include <algorithm>
#include <tuple>

namespace anchorsim {
namespace {

constexpr double charge_noise = 1e-9;
/// A vehicle that only tops up spends at most this share of its battery on the way.
constexpr double dearest_top_up = 0.05;
constexpr Time pause_between_rounds(1000);

}  // namespace

Chargers::Chargers(const Schedule& schedule, Ledger& ledger, RuleCaller& rules,
                   MakeWayPlanner& make_way)
    : world_(schedule.world()),
      schedule_(schedule),
      ledger_(ledger),
      rules_(rules),
      make_way_(make_way) {
  for (std::size_t i = 0; i < schedule_.size(); ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    ledger.charging(vehicle).no_charger = !can_charge(vehicle);
  }
}

bool Chargers::can_charge(VehicleId vehicle) const {
  return world_.fleet.of(vehicle).battery &&
         std::ranges::any_of(world_.energy.chargers(), [&](NodeId charger) {
           return world_.areas.can_park(vehicle, charger);
         });
}

bool Chargers::is_charging(VehicleId vehicle) const {
  return must_charge(vehicle) && ends_at_charger(vehicle);
}

void Chargers::release_charged() {
  std::erase_if(requests_, [&](const auto& request) {
    const VehicleId vehicle = request.first;
    Ledger::Charging& charging = ledger_.charging(vehicle);
    if (rules_.view().vehicle(vehicle).charge_free + charge_noise < charging.until) return false;
    charging = {.no_charger = charging.no_charger};
    return true;
  });
}

bool Chargers::admit(VehicleId vehicle, std::size_t jobs, DemandId demand) {
  if (must_charge(vehicle)) return false;
  Ledger::Charging& charging = ledger_.charging(vehicle);
  const Whereabouts place = rules_.view().after(vehicle, jobs);
  const double needed = rules_.view().charge_needed(vehicle, place.node, demand);
  if (schedule_[vehicle].charge_at(place.time) + 2 * charge_noise >= needed) {
    charging.no_charger = !can_charge(vehicle);
    return true;
  }
  fill_up(vehicle);
  return false;
}

void Chargers::fill_up(VehicleId vehicle) {
  ledger_.charging(vehicle) = {.until = 1, .for_demand = true};
  requests_.try_emplace(vehicle, Request{schedule_.now()});
}

bool Chargers::lasts_for(const Itinerary& itinerary) const {
  const auto& [vehicle, cut, stops, end, making_way_from] = itinerary;
  if (ledger_.charging(vehicle).no_charger) return true;
  std::vector<NodeId> stations(stops.size());
  std::ranges::transform(stops, stations.begin(), &StationStop::station);
  return schedule_[vehicle].charge_at(cut.time) + 2 * charge_noise >=
         world_.energy.needed(world_.fleet.class_of(vehicle), cut.node, stations);
}

void Chargers::serve() {
  const Time now = schedule_.now();
  const ChargingDecision decision = rules_.charge();
  next_decision_ = decision.call_again.value_or(Time::forever());
  for (const Charge& charge : decision.charge) {
    Ledger::Charging& charging = ledger_.charging(charge.vehicle);
    if (charging.no_charger || charging.for_demand ||
        !schedule_[charge.vehicle].battery()->has_started())
      continue;
    // A vehicle whose target is lowered may be free for work at once.
    if (charge.until < charging.until) next_decision_ = now + Time::tick();
    charging.until = charge.until;
    requests_.try_emplace(charge.vehicle, Request{now}).first->second.charger = charge.charger;
  }
  send_in_turn();
  follow_plans();
}

void Chargers::follow_plans() {
  for (const auto& [vehicle, request] : requests_) {
    if (is_charging(vehicle)) {
      next_decision_ = std::min(next_decision_, charged_at(vehicle));
    } else if (sent_.contains(vehicle) && !schedule_.next_event()) {
      next_decision_ = std::min(next_decision_, schedule_.now() + pause_between_rounds);
    }
  }
}

/// First come, first served. If the emptiest went first, a vehicle could wait for ever.
std::vector<VehicleId> Chargers::queue() const {
  using Turn = std::tuple<bool, Time, double, VehicleId>;
  std::vector<Turn> turns;
  for (const auto& [vehicle, request] : requests_) {
    if (ends_at_charger(vehicle) || sent_.contains(vehicle)) continue;
    turns.emplace_back(!must_charge(vehicle), request.since,
                       schedule_[vehicle].charge_at(schedule_.end_of_work(vehicle).time), vehicle);
  }
  std::ranges::sort(turns);
  std::vector<VehicleId> vehicles;
  vehicles.reserve(turns.size());
  for (const Turn& turn : turns) vehicles.push_back(std::get<VehicleId>(turn));
  return vehicles;
}

void Chargers::send_in_turn() {
  std::vector<Request*> blocked;
  for (const VehicleId vehicle : queue()) {
    Request& request = requests_.at(vehicle);
    const Outcome outcome = send(vehicle, request.charger);
    if (outcome == Outcome::sent) {
      sent_.insert(vehicle);
      for (Request* earlier : blocked) ++earlier->overtaken;
    } else if (outcome == Outcome::blocked && must_charge(vehicle)) {
      // Later vehicles could keep the way blocked for ever, so in the end they have to wait.
      if (request.overtaken >= schedule_.size()) return;
      blocked.push_back(&request);
    } else if (outcome == Outcome::unreachable && must_charge(vehicle)) {
      // Its work must not wait for ever, so it does one more demand with the charge that it has.
      ledger_.charging(vehicle) = {.no_charger = true};
      next_decision_ = schedule_.now() + Time::tick();
    }
  }
}

Time Chargers::charged_at(VehicleId vehicle) const {
  const Plan& plan = schedule_[vehicle];
  const Time parked = std::max(plan.parked_from(), schedule_.now());
  const double lack = ledger_.charging(vehicle).until - plan.charge_at(parked);
  return std::max(parked + plan.battery()->time_to_gain(lack), schedule_.now() + Time::tick());
}

/// To a vehicle that only tops up, a holder gives way only if it is away at work, or full.
bool Chargers::gives_way(VehicleId holder, VehicleId vehicle) const {
  if (must_charge(holder)) return false;
  const Plan& plan = schedule_[holder];
  return must_charge(vehicle) || !plan.jobs().empty() || plan.charge_at(schedule_.now()) == 1;
}

Chargers::Outcome Chargers::send(VehicleId vehicle, std::optional<NodeId> preferred) {
  const Cut from = schedule_.end_of_work(vehicle);
  std::vector<std::pair<TravelTime, NodeId>> usable;
  Time nearest = Time::forever();
  for (const NodeId charger : world_.energy.chargers()) {
    if (!world_.areas.can_park(vehicle, charger)) continue;
    usable.emplace_back(schedule_.travel(vehicle, from.node, charger), charger);
    nearest = std::min(nearest, usable.back().first.total - usable.back().first.waiting);
  }
  const Plan& plan = schedule_[vehicle];
  const double budget = must_charge(vehicle)
                            ? plan.charge_at(from.time) - world_.fleet.of(vehicle).battery->reserve
                            : dearest_top_up;
  const auto is_within_reach = [&](Time drive) {
    const Fleet& values = world_.fleet.of(vehicle);
    return plan.battery()->share(values.battery->driving_at(values.speed), drive) <= budget ||
           (must_charge(vehicle) && drive <= nearest + nearest);
  };

  // The preferred charger comes first, then those that nobody stands on, then the nearest.
  std::vector<std::tuple<bool, bool, Time, NodeId>> choices;
  bool worth_waiting = false;
  for (const auto& [travel, charger] : usable) {
    if (charger != preferred && !is_within_reach(travel.total - travel.waiting)) continue;
    const std::optional<VehicleId> holder = schedule_.occupancy().holder_of(charger);
    const bool is_cut_off = travel.waiting >= Obstacles::long_delay;
    if (is_cut_off) next_decision_ = std::min(next_decision_, schedule_.now() + travel.waiting);
    if (is_cut_off || (holder && !gives_way(*holder, vehicle))) {
      worth_waiting = true;
      continue;
    }
    choices.emplace_back(charger != preferred, holder && schedule_[*holder].jobs().empty(),
                         travel.total, charger);
  }
  std::ranges::sort(choices);
  for (const auto& choice : choices) {
    const NodeId charger = std::get<NodeId>(choice);
    // Two vehicles that pushed each other off their chargers would never be done. A vehicle that
    // only tops up moves nobody but the charger's holder.
    const auto may_move = [&](VehicleId other) {
      return must_charge(vehicle) ? !is_charging(other)
                                  : other == vehicle || schedule_.place_of(other) == charger;
    };
    const MakeWayPlanner::Result result = make_way_.bring(vehicle, charger, may_move);
    if (result == MakeWayPlanner::Result::done) return Outcome::sent;
    worth_waiting = worth_waiting || result == MakeWayPlanner::Result::refused;
  }
  if (!worth_waiting) return Outcome::unreachable;
  return choices.empty() ? Outcome::all_in_use : Outcome::blocked;
}

}  // namespace anchorsim
