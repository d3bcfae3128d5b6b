#include "anchorsim/framework/records/demands/flows.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/records/class_names.hpp"
#include "anchorsim/framework/records/demands/routes.hpp"
#include "anchorsim/framework/tables/decimals.hpp"
#include "anchorsim/framework/tables/header.hpp"
#include "anchorsim/framework/tables/remarks.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr std::size_t max_flow_ends = 10'000'000;

/// Gathers flows. Errors cite the place that at() gave last.
class FlowCollector {
 public:
  explicit FlowCollector(const DemandContext& context, bool scaled = false)
      : context_(context), scaled_(scaled) {}

  FlowCollector& at(const std::string& file, std::size_t line) {
    file_ = file;
    line_ = line;
    return *this;
  }

  void add(std::string_view from, std::string_view to, double per_hour,
           const std::string& period = "", std::string_view class_name = "") {
    check_period(period);
    if (per_hour < 0 || per_hour > max_per_hour) {
      fail_at(file_, line_,
              fmt::format("loads per hour must be from 0 to {}, not {}", max_per_hour, per_hour));
    }
    Flow flow{.per_hour = per_hour};
    if (!class_name.empty()) {
      flow.vehicle_class = find_class(class_name, context_.classes);
      if (!flow.vehicle_class) fail_at(file_, line_, class_not_found(class_name, context_.classes));
    }
    add(std::move(flow), from, to);
  }

  void add(Flow flow, std::string_view from, std::string_view to) {
    if (!flow.route) {
      flow.from = nodes(Handles::pickup, from, flow.from_group);
      flow.to = nodes(Handles::dropoff, to, flow.to_group);
    }
    ends_ += flow.from.size() + flow.to.size();
    if (ends_ > max_flow_ends)
      fail_at(file_, line_, fmt::format("the flows have over {} ends", max_flow_ends));
    if (flow.per_hour > 0) flows_.push_back(std::move(flow));
  }

  std::vector<Flow> finish() && { return std::move(flows_); }

 private:
  void check_period(const std::string& period) {
    if (!period_) period_ = period;
    if (period == *period_ && (period.empty() || scaled_)) return;
    fail_at(
        file_, line_,
        fmt::format("a flow per {} does not say how many hours are worked; give loads per hour{}",
                    period.empty() ? *period_ : period,
                    scaled_ ? " throughout" : ", or their sum as demands.generate.per_hour"));
  }

  std::vector<NodeId> nodes(Handles which, std::string_view name,
                            std::optional<GroupId>& group) const {
    const std::string_view key = which == Handles::pickup ? "from" : "to";
    if (name.empty()) fail_at(file_, line_, fmt::format("{} is empty", key));
    if (const std::optional<TripEnd> end = context_.names.find_end(name, which)) {
      group = end->group;
      return group ? context_.layout.groups[index_of(*group)].nodes : std::vector{end->node};
    }
    std::optional<std::vector<NodeId>> found = nodes_matching(name, context_.layout);
    if (!found)
      fail_at(file_, line_, fmt::format("{} {}", key, context_.names.end_not_found(name)));
    if (found->empty()) fail_at(file_, line_, nothing_matches(name));
    return std::move(*found);
  }

  const DemandContext& context_;
  bool scaled_;
  std::optional<std::string> period_;  ///< Of the first flow.
  std::string file_;
  std::size_t line_ = 0;
  std::size_t ends_ = 0;
  std::vector<Flow> flows_;
};

bool names_nodes(std::string_view cell, const NodeNames& names) {
  return names.find_end(cell) || narrow_name(cell).ends_with('*');
}

/// A chart's cell as the end of a flow.
std::string_view end_in(const Rows& row, std::size_t position, const NodeNames& names) {
  return row.cell(position, [&names](std::string_view name) { return names_nodes(name, names); });
}

bool names_nodes(const Rows& row, std::size_t position, const NodeNames& names) {
  return names_nodes(end_in(row, position, names), names);
}

bool is_total(std::string_view cell, const NodeNames& names) {
  return is_total_label(cell) && !names.find_end(cell);
}

std::vector<Column> flow_columns(const DemandContext& context) {
  const NodeNames& names = context.names;
  const auto knows = [&names](std::string_view cell) { return names_nodes(cell, names); };
  const auto end = [&](const char* name, std::vector<std::string> headings) {
    std::erase(headings, name);
    headings.insert(headings.begin(), name);
    return Column{std::move(headings), CellKind::text, true, knows};
  };
  return {end("from", pickup_headings()),
          end("to", dropoff_headings()),
          {{"per_hour", "loads per hour", "loads/h", "loads/hour", "pallets per hour", "pallets/h",
            "moves per hour", "trips per hour", "rate", "flow", "loads"},
           CellKind::rate,
           true},
          {class_headings(context)}};
}

/// A chart's header has a corner cell, and then mostly the names of nodes.
bool is_chart_header(const Rows& row, const NodeNames& names) {
  std::size_t nodes = 0;
  std::size_t others = 0;
  for (std::size_t i = 1; i < row.cells().size(); ++i) {
    const std::string_view cell = end_in(row, i, names);
    if (!cell.empty() && !is_total(cell, names)) ++(names_nodes(cell, names) ? nodes : others);
  }
  return row.separator() != ' ' && nodes > others;
}

/// Whether a node and a number follow the row, as they would a chart's header whose names are
/// misspelt.
bool stands_above_chart(Rows row, const NodeNames& names) {
  return row.separator() != ' ' && row.cells().size() > 1 && row.next() && row.cells().size() > 1 &&
         names_nodes(row, 0, names) && !names_nodes(row, 1, names) &&
         (is_blank(row.cell(1)) || Decimals({}).guess(row, 1));
}

/// Each column's unit, from the corner cell or from a row of units under the
/// header, which `row` then moves on to.
std::vector<Unit> chart_units(Rows& row, std::size_t origins, const NodeNames& names) {
  const Unit corner = unit_named(row.cell(origins), CellKind::rate).value_or(Unit());
  std::vector<Unit> units(Rows::max_cells, corner);
  Rows below = row;
  if (!below.next() || names_nodes(below, origins, names)) return units;
  bool has_unit = false;
  for (std::size_t i = origins + 1; i < below.cells().size(); ++i) {
    const std::string_view cell = below.cell(i);
    if (const std::optional<Unit> unit = unit_named(cell, CellKind::rate)) {
      units[i] = *unit;
      has_unit = true;
    } else if (cell.find_first_of("0123456789") != std::string_view::npos) {
      return units;
    }
  }
  if (has_unit || is_blank(below.cell(origins))) row = below;
  return units;
}

void read_chart(const Rows& header, const DemandContext& context, FlowCollector& collector) {
  // The chart may be indented; its origins are in the last column before the destinations.
  std::size_t origins = 0;
  while (header.cell(origins).empty() && !names_nodes(header, origins + 1, context.names))
    ++origins;
  if (stands_above_chart(header, context.names)) origins = 0;
  if (names_nodes(header, origins, context.names) && origins == 0) {
    Rows first = header;
    if (first.next() && !names_nodes(first, 0, context.names)) {
      header.fail("a chart needs its origins in the first column, under a corner cell");
    }
  }
  Rows top = header;
  const std::vector<Unit> units = chart_units(top, origins, context.names);
  const auto for_each_rate = [&](const auto& take) {
    for (Rows row = top; row.next();) {
      if (is_total(row.cell(origins), context.names) || row.cells() == header.cells()) continue;
      for (std::size_t i = origins + 1; i < row.cells().size(); ++i) {
        // A cell that is merged with the origin, or as its heading is, holds no rate of its own.
        if (row.continues(i) && (header.continues(i) || row.cell(i) == row.cell(origins))) continue;
        if (!is_blank(row.cell(i)) && !is_total(header.cell(i), context.names)) take(row, i);
      }
    }
  };
  Decimals decimals(context.table);
  for_each_rate([&](const Rows& row, std::size_t i) { decimals.see(row, i); });
  for_each_rate([&](const Rows& row, std::size_t i) {
    if (names_nodes(header, i, context.names) || !is_garbled(row.cell(i))) row.require_value(i);
    const std::optional<double> rate = decimals.read(row, i);
    if (!rate && !names_nodes(header, i, context.names)) return;  // A column of remarks.
    header.require_value(i);
    row.require_value(origins);
    if (!rate) row.fail(in_quotes(row.cell(i)) + " is not a number of loads per hour");
    const Unit unit = unit_shown(row, i, CellKind::rate).value_or(units[i]);
    collector.at(row.name(), row.line())
        .add(end_in(row, origins, context.names), end_in(header, i, context.names),
             *rate * unit.scale, unit.period);
  });
}

/// All of an item of `flows` but for where its loads go.
Flow terms_of(const Yaml& item, const DemandContext& context) {
  const auto seconds = [&](const char* key, double least) {
    return item[key] ? std::optional(Time::from_seconds(item[key].number(least, Time::max_seconds)))
                     : std::nullopt;
  };
  Flow flow{.vehicle_class = read_class_name(item["class"], context.classes),
            .every = seconds("every", 0.001),
            .priority = item["priority"].number_or(0),
            .due_in = seconds("due_in", 0)};
  if (item["batch"]) flow.batch = static_cast<std::size_t>(item["batch"].integer(1, 100'000));
  if (item["per_hour"]) flow.per_hour = item["per_hour"].number(0, max_per_hour);
  if (flow.every) flow.per_hour = 3600 * static_cast<double>(flow.batch) / flow.every->seconds();
  if (item["route"] && context.routes == nullptr)
    item["route"].fail("only a scenario can give a route");
  return flow;
}

}  // namespace

std::vector<Flow> read_flow_list(const Yaml& list, const DemandContext& context) {
  FlowCollector collector(context);
  for (const Yaml& item : list.items()) {
    item.allow_only({"from", "to", "per_hour", "class", "every", "batch", "priority", "due_in",
                     "route", "in_progress"});
    if ((item["per_hour"] ? 1 : 0) + (item["every"] ? 1 : 0) + (item["in_progress"] ? 1 : 0) != 1)
      item.fail(
          R"(a flow has "per_hour", or "every", or a route's "in_progress"; give one of the three)");
    if (item["route"] && (item["from"] || item["to"]))
      item["route"].fail(R"(a flow with a route has no "from" or "to")");
    Flow flow = terms_of(item, context);
    if (item["in_progress"]) {
      if (!item["route"] || item["batch"])
        item.fail(R"("in_progress" needs a "route", and has no "batch")");
      Route& route = context.routes->add(item["route"]);
      route = {std::move(route.steps),
               static_cast<std::size_t>(item["in_progress"].integer(1, 100'000)), flow.priority,
               flow.due_in, flow.vehicle_class};
      continue;
    }
    if (item["route"]) flow.route = context.routes->read(item["route"]);
    collector.at(item.file(), item.line())
        .add(std::move(flow), item["route"] ? "" : item["from"].text(),
             item["route"] ? "" : item["to"].text());
  }
  return std::move(collector).finish();
}

std::vector<Flow> read_flow_table(const std::string& bytes, const std::string& name,
                                  const DemandContext& context, bool scaled) {
  const std::vector<Column> columns = flow_columns(context);
  const auto names_both_ends = [&](const Rows& row) {
    return has_heading(row, columns[0]) && has_heading(row, columns[1]);
  };
  const std::vector<Sheet> sheets = sheets_of(bytes, name, context.table);
  std::vector<Rows> headers = find_headers(sheets, [&](const Rows& row) {
    return is_chart_header(row, context.names) || (row.separator() != ' ' && names_both_ends(row));
  });
  if (headers.empty()) {
    headers = find_headers(sheets, [&](const Rows& row) {
      return !has_heading(row, columns[2]) && stands_above_chart(row, context.names);
    });
  }
  FlowCollector collector(context, scaled);
  if (!headers.empty() && !names_both_ends(headers.front())) {
    read_chart(headers.front(), context, collector);
  } else {
    Table table(bytes, name, columns, context.table);
    context.warnings.insert(context.warnings.end(), table.notes().begin(), table.notes().end());
    while (table.next())
      collector.at(name, table.line())
          .add(table.text(0), table.text(1), table.number(2), table.period(2), table.text(3));
  }
  return std::move(collector).finish();
}

}  // namespace anchorsim
