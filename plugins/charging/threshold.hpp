// Charges a vehicle when it runs low. The other built-in rule does more on top of this.
#pragma once

#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {

class ThresholdCharging : public ChargingRule {
 public:
  static std::vector<Parameter> parameters();

  /// Throws InputError unless `low` is below `full`.
  explicit ThresholdCharging(const Parameters& parameters);
  ChargingDecision charge(const View& view) override;

 protected:
  Battery::Range range(const Battery& battery) const { return battery.working_range(low_, full_); }
  /// The share at which a vehicle that has run low is free for work again.
  virtual double enough(const Battery& battery) const { return range(battery).full; }
  static bool ends_at_charger(const View& view, const VehicleState& state) {
    return view.site().layout[state.anchor].charger;
  }
  /// Asks to be called by when `watts` will have taken or given this share of the battery.
  static void call_after(ChargingDecision& decision, const View& view, const Battery& battery,
                         double share, double watts);

 private:
  /// When a vehicle was last let off early: how many demands it had had, and its charge.
  struct Relief {
    std::size_t given = 0;
    double charge = 0;
  };

  void free_for_urgent_work(const View& view, ChargingDecision& decision) const;
  void relieve(const View& view, std::size_t desperate, ChargingDecision& decision);

  double low_;
  double full_;
  std::vector<Relief> reliefs_;
};

}  // namespace anchorsim::builtin
