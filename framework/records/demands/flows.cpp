#include "anchorsim/framework/records/demands/flows.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/decimals.hpp"
#include "anchorsim/framework/tables/header.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr std::size_t max_flow_ends = 10'000'000;

/// Gathers flows. Errors cite the place that at() gave last.
class FlowCollector {
 public:
  explicit FlowCollector(const DemandContext& context) : context_(context) {}

  FlowCollector& at(const std::string& file, std::size_t line) {
    file_ = file;
    line_ = line;
    return *this;
  }

  void add(std::string_view from, std::string_view to, double per_hour) {
    if (per_hour < 0 || per_hour > max_per_hour) {
      fail_at(file_, line_,
              fmt::format("loads per hour must be from 0 to {}, not {}", max_per_hour, per_hour));
    }
    Flow flow{nodes("from", from), nodes("to", to), per_hour};
    ends_ += flow.from.size() + flow.to.size();
    if (ends_ > max_flow_ends)
      fail_at(file_, line_, fmt::format("the flows have over {} ends", max_flow_ends));
    if (per_hour > 0) flows_.push_back(std::move(flow));
  }

  std::vector<Flow> finish() && { return std::move(flows_); }

 private:
  std::vector<NodeId> nodes(std::string_view key, std::string_view name) const {
    if (name.empty()) fail_at(file_, line_, fmt::format("{} is empty", key));
    if (const std::optional<NodeId> node = context_.names.find(name)) return {*node};
    if (!name.ends_with('*'))
      fail_at(file_, line_, fmt::format("{} {}", key, context_.names.not_found(name)));
    const std::string_view prefix = name.substr(0, name.size() - 1);
    const Layout& layout = context_.layout;
    std::vector<NodeId> found;
    for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
      if (layout.nodes[i].id.starts_with(prefix)) found.push_back(id_at<NodeId>(i));
    }
    for (const Alias& alias : layout.aliases) {
      if (alias.name.starts_with(prefix)) found.push_back(alias.node);
    }
    if (found.empty())
      fail_at(file_, line_, fmt::format("no node's name starts with {}", in_quotes(prefix)));
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }

  const DemandContext& context_;
  std::string file_;
  std::size_t line_ = 0;
  std::size_t ends_ = 0;
  std::vector<Flow> flows_;
};

bool is_total(std::string_view cell) {
  const std::string word = lower_case(trimmed(cell));
  return word == "total" || word == "totals" || word == "grand total" || word == "sum";
}

std::vector<Column> flow_columns() {
  const auto end = [](const char* name, std::vector<std::string> headings) {
    std::erase(headings, name);
    headings.insert(headings.begin(), name);
    return Column{std::move(headings), CellKind::text, true};
  };
  return {end("from", pickup_headings()),
          end("to", dropoff_headings()),
          {{"per_hour", "loads per hour", "loads/h", "loads/hour", "pallets per hour", "pallets/h",
            "moves per hour", "trips per hour", "rate", "flow", "loads"},
           CellKind::number,
           true}};
}

bool names_nodes(std::string_view cell, const NodeNames& names) {
  return names.find(cell) || cell.ends_with('*');
}

/// A chart's header has a corner cell, and then mostly the names of nodes.
bool is_chart_header(const Rows& row, const NodeNames& names) {
  std::size_t nodes = 0;
  std::size_t others = 0;
  for (std::size_t i = 1; i < row.cells().size(); ++i) {
    const std::string_view cell = row.cell(i);
    if (!cell.empty() && !is_total(cell)) ++(names_nodes(cell, names) ? nodes : others);
  }
  return row.separator() != ' ' && nodes > others;
}

void read_chart(const Rows& header, const DemandContext& context, FlowCollector& collector) {
  // The chart may be indented; its origins are in the last column before the destinations.
  std::size_t origins = 0;
  while (header.cell(origins).empty() && !names_nodes(header.cell(origins + 1), context.names))
    ++origins;
  Decimals decimals(context.table);
  for (Rows row = header; row.next();) {
    for (std::size_t i = origins + 1; i < row.cells().size(); ++i) decimals.see(row.cell(i));
  }
  for (Rows row = header; row.next();) {
    if (is_total(row.cell(origins))) continue;
    for (std::size_t i = origins + 1; i < row.cells().size(); ++i) {
      const std::string_view cell = trimmed(row.cell(i));
      if (cell.empty() || cell == "-" || cell == "\u2013" || is_total(header.cell(i))) continue;
      const std::optional<double> per_hour = decimals.read(cell, row);
      if (!per_hour) row.fail(in_quotes(cell) + " is not a number of loads per hour");
      collector.at(row.name(), row.line()).add(row.cell(origins), header.cell(i), *per_hour);
    }
  }
}

}  // namespace

std::vector<Flow> read_flow_list(const Yaml& list, const DemandContext& context) {
  FlowCollector collector(context);
  for (const Yaml& item : list.items()) {
    item.allow_only({"from", "to", "per_hour"});
    collector.at(item.file(), item.line())
        .add(item["from"].text(), item["to"].text(), item["per_hour"].number(0, max_per_hour));
  }
  return std::move(collector).finish();
}

std::vector<Flow> read_flow_table(const std::string& bytes, const std::string& name,
                                  const DemandContext& context) {
  const std::vector<Column> columns = flow_columns();
  const auto names_both_ends = [&](const Rows& row) {
    return has_heading(row, columns[0]) && has_heading(row, columns[1]);
  };
  const std::vector<Rows> headers =
      find_headers(sheets_of(bytes, name, context.table.sheet), [&](const Rows& row) {
        return is_chart_header(row, context.names) ||
               (row.separator() != ' ' && names_both_ends(row));
      });
  FlowCollector collector(context);
  if (!headers.empty() && !names_both_ends(headers.front())) {
    read_chart(headers.front(), context, collector);
  } else {
    Table table(bytes, name, columns, context.table);
    context.warnings.insert(context.warnings.end(), table.notes().begin(), table.notes().end());
    while (table.next())
      collector.at(name, table.line()).add(table.text(0), table.text(1), table.number(2));
  }
  return std::move(collector).finish();
}

}  // namespace anchorsim
