#include <fmt/format.h>

#include <algorithm>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/records/class_names.hpp"
#include "anchorsim/framework/records/demands/collector.hpp"
#include "anchorsim/framework/records/demands/readers.hpp"
#include "anchorsim/framework/tables/workbook.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

namespace demand_column {
enum : std::size_t {
  id,
  release,
  pickup,
  dropoff,
  priority,
  deadline,
  vehicle,
  vehicle_class,
  after,
  delay
};
}

/// In the order of demand_column.
std::vector<Column> demand_columns(const Yaml& headings, const DemandContext& context) {
  const auto is_node = [&context](std::string_view name) {
    return context.names.find_end(name).has_value();
  };
  std::vector<Column> columns{
      {{"id", "demand", "demand id", "task id", "job id", "order id", "task", "job", "order",
        "order no", "order number"}},
      {{"release", "release time", "horizon", "released", "released at", "time", "timestamp",
        "date time", "created", "created at", "order time", "request time", "start time", "arrival",
        "arrival time", "release date", "order date", "date"},
       CellKind::time},
      {pickup_headings(), CellKind::text, true, is_node},
      {dropoff_headings(), CellKind::text, true, is_node},
      {{"priority", "prio"}, CellKind::number},
      {{"deadline", "deadline time", "due", "due time", "due at", "due by", "due date"},
       CellKind::time},
      {{"vehicle", "vehicle id"}},
      {{"class"}},
      {{"after", "predecessor", "depends on"}},
      {{"delay"}, CellKind::duration}};
  std::vector<std::string> keys;
  keys.reserve(columns.size());
  for (const Column& column : columns) keys.push_back(column.names.front());
  keys.emplace_back("date");
  headings.allow_only(keys);
  for (Column& column : columns) {
    if (headings["date"]) column.date = headings["date"].text();
    const Yaml heading = headings[column.names.front()];
    if (column.names.front() == "class") column.names = class_headings(context);
    if (!heading) continue;
    // An empty heading leaves the column out.
    if (heading.text().empty() && column.required) heading.fail_expecting("a column's heading");
    column.required = !heading.text().empty();
    column.names.assign(column.required ? 1 : 0, heading.text());
  }
  return columns;
}

/// Clock times alone cannot say that a shift ran past midnight, but a long step back suggests it.
bool seems_to_pass_midnight(const Table& table, Time before, Time now) {
  return (before - now).seconds() > 12 * 3600 && table.is_clock(demand_column::release);
}

std::optional<ClassId> class_in_row(const Table& table, const DemandContext& context) {
  const std::string_view name = table.text(demand_column::vehicle_class);
  if (name.empty()) return std::nullopt;
  const std::optional<ClassId> found = find_class(name, context.classes);
  if (found) return found;
  const std::string message = class_not_found(name, context.classes);
  table.fail(message.ends_with('?')
                 ? message
                 : message + R"(; to leave the column out, set demands.columns.class to "")");
}

}  // namespace

std::vector<std::string> pickup_headings() {
  return {"pickup",          "from",
          "source",          "origin",
          "pickup node",     "pickup location",
          "pickup station",  "from node",
          "from location",   "from station",
          "source location", "src"};
}

std::vector<std::string> dropoff_headings() {
  return {"dropoff",
          "to",
          "destination",
          "dropoff node",
          "dropoff location",
          "dropoff station",
          "to node",
          "to location",
          "to station",
          "destination location",
          "dest",
          "dst",
          "target",
          "delivery",
          "drop"};
}

std::vector<std::string> class_headings(const DemandContext& context) {
  if (context.classes.empty()) return {};
  return {"vehicle class", "class", "vehicle type"};
}

DemandsRead read_demand_table(const std::string& bytes, const std::string& name,
                              const Yaml& headings, const DemandContext& context) {
  using namespace demand_column;
  Table table(bytes, name, demand_columns(headings, context), context.table);
  std::vector<std::string>& warnings = context.warnings;
  warnings.insert(warnings.end(), table.notes().begin(), table.notes().end());
  if (!table.has(release) && !headings["release"]) {
    warnings.push_back(
        name +
        R"(: no column "release", so all demands are released at time 0; demands.columns can name another)");
  }
  std::vector<std::string> unused = table.unused_headings();
  std::erase_if(unused, [&](const std::string& heading) {
    return std::ranges::any_of(table.notes(), [&](const std::string& note) {
      return note.find(in_quotes(heading)) != std::string::npos;
    });
  });
  if (!unused.empty()) {
    std::ranges::transform(unused, unused.begin(),
                           [](const std::string& each) { return in_quotes(each); });
    warnings.push_back(
        fmt::format("{}: these columns are not used: {}; demands.columns can name them", name,
                    fmt::join(unused, ", ")));
  }
  DemandCollector collector(name, context);
  Time before;
  bool passes_midnight = false;
  while (table.next()) {
    Demand& demand = collector.begin(table.line(), table.text(id));
    if (table.has(release)) demand.release = collector.time("release", table.seconds(release));
    const TripEnd from = collector.end(Handles::pickup, table.text(pickup));
    set_ends(demand, from, collector.end(Handles::dropoff, table.text(dropoff)));
    demand.vehicle_class = class_in_row(table, context);
    if (!table.text(priority).empty()) demand.priority = table.number(priority);
    if (!table.text(deadline).empty())
      demand.deadline = collector.time("deadline", table.seconds(deadline));
    if (!table.text(vehicle).empty()) demand.vehicle = collector.vehicle(table.text(vehicle));
    const bool delays = table.has(after) && !table.text(delay).empty();
    collector.follow(table.text(after), delays ? std::optional(table.number(delay)) : std::nullopt);
    passes_midnight = passes_midnight || seems_to_pass_midnight(table, before, demand.release);
    before = demand.release;
  }
  if (passes_midnight) {
    warnings.push_back(name +
                       ": clock times are all taken for one day; if they pass midnight, add dates, "
                       "or count on from 24:00");
  }
  return {std::move(collector).finish(), table.origin()};
}

DemandsRead read_demand_file(const std::string& bytes, const std::string& name,
                             const Yaml& headings, const DemandContext& context) {
  if (!is_workbook(bytes)) {
    const std::string text = decode_text(bytes, name, context.table.encoding);
    if (is_task_file(text)) return read_task_file(text, name, context);
  }
  return read_demand_table(bytes, name, headings, context);
}

}  // namespace anchorsim
