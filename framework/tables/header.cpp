#include "anchorsim/framework/tables/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr std::size_t longest_heading = 200;

/// The letters and digits of `text`, in lower case.
std::string heading_key(std::string_view text) {
  std::string key = lower_case(text);
  for (std::size_t at = 0; (at = key.find("\u00A0", at)) != std::string::npos;) key.erase(at, 2);
  std::erase_if(key, [](unsigned char c) { return c < 0x80 && std::isalnum(c) == 0; });
  return key;
}

std::optional<double> unit_scale(const std::string& unit, CellKind kind) {
  static const std::map<std::string, double> seconds{
      {"s", 1},        {"sec", 1},      {"secs", 1},  {"seconds", 1},
      {"ms", 1e-3},    {"m", 60},       {"min", 60},  {"mins", 60},
      {"minutes", 60}, {"h", 3600},     {"hr", 3600}, {"hrs", 3600},
      {"hours", 3600}, {"days", 86400}, {"utc", 1},   {"milliseconds", 1e-3}};
  static const std::map<std::string, double> metres{
      {"m", 1}, {"cm", 1e-2}, {"mm", 1e-3}, {"ft", 0.3048}, {"in", 0.0254}};
  if (kind == CellKind::text) return std::nullopt;
  const std::map<std::string, double>& units = kind == CellKind::time ? seconds : metres;
  const auto found = units.find(unit);
  return found == units.end() ? std::nullopt : std::optional(found->second);
}

/// "Release time (min)" or "release_time_min", whole and cut before what may be a unit.
struct Heading {
  std::string whole;
  std::string stem;
  std::string unit;
  bool bracketed = false;

  explicit Heading(std::string_view cell) {
    cell = trimmed(cell.substr(0, longest_heading));
    whole = heading_key(cell);
    std::size_t cut = cell.find_first_of("([");
    bracketed = cut != std::string_view::npos;
    if (!bracketed) cut = std::min(cell.find_last_of(" _/"), cell.size());
    stem = heading_key(cell.substr(0, cut));
    unit = heading_key(cell.substr(cut));
    if (bracketed && unit.starts_with("in") && unit.size() > 2) unit.erase(0, 2);
  }

  bool is(const std::string& key, CellKind kind) const {
    return whole == key || (stem == key && (bracketed || unit_scale(unit, kind)));
  }
};

std::vector<Heading> headings_of(const Rows& row) {
  std::vector<Heading> headings;
  headings.reserve(row.cells().size());
  for (const std::string& cell : row.cells()) headings.emplace_back(cell);
  return headings;
}

/// The positions of the headings that have the column's earliest name.
std::vector<std::size_t> positions_of(const Column& column, const std::vector<Heading>& headings) {
  std::vector<std::size_t> positions;
  for (const std::string& name : column.names) {
    const std::string key = heading_key(name);
    for (std::size_t i = 0; i < headings.size(); ++i) {
      if (headings[i].is(key, column.kind)) positions.push_back(i);
    }
    if (!positions.empty()) break;
  }
  return positions;
}

std::optional<std::size_t> date_beside(const Column& column, const Heading& own,
                                       const std::vector<Heading>& headings) {
  Column dates;
  for (const std::string& key : {own.whole, own.stem}) {
    if (key.ends_with("time")) dates.names.push_back(key.substr(0, key.size() - 4) + "date");
  }
  for (const std::string& name : column.names) dates.names.push_back(name + " date");
  dates.names.emplace_back("date");
  const std::vector<std::size_t> positions = positions_of(dates, headings);
  return positions.empty() ? std::nullopt : std::optional(positions.front());
}

Placing place_column(const Column& column, const std::vector<Heading>& headings, const Rows& row) {
  const std::vector<std::size_t> positions = positions_of(column, headings);
  if (positions.empty()) return {};
  if (positions.size() > 1) {
    row.fail(fmt::format("columns {} and {} are both {}; rename one", positions[0] + 1,
                         positions[1] + 1, in_quotes(row.cell(positions[0]))));
  }
  const Heading& own = headings[positions.front()];
  return {positions.front(), unit_scale(own.unit, column.kind).value_or(1), own.unit == "mmss",
          column.kind == CellKind::time ? date_beside(column, own, headings) : std::nullopt};
}

/// Notes each unused heading that may have been meant as a column, so that none is lost unseen.
void note_near_misses(Header& header, const std::vector<Column>& columns,
                      const std::vector<Heading>& headings) {
  for (std::size_t i = 0; i < headings.size(); ++i) {
    const auto uses_it = [i](const Placing& placing) {
      return placing.position == i || placing.date == i;
    };
    if (std::any_of(header.placings.begin(), header.placings.end(), uses_it)) continue;
    for (std::size_t c = 0; c < columns.size(); ++c) {
      if (columns[c].names.empty()) continue;
      const std::string& name = columns[c].names.front();
      const std::string& key = headings[i].whole;
      if (header.placings[c].position || key.size() < 5 || name.size() < 5) continue;
      if (key.starts_with(name) || (key[0] == name[0] && !did_you_mean(key, {name}).empty())) {
        header.notes.push_back(
            fmt::format("{}: the column {} is not used; name it {} if that is what it holds",
                        header.row.name(), in_quotes(header.row.cell(i)), in_quotes(name)));
      }
    }
  }
}

/// The row that came nearest to being the header.
struct NearestHeader {
  std::optional<Rows> row;
  std::size_t found = 0;
  const Column* missing = nullptr;

  [[noreturn]] void fail(const std::string& file, const std::vector<Column>& columns) const {
    if (row && missing != nullptr) {
      const std::vector<std::string>& names = missing->names;
      const auto end =
          names.begin() + static_cast<std::ptrdiff_t>(std::min<std::size_t>(3, names.size()));
      row->fail(fmt::format("the header has no column \"{}\"",
                            fmt::join(names.begin(), end, "\" or \"")));
    }
    std::vector<std::string> required;
    for (const Column& column : columns) {
      if (column.required) required.push_back(column.names.front());
    }
    fail_at(file, 0,
            fmt::format("found no header row with the columns {}", fmt::join(required, ", ")));
  }
};

}  // namespace

bool has_heading(const Rows& row, const Column& column) {
  return !positions_of(column, headings_of(row)).empty();
}

Header read_header(const std::vector<Sheet>& sheets, const std::vector<Column>& columns) {
  NearestHeader nearest;
  const std::vector<Rows> rows = find_headers(sheets, [&](const Rows& row) -> std::size_t {
    const std::vector<Heading> headings = headings_of(row);
    std::size_t found = 0;
    const Column* missing = nullptr;
    for (const Column& column : columns) {
      if (!positions_of(column, headings).empty()) {
        ++found;
      } else if (column.required && missing == nullptr) {
        missing = &column;
      }
    }
    // Split at spaces, a title such as "Orders from 1 to 9 May" has the right words too.
    if (row.separator() == ' ' && 2 * found <= headings.size()) return 0;
    if (found > nearest.found) nearest = {row, found, missing};
    return missing == nullptr ? found : 0;
  });
  if (rows.empty()) nearest.fail(sheets.front().name, columns);

  Header header{rows.front(), {}, {}};
  const std::vector<Heading> headings = headings_of(header.row);
  for (const Column& column : columns) {
    header.placings.push_back(place_column(column, headings, header.row));
  }
  note_near_misses(header, columns, headings);
  if (rows.size() > 1) {
    header.notes.push_back(fmt::format("{} was read; {} has the same columns, and was not",
                                       rows[0].name(), rows[1].name()));
  }
  return header;
}

}  // namespace anchorsim
