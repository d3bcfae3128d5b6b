// How a workbook shows a number, which is all that tells a date, or the name 007, from a quantity.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace anchorsim {

struct CellStyle {
  enum class Kind { number, clock, date };

  /// One of the formats that the standard numbers, and that a workbook does not spell out.
  static CellStyle built_in(int id);
  /// A format such as "dd/mm/yyyy hh:mm" or "000".
  static CellStyle of(std::string_view code);

  /// A cell's stored number as text that Table reads. A date is stored as a count of days.
  std::string show(std::string_view stored, bool days_from_1904) const;

  Kind kind = Kind::number;
  std::size_t digits = 0;  ///< That a whole number is padded to with zeros.
};

}  // namespace anchorsim
