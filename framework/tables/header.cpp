#include "anchorsim/framework/tables/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/dates.hpp"
#include "anchorsim/framework/tables/remarks.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr std::size_t longest_heading = 200;

/// Whether the word can be a unit with no brackets round it. In "release day" it is not.
bool stands_as_unit(const std::string& word, CellKind kind) {
  static const std::set<std::string> plain_words{"d",      "day",  "hour", "minute",
                                                 "second", "date", "time", "us"};
  return unit_named(word, kind) &&
         (kind != CellKind::time || !plain_words.contains(heading_key(word)));
}

/// "Release time (min)" or "release_time_min", whole and cut before what may be a unit.
struct Heading {
  std::string whole;
  std::string stem;
  std::string unit;
  bool bracketed = false;

  explicit Heading(std::string_view text) {
    const std::string narrow = narrow_name(text.substr(0, longest_heading));
    const std::string_view cell = narrow;
    whole = heading_key(cell);
    std::size_t cut = cell.find_first_of("([");
    bracketed = cut != std::string_view::npos;
    if (!bracketed) cut = std::min(cell.find_last_of(" _/"), cell.size());
    stem = heading_key(cell.substr(0, cut));
    unit = cell.substr(cut);
  }

  bool is(const std::string& key, CellKind kind) const {
    return whole == key || (stem == key && (bracketed || stands_as_unit(unit, kind)));
  }
};

std::vector<Heading> headings_of(const Rows& row) {
  std::vector<Heading> headings;
  headings.reserve(row.cells().size());
  for (std::size_t i = 0; i < row.cells().size(); ++i) {
    headings.emplace_back(row.continues(i) ? "" : row.cell(i));
  }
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

/// Whether clock times at `time` stand beside dates of more than one day.
bool has_several_days(Rows row, std::size_t time, std::size_t day) {
  std::string first;
  while (row.next()) {
    if (!parse_clock(row.cell(time)) || !parse_date(row.cell(day))) continue;
    if (first.empty()) first = row.cell(day);
    if (first != row.cell(day)) return true;
  }
  return false;
}

/// The dates that go with the times at `time`.
std::optional<std::size_t> date_beside(const Column& column, std::size_t time,
                                       const std::vector<Heading>& headings, const Rows& row) {
  const auto first_of = [&](const Column& wanted) {
    const std::vector<std::size_t> positions = positions_of(wanted, headings);
    return positions.empty() ? std::nullopt : std::optional(positions.front());
  };
  if (column.date) {
    if (column.date->empty()) return std::nullopt;
    if (const std::optional<std::size_t> named = first_of({{*column.date}})) return named;
    row.fail("the header has no column " + in_quotes(*column.date));
  }
  Column dates;
  for (const std::string& key : {headings[time].whole, headings[time].stem}) {
    if (key.ends_with("time")) dates.names.push_back(key.substr(0, key.size() - 4) + "date");
  }
  for (const std::string& name : column.names) dates.names.push_back(name + " date");
  dates.names.emplace_back("date");
  if (const std::optional<std::size_t> date = first_of(dates)) return date;
  // These may as well hold weekdays, and within one day the clock says all.
  static const Column days{{"day", "work day", "shift date", "datum", "tag", "dag", "dato", "jour",
                            "fecha", "día", "dia", "data", "giorno", "дата", "日付", "日期",
                            "날짜"}};
  const std::optional<std::size_t> day = first_of(days);
  return day && has_several_days(row, time, *day) ? day : std::nullopt;
}

Placing place_column(const Column& column, const std::vector<Heading>& headings, const Rows& row) {
  const std::vector<std::size_t> positions = positions_of(column, headings);
  if (positions.empty()) return {};
  if (positions.size() > 1) {
    row.fail(fmt::format("columns {} and {} are both {}; rename one", positions[0] + 1,
                         positions[1] + 1, in_quotes(row.cell(positions[0]))));
  }
  const Heading& own = headings[positions.front()];
  const bool has_unit = own.bracketed || stands_as_unit(own.unit, column.kind);
  return {positions.front(), unit_named(has_unit ? own.unit : "", column.kind).value_or(Unit()),
          column.kind == CellKind::time ? date_beside(column, positions.front(), headings, row)
                                        : std::nullopt};
}

/// How messages speak of a kind's units.
struct Measure {
  std::string_view usual;
  std::string_view examples;
};

std::optional<Measure> measure_of(CellKind kind) {
  if (kind == CellKind::time || kind == CellKind::duration)
    return Measure{"seconds", "time, such as s, min or h"};
  if (kind == CellKind::length) return Measure{"metres", "length, such as m, mm or ft"};
  if (kind == CellKind::angle) return Measure{"degrees", "angle, such as deg or rad"};
  return std::nullopt;
}

bool is_measured(CellKind kind) { return measure_of(kind).has_value(); }

/// Under the headings of numbers it has units and no value, and it names nothing.
bool is_row_of_units(const Rows& row, const Header& header, const std::vector<Column>& columns) {
  bool has_unit = false;
  bool has_word = false;
  bool has_name = false;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    const std::optional<std::size_t>& at = header.placings[c].position;
    if (!at || is_blank(row.cell(*at)) || row.cell(*at) == header.row.cell(*at)) continue;
    const std::string cell = narrow_name(row.cell(*at));
    if (row.continues(*at) || (columns[c].knows && columns[c].knows(cell))) return false;
    if (columns[c].kind == CellKind::text) {
      has_name = has_name || columns[c].required || is_total_label(cell);
    } else if (unit_named(cell, columns[c].kind)) {
      has_unit = true;
    } else if (columns[c].kind == CellKind::number
                   ? parse_number(cell).has_value()
                   : cell.find_first_of("0123456789=#") != std::string::npos) {
      return false;
    } else {
      has_word = has_word || split(cell).size() <= 2;  // More words are a remark.
    }
  }
  return has_unit || (!has_name && (has_word || std::ranges::all_of(row.cells(), is_blank)));
}

void read_row_of_units(Header& header, const std::vector<Column>& columns) {
  Rows row = header.row;
  if (!row.next() || !is_row_of_units(row, header, columns)) return;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    Placing& placing = header.placings[c];
    if (!placing.position) continue;
    const std::string_view cell = row.cell(*placing.position);
    const std::string_view heading = header.row.cell(*placing.position);
    if (is_blank(cell) || cell == heading) continue;
    const std::optional<Unit> unit = unit_named(cell, columns[c].kind);
    if (!unit && is_measured(columns[c].kind)) {
      row.fail(fmt::format("{} under {} is not a unit of {}", in_quotes(cell), in_quotes(heading),
                           measure_of(columns[c].kind).value().examples));
    }
    if (!unit) continue;
    const std::optional<Unit> above = unit_named(Heading(heading).unit, columns[c].kind);
    if (above && *above != Unit() && *above != *unit) {
      row.fail(fmt::format("the unit {} is not the one in the heading {}", in_quotes(cell),
                           in_quotes(heading)));
    }
    placing.unit = *unit;
  }
  header.last_row = row;
}

/// Notes numbers under a heading such as "x (px)".
void note_unknown_units(Header& header, const std::vector<Column>& columns,
                        const std::vector<Heading>& headings) {
  Rows first = header.last_row;
  if (!first.next()) return;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    const std::optional<std::size_t>& at = header.placings[c].position;
    if (!at || !is_measured(columns[c].kind) || !headings[*at].bracketed) continue;
    if (unit_named(headings[*at].unit, columns[c].kind) || header.placings[c].unit != Unit() ||
        parse_clock(first.cell(*at)) || parse_date(first.cell(*at))) {
      continue;
    }
    const std::string note = fmt::format(
        "{}: the heading {} has no known unit, so the column was read in {}", header.row.name(),
        in_quotes(header.row.cell(*at)), measure_of(columns[c].kind).value().usual);
    if (std::ranges::count(header.notes, note) == 0) header.notes.push_back(note);
  }
}

/// Notes each unused heading that may have been meant as a column, so that none is lost unseen.
void note_near_misses(Header& header, const std::vector<Column>& columns,
                      const std::vector<Heading>& headings) {
  for (std::size_t i = 0; i < headings.size(); ++i) {
    if (header.uses(i)) continue;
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

bool Header::uses(std::size_t position) const {
  return std::ranges::any_of(placings, [&](const Placing& placing) {
    return placing.position == position || placing.date == position;
  });
}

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

  Header header{rows.front(), rows.front(), {}, {}};
  const std::vector<Heading> headings = headings_of(header.row);
  for (const Column& column : columns) {
    header.placings.push_back(place_column(column, headings, header.row));
  }
  read_row_of_units(header, columns);
  note_unknown_units(header, columns, headings);
  note_near_misses(header, columns, headings);
  if (rows.size() > 1) {
    header.notes.push_back(fmt::format("{} was read; {} has the same columns, and was not",
                                       rows[0].name(), rows[1].name()));
  }
  return header;
}

}  // namespace anchorsim
