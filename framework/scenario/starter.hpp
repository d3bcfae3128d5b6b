// What a new user starts from: a commented scenario, and the schema that editors check it by.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/planner/dispatcher.hpp"

namespace anchorsim {

struct StarterOptions {
  std::filesystem::path layout;  ///< If empty, the scenario generates a warehouse.
  std::filesystem::path folder;  ///< Where the scenario will be, as its paths are from there.
  std::vector<std::filesystem::path> fleets;  ///< Open-RMF fleet configurations.
  std::optional<double> buffer;               ///< In place of what the files say, or else 1 m.
  /// Any will do: they are never asked, but a dispatcher needs some to try the starts.
  std::function<Rules()> rules;
};

struct Starter {
  std::string text;
  std::vector<std::string> warnings;
};

/// A scenario with the vehicles that the files describe, as far as the layout has room for them.
/// Throws InputError for a bad file.
Starter starter_scenario(const StarterOptions& options);

/// The JSON Schema of scenario files.
std::string_view scenario_schema();

}  // namespace anchorsim
