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
  double scale = 1;  ///< To seconds, metres, or loads per hour or per `period`.
  TimeFormat format = TimeFormat::unstated;
  std::string pattern;  ///< Such as "mm:ss" or "dd/mm/yyyy", in lower case.
  std::string period;   ///< Of a rate per "day" or "shift", whose working hours are unknown.

  bool operator==(const Unit&) const = default;
};

/// The unit that "min", "[mm]", "(in hours)", "hh:mm" or "pallets/h" is for this kind of column.
std::optional<Unit> unit_named(std::string_view text, CellKind kind);

/// The unit that a workbook shows after a number, as in "10 min".
std::optional<Unit> unit_shown(const Rows& row, std::size_t position, CellKind kind);

/// Empty, or a dash or the like, which stands for nothing.
bool is_blank(std::string_view cell);

/// The letters and digits of `text`, folded.
std::string heading_key(std::string_view text);

}  // namespace anchorsim
