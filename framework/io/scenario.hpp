// A scenario, checked once and then constant, and the way to load one.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "anchorsim/models/demand.hpp"
#include "anchorsim/models/disturbances.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"
#include "anchorsim/models/plant.hpp"
#include "anchorsim/planner/options.hpp"

namespace anchorsim {

struct Scenario {
  std::string name;  ///< The file that it came from, for messages.
  std::uint64_t seed = 1;
  Site site;  ///< Meets the anchor condition for the fleet.
  Fleet fleet;
  std::vector<Demand> demands;  ///< In order of release. Unless `is_completed_by_run`, a DemandId
                                ///< is a position here.
  std::vector<Rejection> rejected;
  PlannerOptions planner;
  std::string origin;                 ///< The date and time of time 0, if demands gave dates.
  std::vector<std::string> warnings;  ///< What was dropped, approximated or chosen, once each.
  Disturbances disturbances;
  Plant plant;

  /// Whether the run decides which demands there are, or when, or adds its rounds. It is then
  /// checked and stored against the scenario as it was run.
  bool is_completed_by_run() const {
    return !plant.routes.empty() || fleet.has_tours() ||
           std::ranges::any_of(demands, &Demand::follows);
  }
};

struct LoadOptions {
  std::vector<std::string> settings;  ///< Overrides, each as "fleet.count=8".
};

/// Throws InputError.
Scenario load(const std::filesystem::path& file, const LoadOptions& options = {});

}  // namespace anchorsim
