// Gives a study's variants the same stations, and so the same demands.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/scenario/loader.hpp"
#include "anchorsim/framework/store/study_plan.hpp"
#include "anchorsim/planner/registry.hpp"

namespace anchorsim {

/// Each layout gets the stations that its largest feasible fleet leaves. Where demands are
/// generated on layouts that differ only in lanes, anchors or buffer, all get the stations that
/// they share. Throws InputError if no variant can be loaded.
void fix_stations(StudyPlan& plan, ScenarioLoader& loader, const Registry& registry,
                  std::vector<std::string>& warnings);

}  // namespace anchorsim
