// One run of a study, made again from the study database alone.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/framework/metrics/metrics.hpp"
#include "anchorsim/framework/store/study_plan.hpp"

namespace anchorsim {

class Replay {
 public:
  /// `number` counts from 1, as in the view `runs`. Throws InputError if there is no such run.
  Replay(const std::filesystem::path& study, std::size_t number);

  /// Throws InputError if the variant is infeasible. Its name tells which run of which study it is.
  /// It has a warning if the plugins are not those that the study ran with.
  Scenario scenario(const std::vector<std::filesystem::path>& plugins) const;
  double warmup() const { return plan_.warmup; }
  /// Warnings about the figures that are not as the study recorded them, beyond rounding.
  std::vector<std::string> differences(const std::vector<Scalar>& figures) const;

 private:
  std::string name_;
  StudyPlan plan_;
  RunIndex run_;
  RunRecord record_;
};

}  // namespace anchorsim
