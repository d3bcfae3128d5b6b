#include "anchorsim/framework/study/shared_execution.hpp"

#include <algorithm>
#include <set>

#include "anchorsim/framework/io/execution.hpp"
#include "anchorsim/framework/scenario/disturbance_section.hpp"
#include "anchorsim/framework/scenario/draft.hpp"
#include "anchorsim/framework/study/runner.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

/// Whether some variants are timed and some guarded, though none says which it is to be.
bool default_executions_differ(const StudyPlan& plan, ScenarioLoader& loader) {
  std::set<Execution> found;
  for (std::size_t variant = 0; variant < plan.variants.size(); ++variant) {
    const Variation variation = variation_of(plan, plan.run_of(variant, 0));
    try {
      const Yaml document = loader.document(variation.settings);
      if (document["planner"]["execution"]) return false;
      if (found.size() > 1) continue;
      // Only events need the layout, which is slow to read.
      const Yaml section = document["disturbances"];
      found.insert(execution_of(section["events"]
                                    ? loader.draft(variation).scenario
                                    : Scenario{.disturbances = read_chance(section)}));
    } catch (const InputError&) {
      continue;  // Its runs meet the same error, and record it.
    }
  }
  return found.size() > 1;
}

}  // namespace

void share_execution(StudyPlan& plan, ScenarioLoader& loader, std::vector<std::string>& warnings) {
  if (plan.variants.size() < 2 || std::ranges::count(plan.keys, "planner.execution") > 0) return;
  if (!default_executions_differ(plan, loader)) return;
  if (std::ranges::count(plan.keys, "planner") > 0) {
    // Each of its values would replace the setting.
    throw InputError(
        "only some variants need guarded execution, so they cannot be compared; give "
        "\"execution: guarded\" in each value of planner, or vary the keys under planner");
  }
  plan.settings.emplace_back("planner.execution=guarded");
  warnings.emplace_back(
      "some variants need guarded execution, so all run under it; vary planner.execution to see "
      "what that costs");
}

}  // namespace anchorsim
