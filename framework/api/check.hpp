// The command `check`: does the guarantee hold for a scenario or a layout, and if not, why.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/api/inputs.hpp"
#include "anchorsim/framework/api/outputs.hpp"
#include "anchorsim/framework/scenario/site_check.hpp"

namespace anchorsim::api {

struct CheckRequest {
  std::filesystem::path file;         ///< A scenario, or a layout in any format.
  std::vector<std::string> settings;  ///< Overrides, each as "fleet.count=8".
  std::optional<double> buffer;
  std::optional<double> cell;
  std::string graph;
  RuleSources rules;
  std::filesystem::path report;
  bool force = false;
};

/// What the site offers one class of vehicles.
struct ClassSummary {
  std::string name;
  std::size_t vehicles = 0;
  double buffer = 0;
  std::size_t max_count = 0;
  std::vector<NodeId> anchors;  ///< Where it can park, with the slots if vehicles make way.
  std::vector<NodeId> chargers;
  std::vector<NodeId> stations;
  std::vector<LeftOut> out_of_reach;  ///< The site's other stations, and chargers if it needs any.
};

struct CheckResult {
  SiteCheck check;
  std::vector<NodeId> chargers;       ///< Those that are in use.
  std::vector<ClassSummary> classes;  ///< Empty for a fleet that has none.
  ReportFile report;
};

CheckResult check(const CheckRequest& request, Observer& observer);
std::string to_json(const CheckResult& result);
void write_report(const CheckResult& result, Observer& observer);

}  // namespace anchorsim::api
