// The task files of the Kiva benchmark: a count, then for each demand its release, the numbers of
// its two stations, and two stop times.
#include <fmt/core.h>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/records/demands/collector.hpp"
#include "anchorsim/framework/records/demands/readers.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

/// The lines that are not blank, as fields.
struct TaskLines {
  std::string_view rest;
  std::size_t line = 0;
  std::vector<std::string_view> fields;

  bool next() {
    constexpr std::size_t longest_line = 1000;
    fields.clear();
    while (fields.empty() && !rest.empty()) {
      const std::string_view text = take_line(rest).substr(0, longest_line);
      // A comma beside other separators is a decimal comma, which must not split its number.
      const std::string_view inner = trimmed(text);
      const bool by_commas = inner.find_first_of(" \t;") == std::string_view::npos ||
                             inner.find(", ") != std::string_view::npos;
      fields = split(inner, by_commas ? ", " : " \t;");
      ++line;
    }
    return !fields.empty();
  }
};

}  // namespace

bool is_task_file(std::string_view text) {
  TaskLines lines{text};
  if (!lines.next() || lines.fields.size() != 1 || !parse_integer(lines.fields[0])) return false;
  return !lines.next() || parse_number(lines.fields[0]);
}

DemandsRead read_task_file(std::string_view text, const std::string& name,
                           const DemandContext& context) {
  TaskLines lines{text};
  const auto fail = [&](const std::string& message) { fail_at(name, lines.line, message); };
  const auto number = [&](std::size_t field) {
    const std::optional<double> value = parse_number(lines.fields[field]);
    if (!value) fail(in_quotes(lines.fields[field]) + " is not a finite number");
    return value.value_or(0);
  };
  const std::vector<NodeId>& stations = context.numbered_stations;
  const auto station = [&](std::size_t field) {
    const auto index = static_cast<std::size_t>(parse_integer(lines.fields[field]).value_or(-1));
    if (index >= stations.size()) {
      fail(fmt::format("there is no station {}: the layout marks {}, numbered from 0",
                       in_quotes(lines.fields[field]), stations.size()));
    }
    return stations[index];
  };

  lines.next();
  const double stated = number(0);
  DemandCollector collector(name, context);
  bool has_stop_times = false;
  for (bool second_line = true; lines.next(); second_line = false) {
    if (second_line && lines.fields.size() == 1)
      continue;  // Some copies give the last release here.
    if (lines.fields.size() != 3 && lines.fields.size() != 5) {
      fail(fmt::format(
          "a task has release, pickup, drop-off and two stop times, but this line has {} fields",
          lines.fields.size()));
    }
    Demand& demand = collector.begin(lines.line, "");
    demand.release = collector.time("release", number(0));
    demand.pickup = station(1);
    demand.dropoff = station(2);
    if (lines.fields.size() == 5 && (number(3) != 0 || number(4) != 0)) has_stop_times = true;
  }
  std::vector<Demand> demands = std::move(collector).finish();
  if (static_cast<double>(demands.size()) != stated) {
    fail_at(
        name, 0,
        fmt::format("the first line promises {} tasks, but there are {}", stated, demands.size()));
  }
  if (has_stop_times) {
    context.warnings.push_back(
        name + ": the tasks' stop times are not used; fleet.load_time and fleet.unload_time are");
  }
  return {std::move(demands), ""};
}

}  // namespace anchorsim
