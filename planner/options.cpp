#include "anchorsim/planner/options.hpp"

namespace anchorsim {

PlannerOptions PlannerOptions::of(Preset preset) {
  PlannerOptions options;
  if (preset == Preset::thorough) {
    options.weight = 1;
    options.effort = 8;
    options.assignment.parameters = {{"loyalty", "0.2"}, {"pairs_per_second", "200000"}};
  } else if (preset == Preset::paper) {
    options.assignment = options.anchor = options.ordering = {"random", {}};
    options.update = Update::conservative;
    options.links = LinkKind::resource;
    options.weight = 1;
    options.stop_by_stop = false;
  }
  return options;
}

}  // namespace anchorsim
