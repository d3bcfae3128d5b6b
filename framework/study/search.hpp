// The fleets that a study tries when it has a target, and no count is varied.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/store/study_plan.hpp"
#include "anchorsim/framework/study/fleet_room.hpp"

namespace anchorsim {

/// Throws InputError if `fleet.count` is varied where every class has a count of its own.
void refuse_idle_count(const StudyPlan& plan, ScenarioLoader& loader);

/// How the fleets of the plan's search grow. Nothing if it has no target or varies a count, or if
/// its variants have no classes in common to grow.
std::optional<FleetGrowth> growth_of(const StudyPlan& plan, ScenarioLoader& loader,
                                     std::vector<std::string>& warnings);

/// Each variant becomes one for each size of fleet that it has room for.
void add_every_fleet(StudyPlan& plan, const FleetGrowth& growth, ScenarioLoader& loader,
                     std::vector<std::string>& warnings);

/// Throws InputError past the limits of a StudyPlan.
void check_study_size(std::size_t variants, std::size_t replications);

}  // namespace anchorsim
