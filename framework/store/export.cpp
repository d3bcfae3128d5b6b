#include "anchorsim/framework/store/export.hpp"

#include <cmath>

#include "anchorsim/framework/records/timetables/timetable_file.hpp"
#include "anchorsim/framework/store/audit.hpp"
#include "anchorsim/framework/store/run_schema.hpp"
#include "anchorsim/framework/tables/csv_writer.hpp"

namespace anchorsim {

std::string timetable_csv(RunReader& run) {
  const Layout& layout = run.scenario().site.layout;
  const TimePath first = run.path(VehicleId{});
  const bool has_headings = !first.empty() && !std::isnan(first.front().heading);
  std::vector<std::string> columns{"vehicle", "time", "x", "y", "level", "node"};
  if (has_headings) columns.emplace_back("heading");
  CsvWriter csv(columns);
  for (std::size_t i = 0; i < run.scenario().fleet.count; ++i) {
    const std::string vehicle = name_of(id_at<VehicleId>(i));
    const TimePath path = run.path(id_at<VehicleId>(i));
    for (std::size_t at = 0; at < path.size(); ++at) {
      const Waypoint& point = path[at];
      if (at > 0 && repeats(path[at - 1], point)) continue;
      csv.text(vehicle).number(point.time.seconds()).number(point.x).number(point.y);
      const std::string& level = layout.levels[index_of(point.level)];
      csv.text(level.empty() && layout.levels.size() > 1 ? unnamed_level : level);
      csv.text(point.node ? layout[*point.node].id : std::string_view());
      if (has_headings) csv.number(point.heading);
      csv.end_row();
    }
  }
  return std::move(csv).finish();
}

std::string view_csv(RunReader& run, const RunView& view) {
  if (view.explains && !run.has_explanation()) run.keep(audit(run).metrics.explanation);
  CsvWriter csv(view.columns);
  for (Statement row = run.rows(view); row.next(); csv.end_row()) {
    for (int i = 0; i < row.columns(); ++i) {
      if (row.is_null(i)) {
        csv.text({});
      } else {
        row.type(i) == Statement::Type::text ? csv.text(row.text(i)) : csv.number(row.real(i));
      }
    }
  }
  return std::move(csv).finish();
}

}  // namespace anchorsim
