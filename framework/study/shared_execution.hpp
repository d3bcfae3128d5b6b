// Has all the variants of a study run under one execution, so that they differ only as asked.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/scenario/loader.hpp"
#include "anchorsim/framework/store/study_plan.hpp"

namespace anchorsim {

/// If only some variants would be guarded by default, sets guarded execution for all. That is then
/// one of the plan's settings, so it is stored, and a replay needs no such choice.
void share_execution(StudyPlan& plan, ScenarioLoader& loader, std::vector<std::string>& warnings);

}  // namespace anchorsim
