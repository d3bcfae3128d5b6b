// How a battery's charge, as a share of its capacity, changes along a plan.
#pragma once

#include <algorithm>

#include "anchorsim/models/course.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"
#include "anchorsim/planner/links/step.hpp"

namespace anchorsim {

class BatteryModel {
 public:
  /// `layout` must outlive this.
  BatteryModel(const Battery& battery, const Layout& layout)
      : battery_(battery), layout_(&layout), from_(battery.spread_to ? Time::forever() : Time()) {}

  /// Batteries that start spread neither fill nor drain until the first release.
  bool has_started() const { return from_ != Time::forever(); }
  void start_at(Time time) { from_ = time; }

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

  /// `part` is how much of the step's drive lies between the two times.
  double after(double charge, const Step& step, Time start, Time end, double part = 1) const {
    if (battery_.per_metre > 0 && step.drives() && end > from_) {
      charge -= part * drawn_length(*layout_, (*layout_)[step.arc]) * battery_.per_metre /
                battery_.capacity;
    }
    double watts = step.drives() || step.turns() ? -battery_.driving : -battery_.standing;
    if (step.waits() && (*layout_)[step.node].charger) watts = battery_.charging;
    return std::clamp(charge + share(watts, running(start, end)), 0.0, 1.0);
  }
  double after_standing(double charge, NodeId node, Time start, Time end) const {
    return after(charge, {.node = node}, start, end);
  }
  /// After standing part-way along a lane.
  double after_pausing(double charge, Time start, Time end) const {
    return std::max(0.0, charge - share(battery_.standing, running(start, end)));
  }

 private:
  static constexpr double seconds_per_hour = 3600;

  Time running(Time start, Time end) const {
    return std::max(Time(), end - std::max(start, from_));
  }

  Battery battery_;
  const Layout* layout_;
  Time from_;
};

}  // namespace anchorsim
