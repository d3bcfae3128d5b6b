// One task of a job array: the files that tell it what to do, and the doing.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/store/study_plan.hpp"
#include "anchorsim/planner/registry.hpp"

namespace anchorsim {

/// Writes STEM.plan, a copy of the plan that nothing changes and so needs no locks; STEM.tasks,
/// which deals the runs out in turn, so that each task gets its share of slow variants; and
/// STEM.sh. The script takes the stem and the program's command, and writes STEM-N.log.
void write_array(const std::string& stem, const StudyPlan& plan, const std::vector<RunIndex>& runs,
                 std::size_t tasks);

/// Does one task's runs, and appends the results to STEM-N.results. Throws if the program or the
/// plugins are not those that the study began with.
void do_task(const std::string& stem, std::size_t task, const Registry& registry,
             const std::vector<std::filesystem::path>& plugins, std::optional<double> timeout);

/// The last line that the task printed, if any.
std::string last_words(const std::string& stem, std::size_t task);

}  // namespace anchorsim
