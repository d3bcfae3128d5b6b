#include "anchorsim/framework/api/export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "anchorsim/framework/api/inputs.hpp"
#include "anchorsim/framework/api/json.hpp"
#include "anchorsim/framework/api/outputs.hpp"
#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/store/export.hpp"
#include "anchorsim/framework/study/study_csv.hpp"

namespace anchorsim::api {
namespace {

using TableFiles = std::map<std::string, std::filesystem::path>;

/// Throws InputError unless the tables are all a run's, or all a study's.
bool are_of_run(const TableFiles& tables) {
  std::size_t of_run = tables.count("timetable");
  std::vector<std::string> options{Message::option("timetable")};
  for (const RunView& view : derived_run_views()) {
    of_run += tables.count(view.name);
    options.push_back(Message::option(view.name));
  }
  const std::size_t of_study = tables.count("runs") + tables.count("summary");
  if (tables.empty() || std::max(of_run, of_study) < tables.size()) {
    throw InputError(fmt::format("say what to export: a run's {} or {}, or a study's {} or {}",
                                 fmt::join(options.begin(), options.end() - 1, ", "),
                                 options.back(), Message::option("runs"),
                                 Message::option("summary")));
  }
  return of_run > 0;
}

void require_separate_files(const std::filesystem::path& input, const TableFiles& tables) {
  std::set<std::filesystem::path> seen;
  for (const auto& [name, file] : tables) {
    require_distinct(input, file);
    if (!seen.insert(absolute(file).lexically_normal()).second) {
      fail_at(file.string(), 0, "is named for two tables; give each a file of its own");
    }
  }
}

}  // namespace

ExportResult export_tables(const ExportRequest& request, Observer& observer) {
  TableFiles tables = request.tables;
  std::erase_if(tables, [](const auto& table) { return table.second.empty(); });
  const bool of_run = are_of_run(tables);
  require_separate_files(request.input, tables);

  ExportResult result;
  const auto write = [&](const std::string& name, const auto& make_csv) {
    if (!tables.contains(name)) return;
    write_file(tables[name], make_csv(), request.force);
    result.written.push_back(tables[name]);
  };
  if (of_run) {
    RunReader run(request.input);
    if (!run.intact())
      observer.warn(request.input.string() + " was changed after its run wrote it");
    write("timetable", [&] { return timetable_csv(run); });
    for (const RunView& view : derived_run_views()) {
      write(view.name, [&] { return view_csv(run, view); });
    }
  } else {
    const Study study = load_study(request.input, observer);
    write("runs", [&] { return runs_csv(study); });
    write("summary", [&] { return summary_csv(study); });
  }
  return result;
}

std::string to_json(const ExportResult& result) {
  const auto file_name = [](const std::filesystem::path& file) { return file.string(); };
  return json_text({{"written", json_array(result.written, file_name)}});
}

}  // namespace anchorsim::api
