// Reads a table as people save it: delimited text in any usual dialect, or an .xlsx workbook.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/models/error.hpp"

namespace anchorsim {

/// All but the first two may have a unit.
enum class CellKind { text, number, time, duration, length, angle, rate };

/// A column to look for. Letter case, spaces, punctuation and a unit in brackets do not matter.
struct Column {
  std::vector<std::string> names;  ///< Its own name, then synonyms. An earlier one wins.
  CellKind kind = CellKind::text;
  bool required = false;
  /// Whether a cell is a name that the reader knows. It tells a station "Total" from a total.
  std::function<bool(std::string_view)> knows;
  /// For times, the heading of the dates that go with them, or "" for none. Default: it is sought.
  std::optional<std::string> date;
};

/// What a table cannot always tell of itself. Each may be empty.
struct TableOptions {
  std::string date_format;  ///< The order of day, month and year, such as "DD/MM/YYYY" or "mdy".
  std::string decimal;      ///< "." or ",".
  std::string sheet;        ///< Default: the first that has the columns.
  std::string time_format;  ///< What a bare number in a time column is, such as "HHMM".
  std::string encoding;     ///< Of text that has no byte-order mark. Default: UTF-8.
  std::string time_zone;    ///< Of dates that state none, such as "Europe/Berlin".
  /// How the user sets these, for the message about an ambiguous cell.
  std::string date_format_setting = Message::option("date_format");
  std::string decimal_setting = Message::option("decimal");
  std::string time_format_setting = Message::option("time_format");
  std::string encoding_setting = Message::option("encoding");
  std::string time_zone_setting = Message::option("time_zone");
  std::string date_column_setting;  ///< For Column::date, if the user can set it.
};

/// The rows below the header, one at a time. The header is the row near the top that has every
/// required column, and the most of the others. A column is addressed by its position in the list
/// given. Everything throws InputError.
class Table {
 public:
  /// `bytes` is the file as read_bytes gives it, and `name` is for messages.
  Table(const std::string& bytes, const std::string& name, std::vector<Column> columns,
        const TableOptions& options = {});
  ~Table();

  bool has(std::size_t column) const;
  /// Moves to the next row that has anything in the columns asked for. False at the end.
  bool next();

  /// Empty for an empty cell and for a column that the table does not have. Valid until next().
  std::string_view text(std::size_t column) const;
  /// A cell of a column of numbers, in seconds, metres, degrees or things per hour if it has a
  /// unit.
  double number(std::size_t column) const;
  /// "day", "shift" or the like for a rate that is per such a period instead; else empty.
  std::string period(std::size_t column) const;
  /// A cell of a time column: seconds as given, a clock time counted from midnight, or a date
  /// counted from origin(). Finite, and may be negative.
  double seconds(std::size_t column) const;
  /// Whether that cell is a clock time with no date.
  bool is_clock(std::size_t column) const;
  /// The earliest date in the time columns, as "2024-03-01 06:00:00"; empty if they have no dates.
  const std::string& origin() const;
  /// The headings of the columns that are not read.
  std::vector<std::string> unused_headings() const;
  /// What was assumed in reading, for the user to see.
  const std::vector<std::string>& notes() const;

  /// The row's line in the file, or its number in the sheet.
  std::size_t line() const;
  /// Throws InputError as "name:line: message".
  [[noreturn]] void fail(std::string_view message) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace anchorsim
