// Clock times and dates as people write them.
#pragma once

#include <array>
#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace anchorsim {

using Micros = std::chrono::microseconds;

/// The time since midnight of "8:05", "08:05:30.5" or "8:05 PM". Hours may pass 24.
/// Also reads a duration in ISO 8601, such as "PT8H5M".
std::optional<Micros> parse_clock(std::string_view text);

enum class DateOrder { day_first, month_first, year_first };

/// The order that a format such as "DD/MM/YYYY", "%m/%d/%y" or "dmy" gives.
std::optional<DateOrder> parse_date_order(std::string_view format);

struct WrittenDate {
  std::array<int, 3> fields{};     ///< Day, month and year, in the order written.
  std::optional<DateOrder> order;  ///< Where a month's name or a leading year settles it.
  bool dotted = false;             ///< As in 01.03.2024, which custom reads day first.
  Micros clock{};
  std::optional<std::chrono::minutes> zone;  ///< Ahead of UTC.

  /// Since 1970, less the zone if there is one. Nothing if there is no such day.
  std::optional<Micros> moment(DateOrder unless_settled) const;
};

/// Reads "2024-03-01T06:00:00Z", "1/3/24 6:00 AM", "Fri, 1 Mar 2024" and the like.
std::optional<WrittenDate> parse_date(std::string_view text);

/// "2024-03-01 06:00:00", with milliseconds if it has any, and in its zone, as "+01:00", if given.
std::string date_text(Micros moment, std::optional<std::chrono::minutes> zone = {});

/// "26:05:00.000".
std::string clock_text(Micros time);

/// A spreadsheet's count of days as a clock time or as a date. Nothing if it is out of range.
std::optional<std::string> day_number_text(double days, bool as_clock, bool from_1904);

}  // namespace anchorsim
