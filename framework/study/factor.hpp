// A key that a study varies, and where the user asked for that.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/scenario/loader.hpp"
#include "anchorsim/framework/store/study_plan.hpp"

namespace anchorsim {

struct Factor {
  std::string key;
  std::vector<std::string> values;  ///< Each as `--set` takes it.
};

/// From an entry of `study.vary`. Throws InputError.
Factor factor_of_entry(const Yaml& entry);

/// Has the loader blame an error in a varied key on its line in `study.vary`, or else on `--vary`.
void set_origins(const StudyPlan& plan, ScenarioLoader& loader);

}  // namespace anchorsim
