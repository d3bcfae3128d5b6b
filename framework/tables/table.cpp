#include "anchorsim/framework/tables/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/calendar.hpp"
#include "anchorsim/framework/tables/decimals.hpp"
#include "anchorsim/framework/tables/header.hpp"
#include "anchorsim/framework/tables/remarks.hpp"
#include "anchorsim/framework/tables/time_doubts.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"
#include "anchorsim/models/time.hpp"

namespace anchorsim {
namespace {

constexpr double year_2100_in_unix_time = 4'102'444'800;

/// Gives the option's format to each column of times whose heading states none.
Header with_time_format(Header header, const TableOptions& options) {
  if (options.time_format.empty()) return header;
  const std::optional<TimeFormat> format = parse_time_format(options.time_format);
  if (!format) {
    throw InputError(fmt::format("{} must be {}, not {}", options.time_format_setting,
                                 time_format_names, in_quotes(options.time_format)));
  }
  for (Placing& placing : header.placings) {
    if (placing.unit.format == TimeFormat::unstated) placing.unit.format = *format;
  }
  return header;
}

/// Takes the order of day and month from a unit such as "dd/mm/yyyy", unless the user gives it.
TableOptions with_date_format(TableOptions options, const Header& header) {
  for (const Placing& placing : header.placings) {
    const std::optional<DateOrder> order = parse_date_order(placing.unit.pattern);
    if (options.date_format.empty() && order && *order != DateOrder::year_first) {
      options.date_format = placing.unit.pattern;
    }
  }
  return options;
}

/// Beside a clock time, the numbers 20240301 and 45352 can only be days.
std::string day_in(const Rows& row, std::size_t position) {
  row.require_value(position);
  std::string text = narrow_name(row.cell(position));
  const std::optional<double> number =
      row.number(position) ? row.number(position) : parse_number(text);
  if (!number) return text;
  const bool counted = is_recent_day_number(*number);
  return spelt_out(*number, counted ? TimeFormat::day_numbers : TimeFormat::yyyymmdd)
      .value_or(text);
}

/// A heading that did not decode may be the one that was wanted, or hide a unit.
Header decoded_header(const std::vector<Sheet>& sheets, const std::vector<Column>& columns) {
  try {
    Header header = read_header(sheets, columns);
    for (const Placing& placing : header.placings) {
      if (placing.position) header.row.require_value(*placing.position);
    }
    return header;
  } catch (const InputError&) {
    if (!sheets.empty() && sheets.front().encoding_setting) {
      if (Rows first(sheets.front(), '\n'); first.next()) first.require_value(0);
    }
    throw;
  }
}

}  // namespace

struct Table::State {
  /// A cell of a time column: a clock time or a date, or else a number that counts the unit.
  struct Moment {
    std::string text;
    std::optional<double> number;  ///< As far as it can be told without the decimal mark.
  };

  std::vector<Column> columns;
  Header header;
  Rows row;
  Remarks remarks;
  Decimals decimals;
  Calendar calendar;
  std::string time_format_setting;
  std::string date_column_setting;
  /// Of the times that are plain numbers, in seconds.
  double least_time = std::numeric_limits<double>::infinity();
  double greatest_time = -least_time;
  std::string unix_origin;  ///< If those are Unix times.

  State(std::vector<Column> wanted, Header found, const TableOptions& options)
      : columns(std::move(wanted)),
        header(with_time_format(std::move(found), options)),
        row(header.last_row),
        remarks(columns, header),
        decimals(options),
        calendar(with_date_format(options, header)),
        time_format_setting(options.time_format_setting),
        date_column_setting(options.date_column_setting) {}

  /// Beyond every row, for a column that the table does not have.
  std::size_t position(std::size_t column) const {
    return header.placings.at(column).position.value_or(Rows::max_cells);
  }

  std::string_view cell(std::size_t column) const {
    const std::string_view text = row.cell(position(column), columns[column].knows);
    return trimmed(text).empty() ? std::string_view() : text;
  }

  double scale(std::size_t column) const {
    const std::optional<Unit> own = unit_shown(row, position(column), columns[column].kind);
    return own ? own->scale : header.placings[column].unit.scale;
  }

  Moment moment(std::size_t column) const {
    Moment result{narrow_name(cell(column)), decimals.guess(row, position(column))};
    if (!result.number) return result;
    TimeFormat format = header.placings[column].unit.format;
    // No run is a century of days long.
    if (scale(column) == 86'400 && is_recent_day_number(*result.number)) {
      format = TimeFormat::day_numbers;
    }
    if (format == TimeFormat::unstated || format == TimeFormat::seconds) return result;
    std::optional<std::string> text = spelt_out(*result.number, format);
    if (!text) fail_cell(column, "a time in the format that is given for it");
    return {std::move(*text), std::nullopt};
  }

  /// The date, or the clock time on the day that a column of dates gives.
  std::optional<WrittenDate> date(std::size_t column, std::string_view text) const {
    const std::optional<std::size_t>& beside = header.placings[column].date;
    const std::optional<Micros> clock = beside ? parse_clock(text) : std::nullopt;
    if (!beside || !clock) return parse_date(text);
    std::optional<WrittenDate> day = parse_date(day_in(row, *beside));
    if (!day) row.fail(fmt::format("{} is not a date", in_quotes(row.cell(*beside))));
    day->clock = *clock;
    return day;
  }

  /// Reads ahead, for what only all the rows together can tell.
  void survey() {
    std::size_t skipped = 0;
    std::size_t first_skipped = 0;
    std::vector<TimeDoubts> doubts;
    doubts.reserve(columns.size());
    for (std::size_t column = 0; column < columns.size(); ++column) {
      doubts.emplace_back(header, column);
    }
    while (row.next()) {
      if (remarks.is_filler(row)) continue;
      if (!remarks.is_remark(row)) {
        survey_row(doubts);
      } else if (skipped++ == 0) {
        first_skipped = row.line();
      }
    }
    if (skipped > 0) {
      header.notes.push_back(
          fmt::format("{}:{}: skipped as a remark or a total{}", row.name(), first_skipped,
                      skipped > 1 ? fmt::format(", like {} more", skipped - 1) : ""));
    }
    TimeDoubts::refuse_doubtful(doubts, time_format_setting);
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (!columns[column].date) doubts[column].judge_halves(date_column_setting, header.notes);
    }
    calendar.settle(row.name(), header.notes);
    recognise_unix_times();
    row = header.last_row;
  }

  void survey_row(std::vector<TimeDoubts>& doubts) {
    if (row.cells().size() > header.row.width()) {
      row.fail(fmt::format(
          "the row has {} cells and the header {}; put quotes round a cell that holds {}",
          row.cells().size(), header.row.width(), in_quotes(std::string(1, row.separator()))));
    }
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (cell(column).empty()) continue;
      row.require_value(position(column));
      if (columns[column].kind != CellKind::text) decimals.see(row, position(column));
      if (columns[column].kind == CellKind::time) survey_time(column, doubts[column]);
    }
  }

  void survey_time(std::size_t column, TimeDoubts& doubts) {
    const auto [text, number] = moment(column);
    const bool has_own_unit = unit_shown(row, position(column), CellKind::time).has_value();
    doubts.see(row, text, has_own_unit ? std::nullopt : number);
    if (number) {
      least_time = std::min(least_time, *number * scale(column));
      greatest_time = std::max(greatest_time, *number * scale(column));
    } else if (const std::optional<WrittenDate> written = date(column, text)) {
      const std::optional<std::size_t>& beside = header.placings[column].date;
      calendar.see(*written, column, beside && parse_clock(text) ? row.cell(*beside) : cell(column),
                   row);
    }
  }

  /// No run lasts long enough for Unix times to be seconds.
  void recognise_unix_times() {
    if (least_time > greatest_time || !calendar.origin().empty()) return;
    if (least_time > Time::max_seconds && greatest_time < year_2100_in_unix_time) {
      unix_origin = date_text(Micros(std::llround(least_time * 1e6)), std::chrono::minutes(0));
      header.notes.push_back(
          fmt::format("{}: times were read as Unix times, from {}", row.name(), unix_origin));
    }
  }

  [[noreturn]] void fail_cell(std::size_t column, std::string_view wanted) const {
    const std::string& name = columns[column].names.front();
    if (cell(column).empty()) row.fail(name + " is empty");
    row.fail(fmt::format("{} {} is not {}", name, in_quotes(cell(column)), wanted));
  }

  std::optional<double> scaled_number(std::size_t column) const {
    const std::optional<double> value = decimals.read(row, position(column));
    if (!value) return std::nullopt;
    const double scaled = *value * scale(column);
    return std::isfinite(scaled) ? std::optional(scaled) : std::nullopt;
  }
};

Table::Table(const std::string& bytes, const std::string& name, std::vector<Column> columns,
             const TableOptions& options) {
  Header header = decoded_header(sheets_of(bytes, name, options), columns);
  state_ = std::make_unique<State>(std::move(columns), std::move(header), options);
  state_->survey();
}

Table::~Table() = default;

bool Table::has(std::size_t column) const {
  return state_->header.placings.at(column).position.has_value();
}

bool Table::next() {
  Rows& row = state_->row;
  while (row.next()) {
    if (!state_->remarks.is_filler(row) && !state_->remarks.is_remark(row)) return true;
  }
  return false;
}

std::string_view Table::text(std::size_t column) const { return state_->cell(column); }

double Table::number(std::size_t column) const {
  const std::optional<double> value = state_->scaled_number(column);
  if (!value) state_->fail_cell(column, "a finite number");
  return *value;
}

std::string Table::period(std::size_t column) const {
  return unit_shown(state_->row, state_->position(column), CellKind::rate)
      .value_or(state_->header.placings[column].unit)
      .period;
}

bool Table::is_clock(std::size_t column) const {
  const auto [text, number] = state_->moment(column);
  return !number && origin().empty() && text.find(':') != std::string::npos;
}

double Table::seconds(std::size_t column) const {
  const auto [text, number] = state_->moment(column);
  if (!state_->calendar.origin().empty()) {
    const std::optional<WrittenDate> date = number ? std::nullopt : state_->date(column, text);
    if (!date) state_->fail_cell(column, "a date, as other times in the table are");
    return state_->calendar.seconds_from_origin(*date, column, line());
  }
  if (const std::optional<Micros> clock = number ? std::nullopt : parse_clock(text)) {
    const bool in_minutes = state_->header.placings[column].unit.pattern == "mm:ss" &&
                            text.find(':') != std::string::npos &&
                            text.find_first_of(":.,") == text.find_last_of(":.,");
    return std::chrono::duration<double>(*clock).count() / (in_minutes ? 60 : 1);
  }
  const std::optional<double> value = state_->scaled_number(column);
  if (!value) state_->fail_cell(column, "a finite number of seconds, a clock time or a date");
  // Rounding drops the noise that such large numbers leave in their last digits.
  return state_->unix_origin.empty() ? *value
                                     : std::round((*value - state_->least_time) * 1e5) / 1e5;
}

const std::string& Table::origin() const {
  return state_->unix_origin.empty() ? state_->calendar.origin() : state_->unix_origin;
}

std::vector<std::string> Table::unused_headings() const {
  const Header& header = state_->header;
  std::vector<std::string> headings;
  for (std::size_t i = 0; i < header.row.cells().size(); ++i) {
    if (!header.uses(i) && !header.row.continues(i) && !trimmed(header.row.cell(i)).empty())
      headings.emplace_back(header.row.cell(i));
  }
  return headings;
}

const std::vector<std::string>& Table::notes() const { return state_->header.notes; }
std::size_t Table::line() const { return state_->row.line(); }
void Table::fail(std::string_view message) const { state_->row.fail(message); }

}  // namespace anchorsim
