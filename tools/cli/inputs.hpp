// What several commands do with their input files.
#pragma once

#include <filesystem>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/study/study.hpp"
#include "anchorsim/planner/registry.hpp"

namespace anchorsim::cli {

/// Overrides, of which some were given by flags of their own. Errors in those name the flag.
struct FlagSettings {
  std::vector<std::string> settings;
  std::map<std::string, std::string> origins;  ///< The flag of each such key.

  /// A flag that was not given adds nothing.
  void add(const std::string& flag, const std::string& key, std::optional<double> number);
  void add(const std::string& flag, const std::string& key, const std::string& text);
};

/// The built-in rules, and those of each --plugin.
Registry load_rules(const std::vector<std::filesystem::path>& plugins);

/// Throws InputError for an unknown rule or a bad parameter in `planner`, which came from `file`
/// and these overrides. The error names the line or the override.
void require_known_rules(const Registry& registry, const PlannerOptions& planner,
                         const std::filesystem::path& file,
                         const std::vector<std::string>& settings);

/// Reads a study, and warns if it is unfinished.
Study load_study(const std::filesystem::path& file);

/// Throws InputError if the two are one file: --force is no reason to lose the input.
void require_distinct(const std::filesystem::path& input, const std::filesystem::path& output);

/// The same for each --plugin and each output.
void require_no_plugin(const std::vector<std::filesystem::path>& plugins,
                       std::initializer_list<std::filesystem::path> outputs);

/// The same for each of the files that were read for a scenario.
void require_none_of(const StoredFiles& files, const std::filesystem::path& scenario,
                     const std::filesystem::path& output);

/// The same for a scenario and every file that it names or extends, with these overrides.
void require_no_input(const std::filesystem::path& scenario,
                      const std::vector<std::string>& settings,
                      const std::filesystem::path& output);

}  // namespace anchorsim::cli
