#include "anchorsim/plugins/charging/threshold.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "anchorsim/models/error.hpp"

namespace anchorsim::builtin {
namespace {

/// The oldest demand is always among these, so none waits for ever.
constexpr std::size_t demands_looked_at = 64;

/// The most that a waiting demand needs, of those that the vehicle could carry.
double most_needed(const View& view, VehicleId vehicle, NodeId from) {
  const auto waiting = view.waiting();
  double most = 0;
  for (const DemandId demand : waiting.first(std::min(waiting.size(), demands_looked_at))) {
    if (view.can_carry(vehicle, demand)) {
      most = std::max(most, view.charge_needed(vehicle, from, demand));
    }
  }
  return most;
}

}  // namespace

std::vector<Parameter> ThresholdCharging::parameters() {
  return {{"low", Battery::usual_low,
           "The share of its battery below which a vehicle goes to charge", 0, 1},
          {"full", Battery::usual_full, "The share up to which it charges", 0, 1}};
}

ThresholdCharging::ThresholdCharging(const Parameters& parameters)
    : low_(parameters.number("low")), full_(parameters.number("full")) {
  if (low_ >= full_) throw InputError("low must be below full");
}

void ThresholdCharging::call_after(ChargingDecision& decision, const View& view,
                                   const Battery& battery, double share, double watts) {
  if (watts <= 0) return;
  const double seconds = std::clamp(share * battery.capacity * 3600 / watts, 1.0, 1e8);
  const Time time = view.now() + Time::from_seconds(seconds);
  decision.call_again = std::min(decision.call_again.value_or(time), time);
}

ChargingDecision ThresholdCharging::charge(const View& view) {
  ChargingDecision decision;
  std::size_t desperate = 0;
  for (std::size_t i = 0; i < view.fleet().count; ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    const std::optional<Battery>& battery = view.fleet().of(vehicle).battery;
    if (!battery) continue;
    const VehicleState state = view.vehicle(vehicle);
    const double low = range(*battery).low;
    const double needed = state.idle() ? most_needed(view, vehicle, state.free.node) : 0;
    const bool is_sent =
        state.available() && (state.charge_free <= low || state.charge_free < needed);
    if (is_sent) decision.charge.push_back({vehicle, std::max(enough(*battery), needed)});
    if (ends_at_charger(view, state) || battery->standing == 0) continue;

    // A vehicle also runs down while it stands, be that idle or in the queue for a charger.
    const double limit = state.available() && !is_sent ? low : std::midpoint(battery->reserve, low);
    desperate += !state.available() && state.charge <= limit ? 1 : 0;
    call_after(decision, view, *battery,
               state.charge > limit ? state.charge - limit : low / 8 + 0.001, battery->standing);
  }
  if (desperate > 0) relieve(view, desperate, decision);
  free_for_urgent_work(view, decision);
  return decision;
}

/// Each urgent demand that no idle vehicle can take gets the fullest of those that are charging, as
/// soon as that one is no longer low.
void ThresholdCharging::free_for_urgent_work(const View& view, ChargingDecision& decision) const {
  std::vector<std::pair<VehicleId, VehicleState>> charging;
  std::vector<std::pair<VehicleId, VehicleState>> idle;
  std::vector<DemandId> urgent;
  for (std::size_t i = 0; i < view.fleet().count; ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    const VehicleState state = view.vehicle(vehicle);
    if (state.idle()) idle.emplace_back(vehicle, state);
    if (state.available() || state.activity != Activity::parked || !ends_at_charger(view, state))
      continue;
    charging.emplace_back(vehicle, state);
    std::ranges::copy(view.queued(vehicle), std::back_inserter(urgent));
  }
  if (charging.empty()) return;
  const auto waiting = view.waiting();
  std::ranges::copy(waiting.last(std::min(waiting.size(), demands_looked_at)),
                    std::back_inserter(urgent));
  std::ranges::stable_sort(charging, std::greater(),
                           [](const auto& each) { return each.second.charge; });

  for (const DemandId id : urgent) {
    const Demand& demand = view.demand(id);
    const auto needed = [&](const auto& each) {
      const bool may =
          view.can_carry(each.first, id) && demand.vehicle.value_or(each.first) == each.first;
      return may ? view.charge_needed(each.first, each.second.free.node, id) : HUGE_VAL;
    };
    if ((demand.priority <= 0 && !demand.deadline) ||
        std::ranges::any_of(idle,
                            [&](const auto& each) { return needed(each) <= each.second.charge; })) {
      continue;
    }
    const auto chosen =
        std::ranges::find_if(charging, [&](const auto& each) { return needed(each) <= 1; });
    if (chosen == charging.end()) continue;
    const auto& [vehicle, state] = *chosen;
    const Battery& battery = view.fleet().of(vehicle).battery.value();
    // A deadline that can wait for the end of the charge, with as long again to spare, does.
    const double seconds_left =
        (state.charging_to - state.charge) * battery.capacity * 3600 / battery.charging;
    const Time trip = view.travel_of(state.vehicle_class, state.free.node, demand.pickup) +
                      view.travel_of(state.vehicle_class, demand.pickup, demand.dropoff);
    if (demand.priority <= 0 &&
        (*demand.deadline - view.now()).seconds() > 2 * (seconds_left + trip.seconds()))
      continue;
    const auto [low, full] = range(battery);
    const double fit_to_leave = low + (full - low) / 20;
    const double until = std::max(fit_to_leave, needed(*chosen));
    if (until < state.charging_to)
      decision.charge.push_back({vehicle, state.charge >= until ? 0 : until});
    charging.erase(chosen);
  }
}

/// Lets the fullest go early, for those who would run flat in the queue. One that came straight
/// back must first gain more than it had, or two could take turns for ever.
void ThresholdCharging::relieve(const View& view, std::size_t desperate,
                                ChargingDecision& decision) {
  reliefs_.resize(view.fleet().count);
  std::vector<std::pair<double, VehicleId>> holders;
  for (std::size_t i = 0; i < view.fleet().count; ++i) {
    const VehicleState state = view.vehicle(id_at<VehicleId>(i));
    if (state.available() || !ends_at_charger(view, state)) continue;
    const double had = reliefs_[i].given == state.given ? reliefs_[i].charge : 0;
    const auto [low, full] =
        range(view.fleet().of(id_at<VehicleId>(i)).battery.value_or(Battery()));
    if (state.charge_free > std::max(low, had) + (full - low) / 4) {
      holders.emplace_back(state.charge_free, id_at<VehicleId>(i));
    }
  }
  std::ranges::sort(holders, std::greater());
  holders.resize(std::min(holders.size(), desperate));
  for (const auto& [charge, vehicle] : holders) {
    decision.charge.push_back({vehicle, 0});
    reliefs_[index_of(vehicle)] = {view.vehicle(vehicle).given, charge};
  }
}

void add_threshold_charging(Registry& registry) {
  registry.add<ThresholdCharging>({"threshold",
                                   "Charges a vehicle when it runs low, until it is full",
                                   ThresholdCharging::parameters()});
}

}  // namespace anchorsim::builtin
