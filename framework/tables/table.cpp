#include "anchorsim/framework/tables/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/calendar.hpp"
#include "anchorsim/framework/tables/decimals.hpp"
#include "anchorsim/framework/tables/header.hpp"
#include "anchorsim/framework/tables/time_doubts.hpp"
#include "anchorsim/models/spelling.hpp"
#include "anchorsim/models/time.hpp"

namespace anchorsim {
namespace {

constexpr double year_2100_in_unix_time = 4'102'444'800;
constexpr double year_2010_in_days = 40'179;
constexpr double year_2050_in_days = 54'789;

}  // namespace

struct Table::State {
  std::vector<Column> columns;
  Header header;
  Rows row;
  Decimals decimals;
  Calendar calendar;
  /// Of the times that are plain numbers, in seconds.
  double least_time = std::numeric_limits<double>::infinity();
  double greatest_time = -least_time;
  std::string unix_origin;  ///< If those are Unix times.

  State(std::vector<Column> wanted, Header found, const TableOptions& options)
      : columns(std::move(wanted)),
        header(std::move(found)),
        row(header.row),
        decimals(options),
        calendar(options) {}

  std::string_view cell(std::size_t column) const {
    const std::optional<std::size_t>& position = header.placings.at(column).position;
    const std::string_view text = position ? row.cell(*position) : std::string_view();
    return trimmed(text).empty() ? std::string_view() : text;
  }

  /// Whether the row is the header again, as in files that were joined, or has nothing wanted.
  bool is_filler() const {
    if (row.cells() == header.row.cells()) return true;
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (!cell(column).empty()) return false;
    }
    return true;
  }

  /// Whether the row is a comment, a footer or a total, rather than data with cells missing.
  bool is_remark() const {
    bool complete = true;
    for (std::size_t column = 0; column < columns.size(); ++column) {
      complete = complete && !(columns[column].required && cell(column).empty());
    }
    if (complete) return false;
    const std::string first = lower_case(row.cells().front());
    return first.starts_with("# ") || first.starts_with("total") ||
           (row.cells().size() == 1 && (first.starts_with('#') || is_sentence(first)));
  }

  /// Several words, which are not a row of data that lacks its separators.
  bool is_sentence(std::string_view text) const {
    const std::vector<std::string_view> words = split(text);
    if (words.size() <= 2) return false;
    if (words.size() != header.row.width()) return true;
    for (std::size_t column = 0; column < columns.size(); ++column) {
      const std::optional<std::size_t>& at = header.placings[column].position;
      if (columns[column].kind != CellKind::time || !at) continue;
      if (parse_number(words[*at]) || parse_clock(words[*at])) return false;
    }
    return true;
  }

  /// The cell's date, or its clock time on the day that a column of dates gives.
  std::optional<WrittenDate> date(std::size_t column) const {
    const std::string_view text = cell(column);
    const std::optional<std::size_t>& beside = header.placings[column].date;
    const std::optional<Micros> clock = beside ? parse_clock(text) : std::nullopt;
    if (!beside || !clock) return parse_date(text);
    std::optional<WrittenDate> day = parse_date(row.cell(*beside));
    if (!day) row.fail(fmt::format("{} is not a date", in_quotes(row.cell(*beside))));
    day->clock = *clock;
    return day;
  }

  /// Reads ahead, for what only all the rows together can tell.
  void survey() {
    std::size_t remarks = 0;
    std::size_t first_remark = 0;
    std::vector<TimeDoubts> doubts;
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (columns[column].kind == CellKind::time) doubts.emplace_back(header, column);
    }
    while (row.next()) {
      if (is_filler()) continue;
      if (!is_remark()) {
        survey_row();
        for (TimeDoubts& doubt : doubts) doubt.see(row);
      } else if (remarks++ == 0) {
        first_remark = row.line();
      }
    }
    if (remarks > 0) {
      header.notes.push_back(
          fmt::format("{}:{}: skipped as a remark or a total{}", row.name(), first_remark,
                      remarks > 1 ? fmt::format(", like {} more", remarks - 1) : ""));
    }
    for (const TimeDoubts& doubt : doubts) doubt.add_notes(header.notes);
    calendar.settle(row.name(), header.notes);
    recognise_dates_in_numbers();
    row = header.row;
  }

  void survey_row() {
    if (row.cells().size() > header.row.width()) {
      row.fail(fmt::format(
          "the row has {} cells and the header {}; put quotes round a cell that holds {}",
          row.cells().size(), header.row.width(), in_quotes(std::string(1, row.separator()))));
    }
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (columns[column].kind == CellKind::text) continue;
      const std::string_view text = cell(column);
      decimals.see(text);
      if (columns[column].kind != CellKind::time || text.empty()) continue;
      if (const std::optional<double> whole = parse_number(text.substr(0, text.find(',')))) {
        least_time = std::min(least_time, *whole * header.placings[column].scale);
        greatest_time = std::max(greatest_time, *whole * header.placings[column].scale);
      } else if (const std::optional<WrittenDate> written = date(column)) {
        const std::optional<std::size_t>& beside = header.placings[column].date;
        calendar.see(*written, beside && parse_clock(text) ? row.cell(*beside) : text, row);
      }
    }
  }

  /// No run lasts long enough for Unix times to be seconds. A spreadsheet's day numbers could be.
  void recognise_dates_in_numbers() {
    if (least_time > greatest_time || !calendar.origin().empty()) return;
    if (least_time > Time::max_seconds && greatest_time < year_2100_in_unix_time) {
      unix_origin = date_text(Micros(std::llround(least_time * 1e6)), std::chrono::minutes(0));
      header.notes.push_back(
          fmt::format("{}: times were read as Unix times, from {}", row.name(), unix_origin));
    } else if (least_time > year_2010_in_days && greatest_time < year_2050_in_days &&
               greatest_time - least_time < 400) {
      header.notes.push_back(row.name() +
                             ": times were read as seconds, but could be a spreadsheet's day "
                             "numbers; if so, format them as dates");
    }
  }

  [[noreturn]] void fail_cell(std::size_t column, std::string_view wanted) const {
    const std::string& name = columns[column].names.front();
    if (cell(column).empty()) row.fail(name + " is empty");
    row.fail(fmt::format("{} {} is not {}", name, in_quotes(cell(column)), wanted));
  }

  std::optional<double> scaled_number(std::size_t column) const {
    const std::optional<double> value = decimals.read(cell(column), row);
    if (!value) return std::nullopt;
    const double scaled = *value * header.placings[column].scale;
    return std::isfinite(scaled) ? std::optional(scaled) : std::nullopt;
  }
};

Table::Table(std::string bytes, const std::string& name, std::vector<Column> columns,
             const TableOptions& options) {
  Header header = read_header(sheets_of(std::move(bytes), name, options.sheet), columns);
  state_ = std::make_unique<State>(std::move(columns), std::move(header), options);
  state_->survey();
}

Table::~Table() = default;

bool Table::has(std::size_t column) const {
  return state_->header.placings.at(column).position.has_value();
}

bool Table::next() {
  while (state_->row.next()) {
    if (!state_->is_filler() && !state_->is_remark()) return true;
  }
  return false;
}

std::string_view Table::text(std::size_t column) const { return state_->cell(column); }

double Table::number(std::size_t column) const {
  const std::optional<double> value = state_->scaled_number(column);
  if (!value) state_->fail_cell(column, "a finite number");
  return *value;
}

double Table::seconds(std::size_t column) const {
  if (!state_->calendar.origin().empty()) {
    const std::optional<WrittenDate> date = state_->date(column);
    if (!date) state_->fail_cell(column, "a date, as other times in the table are");
    return state_->calendar.seconds_from_origin(*date);
  }
  const std::string_view cell = text(column);
  if (const std::optional<Micros> clock = parse_clock(cell)) {
    const bool in_minutes = state_->header.placings[column].minutes_and_seconds &&
                            cell.find_first_of(":.,") == cell.find_last_of(":.,");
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
const std::vector<std::string>& Table::notes() const { return state_->header.notes; }
std::size_t Table::line() const { return state_->row.line(); }
void Table::fail(std::string_view message) const { state_->row.fail(message); }

}  // namespace anchorsim
