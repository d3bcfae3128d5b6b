// TimePather::lead: under guarded execution, an arc that leaves a no_wait node is cleared together
// with the way there. So it must be free from when the vehicle leaves its last place to wait.
#include "anchorsim/planner/search/time_pathing.hpp"

namespace anchorsim {

Time TimePather::lead(std::uint32_t from, ArcId arc) const {
  Time lead;
  for (const Label* label = &labels_[from]; !label->may_wait && !roadmap_.may_wait(label->node);
       label = &labels_[label->parent]) {
    const DriveModel& model = *stages_[label->stage].model;
    if (arc != Step::no_arc) lead += model.turn(label->motion.heading, arc);
    if (label->parent == none) {
      const std::span<const Step> steps = sources_.front().approach;
      for (std::size_t i = steps.size() - 1;
           i > 0 && !steps[i].waits() && !roadmap_.may_wait(steps[i].node); --i) {
        lead += steps[i].time - steps[i - 1].time;
      }
      break;
    }
    const Label& parent = labels_[label->parent];
    arc = label->arc;
    lead += arc == Step::no_arc ? stops_[parent.stage].stay
                                : model.crossing(arc, parent.motion.speed, label->motion.speed);
  }
  return lead;
}

}  // namespace anchorsim
