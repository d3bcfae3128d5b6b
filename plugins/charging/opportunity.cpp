// Spends idle time on a charger, so that fewer vehicles run low when there is work.
#include <algorithm>

#include "anchorsim/plugins/charging/threshold.hpp"

namespace anchorsim::builtin {
namespace {

class OpportunityCharging final : public ThresholdCharging {
 public:
  using ThresholdCharging::ThresholdCharging;

  ChargingDecision charge(const View& view) override {
    ChargingDecision decision = ThresholdCharging::charge(view);
    const std::vector<Charge> needy = decision.charge;
    visited_.resize(view.fleet().count);
    for (std::size_t i = 0; i < view.fleet().count; ++i) {
      const auto vehicle = id_at<VehicleId>(i);
      const std::optional<Battery>& battery = view.fleet().of(vehicle).battery;
      const VehicleState state = view.vehicle(vehicle);
      if (!battery || !state.idle() || std::ranges::count(needy, vehicle, &Charge::vehicle) > 0) {
        continue;
      }
      if (!ends_at_charger(view, state)) {
        // Two that came back whenever they had given way would never rest.
        if (state.charge < range(*battery).full && visited_[i] != state.given)
          decision.charge.push_back({vehicle, 0});
        continue;
      }
      visited_[i] = state.given;
      // Once it is full, it gives its place to the next.
      if (state.charge < 1)
        call_after(decision, view, *battery, 1 - state.charge, battery->charging);
    }
    return decision;
  }

 private:
  /// Short turns keep the vehicles from all being away at once, and share few chargers fairly. One
  /// that finds no work afterwards stays on, and tops up.
  double enough(const Battery& battery) const override {
    constexpr double hours_of_a_turn = 1.0 / 6;
    const auto [low, full] = range(battery);
    const double gain =
        std::max(hours_of_a_turn * battery.charging / battery.capacity, (full - low) / 10);
    return std::min(full, low + gain);
  }

  std::vector<std::optional<std::size_t>> visited_;  // How many demands each had had by then.
};

}  // namespace

void add_opportunity_charging(Registry& registry) {
  registry.add<OpportunityCharging>(
      {"opportunity", "Tops idle vehicles up, and charges one that runs low in short turns",
       ThresholdCharging::parameters()});
}

}  // namespace anchorsim::builtin
