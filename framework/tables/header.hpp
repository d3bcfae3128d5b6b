// Finds the wanted columns among a table's headings.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/tables/rows.hpp"
#include "anchorsim/framework/tables/table.hpp"
#include "anchorsim/framework/tables/units.hpp"

namespace anchorsim {

/// Where a wanted column is in each row.
struct Placing {
  std::optional<std::size_t> position;
  Unit unit;
  std::optional<std::size_t> date;  ///< A column of dates that goes with one of clock times.
};

struct Header {
  Rows row;
  Rows last_row;                  ///< The row of units, if there is one under the headings.
  std::vector<Placing> placings;  ///< One for each column wanted.
  std::vector<std::string> notes;

  /// Whether the column at this position of a row is read.
  bool uses(std::size_t position) const;
};

bool has_heading(const Rows& row, const Column& column);

/// Throws InputError, naming what is missing, if no row has every required column.
Header read_header(const std::vector<Sheet>& sheets, const std::vector<Column>& columns);

}  // namespace anchorsim
