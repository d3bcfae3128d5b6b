// How a battery's charge, as a share of its capacity, changes along a plan.
#pragma once

#include <algorithm>

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"
#include "anchorsim/planner/links/step.hpp"

namespace anchorsim {

class BatteryModel {
 public:
  /// `layout` must outlive this.
  BatteryModel(const Battery& battery, const Layout& layout)
      : battery_(battery), layout_(&layout) {}

  double start() const { return battery_.start; }
  /// The share that this power takes or gives in this time.
  double share(double watts, Time time) const {
    return watts * time.seconds() / (seconds_per_hour * battery_.capacity);
  }
  /// How long it takes to gain this share, and at most a year.
  Time time_to_gain(double share) const {
    constexpr double year = 365 * 24 * seconds_per_hour;
    return Time::from_seconds(
        std::clamp(share * battery_.capacity * seconds_per_hour / battery_.charging, 0.0, year));
  }

  double after(double charge, const Step& step, Time time) const {
    double watts = step.drives() || step.turns() ? -battery_.driving : -battery_.standing;
    if (step.waits() && (*layout_)[step.node].charger) watts = battery_.charging;
    return std::clamp(charge + share(watts, time), 0.0, 1.0);
  }
  double after_standing(double charge, NodeId node, Time time) const {
    return after(charge, {.node = node}, time);
  }
  /// After standing part-way along a lane.
  double after_pausing(double charge, Time time) const {
    return std::max(0.0, charge - share(battery_.standing, time));
  }

 private:
  static constexpr double seconds_per_hour = 3600;

  Battery battery_;
  const Layout* layout_;
};

}  // namespace anchorsim
