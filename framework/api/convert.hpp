// The command `convert`: writes any layout in our own format.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "anchorsim/framework/api/observer.hpp"
#include "anchorsim/framework/layouts/layout_file.hpp"

namespace anchorsim::api {

struct ConvertRequest {
  std::filesystem::path input;  ///< A layout file of any format, or a scenario.
  std::filesystem::path output;
  std::optional<double> cell;
  std::string graph;
  std::optional<double> lift_time;
  bool force = false;
};

struct ConvertResult {
  ImportedLayout source;
};

ConvertResult convert(const ConvertRequest& request, Observer& observer);
std::string to_json(const ConvertResult& result);

}  // namespace anchorsim::api
