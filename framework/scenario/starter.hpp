// What a new user starts from: a commented scenario, and the schema that editors check it by.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace anchorsim {

struct StarterOptions {
  std::filesystem::path layout;  ///< If empty, the scenario generates a warehouse.
  std::filesystem::path folder;  ///< Where the scenario will be, as its paths are from there.
  double buffer = 1;
};

struct Starter {
  std::string text;
  std::vector<std::string> warnings;
};

/// A scenario with a fleet that the layout has room for. Throws InputError for a bad layout.
Starter starter_scenario(const StarterOptions& options);

/// The JSON Schema of scenario files.
std::string_view scenario_schema();

}  // namespace anchorsim
