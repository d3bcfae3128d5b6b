// What several commands read: rules, overrides and stored studies.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/api/observer.hpp"
#include "anchorsim/framework/scenario/loader.hpp"
#include "anchorsim/framework/study/study.hpp"
#include "anchorsim/planner/registry.hpp"

namespace anchorsim::api {

/// Where the rules come from, besides the built-in ones.
struct RuleSources {
  /// A MemoryFile among these is not loaded. It stands for one of the caller's own rules, so that a
  /// study can tell when that changes.
  std::vector<std::filesystem::path> plugins;
  /// Adds the caller's own rules, after the plugins'. May be empty.
  std::function<void(Registry&)> add_own;
};

/// The built-in rules, and those of the sources.
std::shared_ptr<const Registry> load_rules(const RuleSources& sources);

/// Throws InputError for an unknown rule or a bad parameter in `planner`, which came from `file`
/// and these overrides. The error names the line or the override.
void require_known_rules(const Registry& registry, const PlannerOptions& planner,
                         const std::filesystem::path& file,
                         const std::vector<std::string>& settings);

/// Overrides, of which some were given by options of their own. Errors in those name the option.
struct Overrides {
  std::vector<std::string> settings;
  std::map<std::string, std::string> origins;  ///< The option of each such scenario key.

  /// An option that was not given adds nothing.
  void add(const std::string& option, const std::string& key, std::optional<double> number);
  void add(const std::string& option, const std::string& key, const std::string& text);
};

/// Null if the file is no scenario, or is a pipe, which can be read only once.
std::unique_ptr<ScenarioLoader> read_scenario_again(const std::filesystem::path& file);

/// One whose header is damaged should be told so, and not that it is a poor table.
bool is_meant_as_database(const std::filesystem::path& file);

/// Reads a study, and warns if it is unfinished.
Study load_study(const std::filesystem::path& file, Observer& observer);

}  // namespace anchorsim::api
