// The command `explain`: what limits a site, and where the time of a demand or a vehicle went.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/api/observer.hpp"
#include "anchorsim/framework/explain/explanation.hpp"
#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/framework/scenario/check_timetable.hpp"

namespace anchorsim::api {

struct ExplainRequest {
  std::filesystem::path file;  ///< A run database, or a timetable as `verify` reads it.
  std::string demand;          ///< The id of one of a run's demands. If empty, all are explained.
  std::optional<double> warmup;
  TimetableCheck timetable;  ///< Only for a timetable.
};

struct ExplainResult {
  Scenario scenario;                  ///< A timetable's has at most a layout and a fleet.
  std::vector<std::string> vehicles;  ///< Names, by VehicleId.
  Explanation explanation;
  bool of_one_demand = false;
  double share_unexplained = 0;  ///< Of the vehicles' time.
  /// The one that was asked for, or all that were delivered after the warm-up, the slowest first.
  std::vector<DemandId> demands;
  /// That demand's in order of time, or else the longest thousand, the longest first.
  std::vector<Hold> holds;
};

ExplainResult explain(const ExplainRequest& request, Observer& observer);
std::string to_json(const ExplainResult& result);

}  // namespace anchorsim::api
