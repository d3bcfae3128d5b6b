#include "anchorsim/framework/api/inputs.hpp"

#include <fmt/core.h>

#include "anchorsim/framework/files/memory_file.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/scenario/planner_section.hpp"
#include "anchorsim/framework/store/database.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "anchorsim/plugins/loader.hpp"

namespace anchorsim::api {

std::shared_ptr<const Registry> load_rules(const RuleSources& sources) {
  // A script may make thousands of tiny runs, and they share this one.
  static const auto builtin = std::make_shared<const Registry>(builtin_rules());
  if (sources.plugins.empty() && !sources.add_own) return builtin;
  auto registry = std::make_shared<Registry>(builtin_rules());
  for (const std::filesystem::path& file : sources.plugins) {
    if (MemoryFile::find(file) == nullptr) load_plugin(file, *registry);
  }
  if (sources.add_own) sources.add_own(*registry);
  return registry;
}

void require_known_rules(const Registry& registry, const PlannerOptions& planner,
                         const std::filesystem::path& file,
                         const std::vector<std::string>& settings) {
  try {
    registry.check(planner);
  } catch (const InputError& error) {
    // A loaded scenario has no lines.
    if (const auto loader = read_scenario_again(file)) {
      check_rules(loader->document(settings)["planner"], registry);
    }
    fail_at(file.string(), 0, error.message().unspelled());
  }
}

void Overrides::add(const std::string& option, const std::string& key,
                    std::optional<double> number) {
  if (number) add(option, key, fmt::format("{}", *number));
}

void Overrides::add(const std::string& option, const std::string& key, const std::string& text) {
  if (text.empty()) return;
  settings.push_back(key + "=" + yaml_text(text));
  origins[key] = Message::option(option);
}

std::unique_ptr<ScenarioLoader> read_scenario_again(const std::filesystem::path& file) {
  std::error_code absent;
  const bool lasts = is_regular_file(file, absent) || MemoryFile::find(file) != nullptr;
  if (!lasts || database_kind(file) != DatabaseKind::none) return nullptr;
  try {
    return std::make_unique<ScenarioLoader>(file);
  } catch (const InputError&) {
    return nullptr;  // The command's own reading tells what is wrong with it.
  }
}

bool is_meant_as_database(const std::filesystem::path& file) {
  return database_kind(file) != DatabaseKind::none || file.extension() == ".db";
}

Study load_study(const std::filesystem::path& file, Observer& observer) {
  Study study = read_study(file);
  if (study.unfinished()) {
    observer.warn(file.string() + ": the study is unfinished; its sweep command goes on with it");
  }
  return study;
}

}  // namespace anchorsim::api
