// TimePather::lead: under guarded execution, how long before it enters an arc a vehicle claims it.
#include "anchorsim/planner/search/time_pathing.hpp"

namespace anchorsim {
namespace {

/// Goes back along a path from the start of an arc, to where the vehicle could last stop short of
/// it. Past a node where it may not wait, the arc is claimed together with the one before.
class Lookback {
 public:
  explicit Lookback(const DriveModel& model) : model_(model) {}

  /// Whether the arc is claimed before the vehicle is at this node.
  bool is_claimed_before(NodeId node, float speed, bool waits) {
    chained_ = chained_ && !waits && !model_.roadmap().may_wait(node);
    return chained_ || (speed > 0 && !model_.rates()->stops_within(speed, room_));
  }

  void go_back(Time time, ArcId arc) {
    lead += time;
    if (!chained_) room_ += model_.length(arc);
  }

  Time lead;

 private:
  const DriveModel& model_;
  double room_ = 0;
  bool chained_ = true;
};

}  // namespace

Time TimePather::lead(std::uint32_t from, ArcId arc) const {
  const Label* label = &labels_[from];
  Lookback back(*stages_[label->stage].model);
  for (; back.is_claimed_before(label->node, label->motion.speed, label->may_wait);
       label = &labels_[label->parent]) {
    const DriveModel& model = *stages_[label->stage].model;
    if (arc != Step::no_arc) back.lead += model.turn(label->motion.heading, arc);
    if (label->parent == none) {
      const std::span<const Step> steps = sources_.front().approach;
      for (std::size_t i = steps.size(); i-- > 1;) {
        if (steps[i].waits() ||
            (i + 1 < steps.size() &&
             !back.is_claimed_before(steps[i].node, steps[i].motion.speed, false)))
          break;
        back.go_back(steps[i].time - steps[i - 1].time, steps[i].arc);
      }
      break;
    }
    const Label& parent = labels_[label->parent];
    arc = label->arc;
    back.go_back(arc == Step::no_arc
                     ? stops_[parent.stage].stay
                     : model.crossing(arc, parent.motion.speed, label->motion.speed),
                 arc);
  }
  return back.lead;
}

}  // namespace anchorsim
