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
    for (std::size_t i = 0; i < view.fleet().count; ++i) {
      const auto vehicle = id_at<VehicleId>(i);
      const std::optional<Battery>& battery = view.fleet().of(vehicle).battery;
      const VehicleState state = view.vehicle(vehicle);
      if (!battery || !state.idle() || std::ranges::count(needy, vehicle, &Charge::vehicle) > 0) {
        continue;
      }
      if (!ends_at_charger(view, state)) {
        if (state.charge < full()) decision.charge.push_back({vehicle, 0});
      } else if (state.charge < 1) {
        // Once it is full, it gives its place to the next.
        call_after(decision, view, *battery, 1 - state.charge, battery->charging);
      }
    }
    return decision;
  }
};

}  // namespace

void add_opportunity_charging(Registry& registry) {
  registry.add<OpportunityCharging>(
      {"opportunity", "As threshold, and an idle vehicle below full uses any free charger",
       ThresholdCharging::parameters()});
}

}  // namespace anchorsim::builtin
