// Makes a study's runs from its plan alone: for its workers, and again for a replay.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "anchorsim/framework/scenario/loader.hpp"
#include "anchorsim/framework/store/study_plan.hpp"
#include "anchorsim/planner/registry.hpp"

namespace anchorsim {

/// All the overrides of a variant, each as "fleet.count=8".
std::vector<std::string> settings_of(const StudyPlan& plan, std::size_t variant);
Variation variation_of(const StudyPlan& plan, RunIndex run);

/// Quickest when the runs of one variant come together. The plan must outlive it.
class Runner {
 public:
  explicit Runner(const StudyPlan& plan);

  /// Throws InputError if the variant is infeasible.
  Scenario scenario(RunIndex run) { return loader_.load(variation_of(plan_, run)); }
  /// A variant's keys, with no file read but the scenario's. Throws InputError.
  Yaml document(std::size_t variant) { return loader_.document(settings_of(plan_, variant)); }
  /// What goes wrong is in the record, and is not thrown.
  RunRecord run(RunIndex run, const Registry& registry);

 private:
  const StudyPlan& plan_;
  ScenarioLoader loader_;
};

}  // namespace anchorsim
