// What a bare number in a column of times stands for.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace anchorsim {

enum class TimeFormat { unstated, seconds, day_numbers, yyyymmdd, hhmm, hhmmss, hh_dot_mm };

constexpr std::string_view time_format_names =
    "seconds, day_numbers, YYYYMMDD, HHMM, HHMMSS or HH.MM";

/// One of time_format_names, in any letter case.
std::optional<TimeFormat> parse_time_format(std::string_view name);

/// The clock time or date that the number stands for, as parse_clock or parse_date reads it.
/// Nothing if it has not that format, or if the format is one of plain seconds.
std::optional<std::string> spelt_out(double number, TimeFormat format);

/// Whether a spreadsheet would count a day from 2000 to 2059 so.
constexpr bool is_recent_day_number(double number) { return number >= 36'526 && number < 58'441; }

}  // namespace anchorsim
