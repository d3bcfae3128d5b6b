#include "anchorsim/plugins/charging/threshold.hpp"

#include <algorithm>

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
  return {{"low", 0.2, "The share of its battery below which a vehicle goes to charge", 0, 1},
          {"full", 0.9, "The share at which it goes back to work", 0, 1}};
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
    const double needed = state.idle() ? most_needed(view, vehicle, state.free.node) : 0;
    const bool is_sent =
        state.available() && (state.charge_free <= low_ || state.charge_free < needed);
    if (is_sent) decision.charge.push_back({vehicle, std::max(full_, needed)});
    if (ends_at_charger(view, state) || battery->standing == 0) continue;

    // A vehicle also runs down while it stands, be that idle or in the queue for a charger.
    const double limit = state.available() && !is_sent ? low_ : low_ / 2;
    desperate += !state.available() && state.charge <= limit ? 1 : 0;
    call_after(decision, view, *battery,
               state.charge > limit ? state.charge - limit : low_ / 8 + 0.001, battery->standing);
  }
  if (desperate > 0) relieve(view, desperate, decision);
  return decision;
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
    if (state.charge_free > std::max(low_, had) + (full_ - low_) / 4) {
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
