// The units that a heading, a row under the header or a cell's format can state.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "anchorsim/framework/tables/rows.hpp"
#include "anchorsim/framework/tables/table.hpp"
#include "anchorsim/framework/tables/time_format.hpp"

namespace anchorsim {

struct Unit {
  /// To seconds, metres or loads per hour. 0 for a rate per day or shift, whose hours are unknown.
  double scale = 1;
  TimeFormat format = TimeFormat::unstated;
  std::string pattern;  ///< Such as "mm:ss" or "dd/mm/yyyy", in lower case.

  bool operator==(const Unit&) const = default;
};

/// The unit that "min", "[mm]", "(in hours)", "hh:mm" or "pallets/h" is for this kind of column.
std::optional<Unit> unit_named(std::string_view text, CellKind kind);

/// The same, but throws InputError at the row for a unit that cannot be converted.
std::optional<Unit> usable_unit(std::string_view text, CellKind kind, const Rows& row);

/// The scale of the unit that a workbook shows after a number, as in "10 min".
std::optional<double> scale_shown(const Rows& row, std::size_t position, CellKind kind);

/// Empty, or a dash or the like, which stands for nothing.
bool is_blank(std::string_view cell);

/// The letters and digits of `text`, folded.
std::string heading_key(std::string_view text);

}  // namespace anchorsim
