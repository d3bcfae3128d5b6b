// A study as the user asks for it, and the plan that is made of that.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/store/study_plan.hpp"
#include "anchorsim/planner/registry.hpp"

namespace anchorsim {

/// What is given here overrides the scenario's own `study`.
struct StudyRequest {
  std::filesystem::path scenario;
  std::vector<std::string> settings;  ///< Each as "fleet.speed=2".
  std::vector<std::string> vary;      ///< Each as "fleet.count=4..8,12".
  std::optional<std::size_t> replications;
  std::optional<double> warmup;
  std::vector<std::string> targets;
  std::vector<std::filesystem::path> plugins;  ///< The files that the registry has loaded.
  std::optional<double> timeout;               ///< Real seconds for each run.
};

/// Lists the variants, reads all their files and fixes their stations. Throws InputError if the
/// request is malformed or no variant at all can be loaded. Adds what the user should know to
/// `warnings`.
StudyPlan plan_study(const StudyRequest& request, const Registry& registry,
                     std::vector<std::string>& warnings);

}  // namespace anchorsim
