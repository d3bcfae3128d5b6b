#include "cli/inputs.hpp"

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/layout_file.hpp"
#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/framework/scenario/loader.hpp"
#include "anchorsim/framework/store/database.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "anchorsim/plugins/loader.hpp"
#include "cli/console.hpp"

namespace anchorsim::cli {

Registry load_rules(const std::vector<std::filesystem::path>& plugins) {
  const DivertedOutput diverted;
  Registry registry = builtin_rules();
  for (const std::filesystem::path& file : plugins) load_plugin(file, registry);
  return registry;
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
  // A pipe can be read only once.
  if (!is_regular_file(output, absent) || !is_regular_file(scenario, absent)) return;
  if (database_kind(scenario) != DatabaseKind::none ||
      database_kind(output) != DatabaseKind::none || is_report(output) ||
      !is_scenario_file(scenario)) {
    return;
  }
  ScenarioLoader loader(scenario);
  loader.read_files(settings);
  require_none_of(loader.files(), scenario, output);
}

}  // namespace anchorsim::cli
