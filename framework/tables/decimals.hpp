// Numbers in a table, whose decimal mark is told from all of its cells together.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "anchorsim/framework/tables/rows.hpp"
#include "anchorsim/framework/tables/table.hpp"

namespace anchorsim {

/// Reads 1234.5, 1234,5, 1.234,5, 1,234.5 and 1 234,5. Show it every cell before reading any: only
/// the others can tell what 1,234 means.
class Decimals {
 public:
  explicit Decimals(const TableOptions& options);

  void see(std::string_view cell);
  /// Nothing if the cell is no number. Throws InputError at the row if it could be either of two.
  std::optional<double> read(std::string_view cell, const Rows& row) const;

 private:
  std::string stated_;
  std::string setting_;
  bool saw_point_ = false;
  bool saw_comma_ = false;
};

}  // namespace anchorsim
