// What the .xlsx format says of cells, apart from its XML.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/tables/rows.hpp"

namespace anchorsim {

/// Both count from 1, and are 0 where the reference leaves them out.
struct CellReference {
  std::size_t column = 0;
  std::size_t row = 0;

  /// From text such as "C12".
  explicit CellReference(std::string_view text);
};

/// With each "_x000D_" as the character that it stands for. "_x005F_" is the underscore.
std::string without_escapes(std::string_view text);

/// A cell stored in ISO 8601, as text that Table reads. A time on one of the first days of the
/// workbook's calendar is a duration from `day_zero`.
std::string iso_cell_text(std::string_view stored, std::string_view day_zero);

/// Copies the first cell of a merged range, such as "C2:C4", to the others. A row with nothing of
/// its own stays empty: it is only the lower half of a tall one. `spend` is told of the memory
/// used.
void fill_merged(SheetCells& sheet, std::string_view range,
                 const std::function<void(std::size_t)>& spend);

/// A program that cannot calculate stores 0 for each formula, and asks whoever opens the workbook
/// to recalculate. If it did give results in a column, the zeros there are results too.
class Placeholders {
 public:
  /// The cell, at `column` from 1, has a formula whose result is `stored`.
  void see(std::size_t line, std::size_t column, std::string_view stored);
  void mark(SheetCells& sheet) const;

 private:
  std::vector<std::pair<std::size_t, std::size_t>> zeros_;
  std::vector<bool> has_results_ = std::vector<bool>(Rows::max_cells + 1);
};

inline Cell uncalculated_cell() { return {"=", 0, Cell::Kind::uncalculated}; }

}  // namespace anchorsim
