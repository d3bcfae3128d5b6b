// The command `report`: writes the HTML report of a stored run or study.
#pragma once

#include <filesystem>
#include <optional>

#include "anchorsim/framework/api/observer.hpp"

namespace anchorsim::api {

struct ReportRequest {
  std::filesystem::path input;  ///< A run database or a study database.
  std::filesystem::path output;
  std::optional<double> warmup;  ///< Only for a run.
  bool force = false;
};

/// The file is its only result.
void report(const ReportRequest& request, Observer& observer);

}  // namespace anchorsim::api
