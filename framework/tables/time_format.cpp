#include "anchorsim/framework/tables/time_format.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/dates.hpp"

namespace anchorsim {
namespace {

std::optional<std::string> clock_of_digits(std::int64_t hhmmss) {
  std::string text =
      fmt::format("{}:{:02}:{:02}", hhmmss / 10'000, hhmmss / 100 % 100, hhmmss % 100);
  return hhmmss < 1'000'000 && parse_clock(text) ? std::optional(std::move(text)) : std::nullopt;
}

/// 20240301, with or without 0830 or 083000 after it.
std::optional<std::string> date_of_digits(std::string digits) {
  if (digits.size() != 8 && digits.size() != 12 && digits.size() != 14) return std::nullopt;
  if (!digits.starts_with("19") && !digits.starts_with("20")) return std::nullopt;
  digits.resize(14, '0');
  const std::optional<WrittenDate> date = parse_date(digits.insert(8, 1, 'T'));
  const std::optional<Micros> moment = date ? date->moment(DateOrder::year_first) : std::nullopt;
  return moment ? std::optional(date_text(*moment)) : std::nullopt;
}

}  // namespace

std::optional<TimeFormat> parse_time_format(std::string_view name) {
  static const std::map<std::string, TimeFormat> formats{
      {"seconds", TimeFormat::seconds},         {"day_numbers", TimeFormat::day_numbers},
      {"yyyymmdd", TimeFormat::yyyymmdd},       {"yyyymmddhhmm", TimeFormat::yyyymmdd},
      {"yyyymmddhhmmss", TimeFormat::yyyymmdd}, {"hhmm", TimeFormat::hhmm},
      {"hhmmss", TimeFormat::hhmmss},           {"hh.mm", TimeFormat::hh_dot_mm}};
  const auto found = formats.find(lower_case(name));
  return found == formats.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::string> spelt_out(double number, TimeFormat format) {
  if (format == TimeFormat::day_numbers) return day_number_text(number, number < 366, false);
  if (format == TimeFormat::hh_dot_mm) number *= 100;
  if (number < 0 || number > 1e14 || std::abs(number - std::round(number)) > 1e-6) {
    return std::nullopt;
  }
  const std::int64_t digits = std::llround(number);
  switch (format) {
    case TimeFormat::yyyymmdd:
      return date_of_digits(std::to_string(digits));
    case TimeFormat::hhmm:
    case TimeFormat::hh_dot_mm:
      return clock_of_digits(digits * 100);
    case TimeFormat::hhmmss:
      return clock_of_digits(digits);
    default:
      return std::nullopt;
  }
}

}  // namespace anchorsim
