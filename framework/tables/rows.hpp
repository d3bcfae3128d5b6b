// The rows of a table as cells of text, and the search for its header.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace anchorsim {

struct TableOptions;

/// A cell of a workbook.
struct Cell {
  enum class Kind : std::uint8_t { text, number, error, uncalculated };

  std::string text;  ///< What it shows, but with a date or a time in ISO 8601.
  double number = 0;
  Kind kind = Kind::text;
  bool continues = false;  ///< It is merged with the cell to its left.
  std::string bare;  ///< What it stores, if its format shows that with more than leading zeros.
};

struct SheetRow {
  std::size_t line = 0;
  std::vector<Cell> cells;
};

struct SheetCells {
  std::vector<SheetRow> rows;  ///< In order, without those that have no cell.
  std::size_t width = 0;
};

/// A table: a whole file of text, or else one sheet of a workbook.
struct Sheet {
  std::string name;  ///< For messages.
  std::shared_ptr<const std::string> text;
  std::shared_ptr<const SheetCells> cells;
  /// Set if some bytes of the text did not decode: how the user names its encoding.
  std::optional<std::string> encoding_setting;
};

/// A cursor in a sheet. A copy reads on from the same row by itself.
class Rows {
 public:
  static constexpr std::size_t max_cells = 16'384;

  /// A space as `separator` stands for any run of spaces and tabs.
  Rows(Sheet sheet, char separator);

  /// Moves to the next row that is not blank. False at the end.
  bool next();
  /// Unquoted, trimmed unless they were quoted, and without the empty ones at the end.
  const std::vector<std::string>& cells() const { return cells_; }
  /// Empty beyond the end of the row.
  std::string_view cell(std::size_t position) const {
    return position < cells_.size() ? std::string_view(cells_[position]) : std::string_view();
  }
  /// The cell as a name: what it shows, unless `knows` knows only what a workbook stores there.
  std::string_view cell(std::size_t position,
                        const std::function<bool(std::string_view)>& knows) const;
  /// The value of a cell that a workbook stores as a number, whatever it shows.
  std::optional<double> number(std::size_t position) const {
    const Cell* found = stored(position);
    if (found == nullptr || found->kind != Cell::Kind::number) return std::nullopt;
    return found->number;
  }
  /// Whether the cell is merged with the one to its left.
  bool continues(std::size_t position) const;
  /// Throws InputError for a cell that did not decode, holds an error, or has a formula with no
  /// result.
  void require_value(std::size_t position) const;
  /// How many cells the row has, the empty ones at its end included.
  std::size_t width() const { return width_; }

  char separator() const { return separator_; }
  const std::string& name() const { return sheet_.name; }
  std::size_t line() const { return line_; }
  [[noreturn]] void fail(std::string_view message) const;

 private:
  const Cell* stored(std::size_t position) const {
    if (rows_read_ == 0 || position >= cells_.size()) return nullptr;
    return &sheet_.cells->rows[rows_read_ - 1].cells[position];
  }
  void read_stored_row();
  void read_line();
  bool ends_cell(char c) const;
  void skip_padding();
  void read_cell(std::string& cell);
  void read_quoted(std::string& cell);

  Sheet sheet_;
  std::string_view rest_;
  std::size_t rows_read_ = 0;  ///< Of a workbook's.
  char separator_;
  std::vector<std::string> cells_;
  std::size_t width_ = 0;
  std::size_t line_ = 0;
  std::size_t next_line_ = 1;
};

/// The sheets of a file of either kind: the one that the options name, or else all that are
/// visible.
std::vector<Sheet> sheets_of(const std::string& bytes, const std::string& name,
                             const TableOptions& options);

/// How well a row serves as the header that is wanted; 0 if it cannot. Each separator is tried.
using HeaderScore = std::function<std::size_t(const Rows&)>;

/// For each sheet that has such a row near its top, a cursor on the first of the best.
std::vector<Rows> find_headers(const std::vector<Sheet>& sheets, const HeaderScore& score_of);

}  // namespace anchorsim
