// The command `init`: writes a scenario to start from, or the JSON Schema of scenarios.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "anchorsim/framework/api/observer.hpp"

namespace anchorsim::api {

struct InitRequest {
  std::filesystem::path layout;               ///< If empty, the scenario generates a warehouse.
  std::vector<std::filesystem::path> fleets;  ///< Open-RMF fleet configurations.
  std::optional<double> buffer;
  bool schema = false;
  std::filesystem::path output;  ///< Default: scenario.yaml, or scenario.schema.json.
  bool force = false;
};

struct InitResult {
  std::filesystem::path written;
};

InitResult init(const InitRequest& request, Observer& observer);

}  // namespace anchorsim::api
