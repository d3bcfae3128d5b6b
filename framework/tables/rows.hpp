// The rows of a table as cells of text, and the search for its header.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace anchorsim {

/// A cursor in delimited text. A copy reads on from the same row by itself.
class Rows {
 public:
  static constexpr std::size_t max_cells = 16'384;

  /// A space as `separator` stands for any run of spaces and tabs.
  Rows(std::shared_ptr<const std::string> text, std::string name, char separator);

  /// Moves to the next row that is not blank. False at the end.
  bool next();
  /// Unquoted, trimmed unless they were quoted, and without the empty ones at the end.
  const std::vector<std::string>& cells() const { return cells_; }
  /// Empty beyond the end of the row.
  std::string_view cell(std::size_t position) const {
    return position < cells_.size() ? std::string_view(cells_[position]) : std::string_view();
  }
  /// How many cells the row has, the empty ones at its end included.
  std::size_t width() const { return width_; }

  char separator() const { return separator_; }
  const std::string& name() const { return name_; }
  std::size_t line() const { return line_; }
  [[noreturn]] void fail(std::string_view message) const;

 private:
  bool ends_cell(char c) const;
  void skip_padding();
  std::string read_cell();
  std::string read_quoted();

  std::shared_ptr<const std::string> text_;
  std::string_view rest_;
  std::string name_;
  char separator_;
  std::vector<std::string> cells_;
  std::size_t width_ = 0;
  std::size_t line_ = 0;
  std::size_t next_line_ = 1;
};

/// A table's text: a whole file, or one sheet of a workbook as CSV.
struct Sheet {
  std::string name;  ///< For messages.
  std::shared_ptr<const std::string> text;
};

/// The sheets of a file of either kind: the one named `only`, or else all that are visible.
std::vector<Sheet> sheets_of(std::string bytes, const std::string& name, const std::string& only);

/// How well a row serves as the header that is wanted; 0 if it cannot. Each separator is tried.
using HeaderScore = std::function<std::size_t(const Rows&)>;

/// For each sheet that has such a row near its top, a cursor on the first of the best.
std::vector<Rows> find_headers(const std::vector<Sheet>& sheets, const HeaderScore& score_of);

}  // namespace anchorsim
