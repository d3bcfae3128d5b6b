// TimePather::trace: the steps of the path that leads to a label.
#include <algorithm>

#include "anchorsim/planner/search/time_pathing.hpp"

namespace anchorsim {

/// Goes backwards. The vehicle reaches each place where it may wait as early as it can, and each
/// other place just when it must to go on.
const FoundPath* TimePather::trace(std::uint32_t last) {
  std::vector<Step>& steps = found_.steps;
  steps.clear();
  const auto end_of_stay = [&](const Label& at, Time time) {
    const Stop& stop = stops_[at.stage];
    steps.push_back({time, at.node, Step::no_arc, stop.demand, stop.event, {}, false, at.motion});
  };
  const Label* label = &labels_[last];
  Time time = label->arrival;
  found_.vehicle = label->vehicle;
  found_.arrival = time;
  end_of_stay(*label, std::min(time + stops_.back().stay, Time::forever()));
  for (; label->parent != none; label = &labels_[label->parent]) {
    const Label& parent = labels_[label->parent];
    if (label->arc == Step::no_arc) {
      end_of_stay(parent, time);
      time -= stops_[parent.stage].stay;
    } else {
      const DriveModel& model = *stages_[label->stage].model;
      steps.push_back({.time = time,
                       .node = label->node,
                       .arc = label->arc,
                       .loaded = stops_[label->stage].loaded,
                       .motion = label->motion,
                       .entry = parent.motion.speed});
      time -= model.crossing(label->arc, parent.motion.speed, label->motion.speed);
      if (claims_ahead_) {
        steps.back().lead =
            lead_of(std::min(lead(label->parent, label->arc), time - sources_.front().now));
      }
      if (const Time turn = model.turn(parent.motion.heading, label->arc); turn > Time()) {
        steps.push_back(
            {.time = time, .node = parent.node, .doing = Doing::turning, .motion = parent.motion});
        time -= turn;
      }
    }
    if (parent.may_wait && time > parent.arrival) {
      steps.push_back({.time = time, .node = parent.node, .motion = parent.motion});
      time = parent.arrival;
    }
  }
  steps.push_back({.time = time, .node = label->node, .motion = label->motion});
  std::reverse(steps.begin(), steps.end());
  return &found_;
}

}  // namespace anchorsim
