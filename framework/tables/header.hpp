// Finds the wanted columns among a table's headings.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/tables/rows.hpp"
#include "anchorsim/framework/tables/table.hpp"

namespace anchorsim {

/// Where a wanted column is in each row.
struct Placing {
  std::optional<std::size_t> position;
  double scale = 1;                  ///< From the heading's unit to seconds or metres.
  bool minutes_and_seconds = false;  ///< The heading says "mm:ss", so 8:05 is not in hours.
  std::optional<std::size_t> date;   ///< A column of dates that goes with one of clock times.
};

struct Header {
  Rows row;
  std::vector<Placing> placings;  ///< One for each column wanted.
  std::vector<std::string> notes;
};

bool has_heading(const Rows& row, const Column& column);

/// Throws InputError, naming what is missing, if no row has every required column.
Header read_header(const std::vector<Sheet>& sheets, const std::vector<Column>& columns);

}  // namespace anchorsim
