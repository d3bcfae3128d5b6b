// A study's figures for each class and each machine, which are named as "fork.utilisation".
#pragma once

#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/metrics/metrics.hpp"
#include "anchorsim/framework/store/study_plan.hpp"
#include "anchorsim/models/fleet.hpp"

namespace anchorsim {

/// Appends those of the fleet's classes that are not there yet. Throws InputError past the limit.
void name_class_figures(const Fleet& fleet, std::vector<FigureName>& figures);

/// The same for the machines of a scenario's section, as in "Press.share_starved".
void name_machine_figures(const Yaml& machines, std::vector<FigureName>& figures);

/// Completes a record that has the whole fleet's figures. A class that it lacks has none.
void add_class_figures(const StudyPlan& plan, const Metrics& metrics, RunRecord& record);

}  // namespace anchorsim
