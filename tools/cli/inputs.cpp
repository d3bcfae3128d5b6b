#include "cli/inputs.hpp"

#include <fmt/core.h>

#include <memory>

#include "anchorsim/framework/files/memory_file.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/framework/scenario/loader.hpp"
#include "anchorsim/framework/scenario/planner_section.hpp"
#include "anchorsim/framework/store/database.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "anchorsim/plugins/loader.hpp"
#include "cli/console.hpp"
#include "cli/host.hpp"

namespace anchorsim::cli {
namespace {

/// Null if the file is no scenario, or is a pipe, which can be read only once.
std::unique_ptr<ScenarioLoader> read_again(const std::filesystem::path& file) {
  std::error_code absent;
  const bool lasts = is_regular_file(file, absent) || MemoryFile::find(file) != nullptr;
  if (!lasts || database_kind(file) != DatabaseKind::none) return nullptr;
  try {
    return std::make_unique<ScenarioLoader>(file);
  } catch (const InputError&) {
    return nullptr;  // The command's own reading tells what is wrong with it.
  }
}

}  // namespace

void FlagSettings::add(const std::string& flag, const std::string& key,
                       std::optional<double> number) {
  if (number) add(flag, key, fmt::format("{}", *number));
}

void FlagSettings::add(const std::string& flag, const std::string& key, const std::string& text) {
  if (text.empty()) return;
  settings.push_back(key + "=" + yaml_text(text));
  origins[key] = flag;
}

Registry load_rules(const std::vector<std::filesystem::path>& plugins) {
  const DivertedOutput diverted;
  Registry registry = builtin_rules();
  for (const std::filesystem::path& file : plugins) {
    // One in memory stands for a rule of the host's, so that a study can tell if that changes.
    if (MemoryFile::find(file) == nullptr) load_plugin(file, registry);
  }
  if (Host* const host = Host::current()) host->add_rules(registry);
  return registry;
}

void require_known_rules(const Registry& registry, const PlannerOptions& planner,
                         const std::filesystem::path& file,
                         const std::vector<std::string>& settings) {
  try {
    registry.check(planner);
  } catch (const InputError& error) {
    // A loaded scenario has no lines.
    if (const auto loader = read_again(file)) {
      check_rules(loader->document(settings)["planner"], registry);
    }
    fail_at(file.string(), 0, error.what());
  }
}

Study load_study(const std::filesystem::path& file) {
  Study study = read_study(file);
  if (study.unfinished()) {
    print_warning(file.string() + ": the study is unfinished; its sweep command goes on with it");
  }
  return study;
}

void require_distinct(const std::filesystem::path& input, const std::filesystem::path& output) {
  std::error_code absent;
  if (std::filesystem::equivalent(input, output, absent)) {
    fail_at(output.string(), 0, "the output would replace the input; choose another name");
  }
}

void require_no_plugin(const std::vector<std::filesystem::path>& plugins,
                       std::initializer_list<std::filesystem::path> outputs) {
  for (const std::filesystem::path& plugin : plugins) {
    for (const std::filesystem::path& output : outputs) require_distinct(plugin, output);
  }
}

void require_none_of(const StoredFiles& files, const std::filesystem::path& scenario,
                     const std::filesystem::path& output) {
  std::error_code absent;
  for (const auto& [path, bytes] : files) {
    const std::filesystem::path beside = scenario.parent_path() / path;
    require_distinct(exists(beside, absent) ? beside : std::filesystem::path(path), output);
  }
}

void require_no_input(const std::filesystem::path& scenario,
                      const std::vector<std::string>& settings,
                      const std::filesystem::path& output) {
  require_distinct(scenario, output);
  std::error_code absent;
  if (!is_regular_file(output, absent) || database_kind(output) != DatabaseKind::none ||
      is_report(output)) {
    return;
  }
  if (const auto loader = read_again(scenario)) {
    loader->read_files(settings);
    require_none_of(loader->files(), scenario, output);
  }
}

}  // namespace anchorsim::cli
