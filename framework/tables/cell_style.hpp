// How a workbook shows a number, which is all that tells a date, or the name 007, from a quantity.
#pragma once

#include <string>
#include <string_view>

#include "anchorsim/framework/tables/rows.hpp"

namespace anchorsim {

class CellStyle {
 public:
  /// One of the formats that the standard numbers, and that a workbook does not spell out.
  static CellStyle built_in(int id);
  /// A format such as "dd/mm/yyyy hh:mm", "000" or "\"Dock-\"0".
  static CellStyle of(std::string_view code);

  /// The cell for a stored number. A date is stored as a count of days, and becomes ISO 8601 text.
  Cell number(std::string_view stored, bool days_from_1904) const;
  Cell text(const std::string& stored) const;

 private:
  enum class Kind { number, clock, date };

  std::string digits_shown(const std::string& plain) const;

  Kind kind_ = Kind::number;
  /// The formats for numbers and for text, in which control characters stand for the placeholders.
  /// Empty for one that shows the value plainly.
  std::string number_picture_;
  std::string text_picture_;
};

}  // namespace anchorsim
