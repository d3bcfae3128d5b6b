#include "anchorsim/framework/api/outputs.hpp"

#include <utility>

#include "anchorsim/framework/api/inputs.hpp"
#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/framework/store/database.hpp"

namespace anchorsim::api {

ReportFile::ReportFile(std::filesystem::path path, bool force,
                       std::initializer_list<std::filesystem::path> other_files)
    : path_(std::move(path)), force_(force) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  // A pipe or a device is written in place.
  if (!wanted() || fs::is_other(path_, ignored)) return;
  const auto resolved = [&](const fs::path& file) {
    return fs::weakly_canonical(fs::absolute(file, ignored), ignored);
  };
  for (const fs::path& other : other_files) {
    if (!other.empty() && resolved(other) == resolved(path_)) {
      fail_at(path_.string(), 0,
              "the command uses this file already; give the report another name");
    }
  }
  const OutputFile trial(path_, force);
}

void ReportFile::write(std::string_view html, Observer& observer) const {
  write_file(path_, html, force_);
  observer.note("wrote the report " + path_.string());
}

void require_distinct(const std::filesystem::path& input, const std::filesystem::path& output) {
  std::error_code absent;
  if (!output.empty() && std::filesystem::equivalent(input, output, absent)) {
    fail_at(output.string(), 0, "the output would replace the input; choose another name");
  }
}

void require_no_plugin(const std::vector<std::filesystem::path>& plugins,
                       const std::filesystem::path& output) {
  for (const std::filesystem::path& plugin : plugins) require_distinct(plugin, output);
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
  if (output.empty()) return;
  require_distinct(scenario, output);
  std::error_code absent;
  if (!is_regular_file(output, absent) || database_kind(output) != DatabaseKind::none ||
      is_report(output)) {
    return;
  }
  if (const auto loader = read_scenario_again(scenario)) {
    loader->read_files(settings);
    require_none_of(loader->files(), scenario, output);
  }
}

}  // namespace anchorsim::api
