// Numbers in a table, whose decimal mark is told from all of its cells together.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "anchorsim/framework/tables/rows.hpp"
#include "anchorsim/framework/tables/table.hpp"

namespace anchorsim {

/// Reads 1234.5, 1234,5, 1.234,5, 1,234.5 and 1 234,5. Show it every cell before reading any: only
/// the others can tell what 1,234 means. A workbook's number is in no doubt, and tells nothing of
/// its text.
class Decimals {
 public:
  explicit Decimals(const TableOptions& options);

  void see(const Rows& row, std::size_t position);
  /// The number as far as the cell alone tells it.
  std::optional<double> guess(const Rows& row, std::size_t position) const;
  /// Nothing if the cell is no number. Throws InputError at the row if it could be either of two.
  std::optional<double> read(const Rows& row, std::size_t position) const;

 private:
  std::string stated_;
  std::string setting_;
  bool saw_point_ = false;
  bool saw_comma_ = false;
};

}  // namespace anchorsim
