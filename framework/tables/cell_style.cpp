#include "anchorsim/framework/tables/cell_style.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/dates.hpp"

namespace anchorsim {
namespace {

/// A format's placeholders, without its quoted and escaped text, colours and locale.
std::string placeholders_of(std::string_view code) {
  std::string kept;
  for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
    if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
      ++i;
    } else if (code[i] == '"' || code[i] == '[') {
      const std::size_t end = std::min(code.find(code[i] == '[' ? ']' : '"', i + 1), code.size());
      const std::string_view inside = code.substr(i + 1, end - i - 1);
      // [h], [mm] and [ss] are elapsed time.
      if (code[i] == '[' && inside.find_first_not_of("hms") == std::string_view::npos) kept += 'h';
      i = end;
    } else {
      kept += code[i];
    }
  }
  return kept;
}

}  // namespace

CellStyle CellStyle::built_in(int id) {
  const auto within = [id](int first, int last) { return id >= first && id <= last; };
  if (within(18, 21) || within(32, 35) || within(45, 47)) return {Kind::clock};
  if (within(14, 22) || within(27, 36) || within(50, 58)) return {Kind::date};
  return {};
}

CellStyle CellStyle::of(std::string_view code) {
  constexpr std::size_t longest_name = 32;
  const std::string kept = placeholders_of(lower_case(code));
  if (kept.find_first_of("dy") != std::string::npos) return {Kind::date};
  if (kept.find_first_of("hs") != std::string::npos) return {Kind::clock};
  const bool pads = kept.size() <= longest_name && kept.find_first_not_of('0') == std::string::npos;
  return {Kind::number, pads ? kept.size() : 0};
}

std::string CellStyle::show(std::string_view stored, bool days_from_1904) const {
  constexpr double last_day = 2'958'465;  // 31 December 9999.
  constexpr double longest_duration = 366;
  const std::optional<double> value = parse_number(stored);
  if (!value) return std::string(stored);
  if (kind == Kind::number) {
    const std::optional<std::int64_t> whole = parse_integer(stored);
    return whole ? fmt::format("{:0{}}", *whole, std::max<std::size_t>(digits, 1))
                 : fmt::format("{:0{}.15g}", *value, std::max<std::size_t>(digits, 1));
  }
  // As a spreadsheet shows it: read as seconds, the count of days would be wrong unseen.
  if (*value < 0 || *value > last_day) return "########";
  const std::chrono::milliseconds time(std::llround(*value * 86'400'000));
  if (*value < (kind == Kind::clock ? longest_duration : 1)) {
    const std::chrono::hh_mm_ss clock(time);
    return fmt::format("{}:{:02}:{:02}.{:03}", clock.hours().count(), clock.minutes().count(),
                       clock.seconds().count(), clock.subseconds().count());
  }
  const std::chrono::days before_1970(days_from_1904 ? 24'107 : 25'569);
  return date_text(time - before_1970);
}

}  // namespace anchorsim
