#include "anchorsim/framework/tables/dates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "anchorsim/framework/files/text.hpp"

namespace anchorsim {
namespace {

namespace chrono = std::chrono;

constexpr std::size_t longest_date = 80;
constexpr std::string_view decimal_digits = "0123456789";
constexpr std::array<std::string_view, 12> month_names{
    "january", "february", "march",     "april",   "may",      "june",
    "july",    "august",   "september", "october", "november", "december"};
constexpr std::array<std::string_view, 7> weekday_names{
    "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"};

/// From 1, the name that `word` is or abbreviates; 0 if none.
int position_among(std::string_view word, std::span<const std::string_view> names) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (word.size() >= 3 && names[i].starts_with(word)) return static_cast<int>(i) + 1;
  }
  return 0;
}

std::optional<int> digits_value(std::string_view text, std::size_t least, std::size_t most) {
  if (text.size() < least || text.size() > most) return std::nullopt;
  if (text.find_first_not_of(decimal_digits) != std::string_view::npos) return std::nullopt;
  return static_cast<int>(parse_integer(text).value_or(0));
}

bool take_suffix(std::string_view& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text = trimmed(text.substr(0, text.size() - suffix.size()));
  return true;
}

/// Takes "z", "utc", "+01:00", "-0500" or "gmt+1" off the end of a clock time.
std::optional<chrono::minutes> take_zone(std::string_view& clock) {
  std::optional<chrono::minutes> zone;
  if (const std::size_t sign = clock.find_last_of("+-"); sign != std::string_view::npos) {
    std::string digits(clock.substr(sign + 1));
    std::erase(digits, ':');
    const std::optional<int> value = digits_value(digits, 1, 4);
    if (!value) return std::nullopt;
    const int minutes = digits.size() <= 2 ? *value * 60 : *value / 100 * 60 + *value % 100;
    if (minutes > 14 * 60) return std::nullopt;
    zone = chrono::minutes(clock[sign] == '-' ? -minutes : minutes);
    clock = trimmed(clock.substr(0, sign));
  }
  const bool named =
      take_suffix(clock, "z") || take_suffix(clock, "utc") || take_suffix(clock, "gmt");
  return named && !zone ? chrono::minutes(0) : zone;
}

/// Spells out ISO 8601's basic form, 20240301t060000.
std::string with_punctuation(std::string text) {
  if (text.size() >= 15 && text[8] == 't' && digits_value(text.substr(0, 8), 8, 8) &&
      digits_value(text.substr(9, 6), 6, 6)) {
    text.insert(13, 1, ':').insert(11, 1, ':').insert(6, 1, '-').insert(4, 1, '-');
  }
  return text;
}

bool read_day(std::string_view text, WrittenDate& date) {
  std::vector<std::string_view> words = split(text, " \t/-.,");
  std::erase_if(words, [](std::string_view word) {
    return word == "at" || position_among(word, weekday_names) != 0;
  });
  if (words.size() != date.fields.size()) return false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    std::string_view word = words[i];
    if (const int month = position_among(word, month_names); month != 0 && i < 2) {
      date.fields[i] = month;
      if (!date.order) date.order = i == 0 ? DateOrder::month_first : DateOrder::day_first;
      continue;
    }
    for (const std::string_view ordinal : {"st", "nd", "rd", "th"}) take_suffix(word, ordinal);
    const std::optional<int> value = digits_value(word, 1, 4);
    if (!value || word.size() == 3) return false;
    date.fields[i] = *value;
    if (i == 0 && word.size() == 4) date.order = DateOrder::year_first;
  }
  date.dotted = text.find('.') != std::string_view::npos;
  // Otherwise a mistyped number, such as 1.2.3, would pass for a date.
  return date.order == DateOrder::year_first || words.back().size() > 1;
}

/// What follows the "p" of "p1dt2h30m". Months and years have no fixed length.
std::optional<Micros> parse_duration(std::string text) {
  constexpr std::array<std::pair<char, double>, 4> parts{
      {{'d', 86'400}, {'h', 3600}, {'m', 60}, {'s', 1}}};
  std::ranges::replace(text, ',', '.');
  std::string_view rest = text;
  if (rest.starts_with("0y0m")) rest.remove_prefix(4);
  std::optional<double> seconds;
  for (const auto& [letter, size] : parts) {
    if (letter == 'h' && !rest.empty()) {
      if (!rest.starts_with('t')) return std::nullopt;
      rest.remove_prefix(1);
    }
    const std::size_t end = rest.find_first_not_of("0123456789.");
    if (end == std::string_view::npos || rest[end] != letter) continue;
    const std::optional<double> count = parse_number(rest.substr(0, end));
    if (!count) return std::nullopt;
    seconds = seconds.value_or(0) + *count * size;
    rest.remove_prefix(end + 1);
  }
  if (!rest.empty() || !seconds || *seconds > 1e11) return std::nullopt;
  return Micros(std::llround(*seconds * 1e6));
}

}  // namespace

std::optional<Micros> parse_clock(std::string_view text) {
  if (text.size() > longest_date) return std::nullopt;
  if (text.starts_with('P')) return parse_duration(lower_case(text.substr(1)));
  if (text.find(':') == std::string_view::npos) return std::nullopt;
  const std::string lower = lower_case(trimmed(text));
  text = lower;
  const bool am = take_suffix(text, "am") || take_suffix(text, "a.m.");
  const bool pm = !am && (take_suffix(text, "pm") || take_suffix(text, "p.m."));
  take_suffix(text, "\u202F");  // The narrow space that newer systems put before AM.

  Micros fraction{};
  const std::size_t mark = text.find_first_of(".,");
  if (mark != std::string_view::npos) {
    const std::string_view digits = text.substr(mark + 1);
    if (digits.find_first_not_of(decimal_digits) != std::string_view::npos) return std::nullopt;
    fraction = Micros(std::llround(parse_number(fmt::format("0.{}e6", digits)).value_or(0)));
    text = text.substr(0, mark);
  }
  std::vector<std::string_view> parts = split(text, ":");
  if (parts.size() != static_cast<std::size_t>(std::count(text.begin(), text.end(), ':')) + 1) {
    return std::nullopt;
  }
  // As in a spreadsheet, 8:05 is hours and minutes, but 8:05.5 is minutes and seconds.
  if (parts.size() == 2)
    parts.insert(mark == std::string_view::npos ? parts.end() : parts.begin(), "0");
  if (parts.size() != 3) return std::nullopt;
  const std::optional<int> hour = digits_value(parts[0], 1, 6);
  const std::optional<int> minute = digits_value(parts[1], 1, 2);
  const std::optional<int> second = digits_value(parts[2], 1, 2);
  if (!hour || !minute || !second || *minute > 59 || *second > 59) return std::nullopt;
  if ((am || pm) && *hour > 12) return std::nullopt;
  const int hours = am || pm ? *hour % 12 + (pm ? 12 : 0) : *hour;
  return chrono::hours(hours) + chrono::minutes(*minute) + chrono::seconds(*second) + fraction;
}

std::optional<DateOrder> parse_date_order(std::string_view format) {
  std::string letters;
  for (const char c : lower_case(format)) {
    const char letter = c == 'b' ? 'm' : c;
    const bool counts = letter == 'd' || letter == 'm' || letter == 'y';
    if (counts && letters.find(letter) == std::string::npos) letters += letter;
  }
  if (letters == "dmy") return DateOrder::day_first;
  if (letters == "mdy") return DateOrder::month_first;
  if (letters == "ymd") return DateOrder::year_first;
  return std::nullopt;
}

std::optional<Micros> WrittenDate::moment(DateOrder unless_settled) const {
  auto [day, month, year] = fields;
  if (order.value_or(unless_settled) == DateOrder::month_first) std::swap(day, month);
  if (order.value_or(unless_settled) == DateOrder::year_first) std::swap(day, year);
  if (year < 100) year += year < 70 ? 2000 : 1900;
  if (day > 31 || month > 12) return std::nullopt;
  const chrono::year_month_day date = chrono::year(year) / month / day;
  if (!date.ok()) return std::nullopt;
  return chrono::sys_days(date).time_since_epoch() + clock - zone.value_or(chrono::minutes(0));
}

std::optional<WrittenDate> parse_date(std::string_view text) {
  if (text.size() > longest_date) return std::nullopt;
  const std::string lower = with_punctuation(lower_case(trimmed(text)));
  std::string_view day = lower;
  WrittenDate date;
  if (const std::size_t colon = day.find(':'); colon != std::string_view::npos) {
    const std::size_t gap = day.substr(0, colon).find_last_not_of(decimal_digits);
    if (gap == std::string_view::npos) return std::nullopt;
    std::string_view clock = day.substr(gap + 1);
    day = day.substr(0, day[gap] == 't' ? gap : gap + 1);
    date.zone = take_zone(clock);
    const std::optional<Micros> time = parse_clock(clock);
    if (!time || *time > chrono::days(1)) return std::nullopt;
    date.clock = *time;
  }
  return read_day(trimmed(day), date) ? std::optional(date) : std::nullopt;
}

std::string date_text(Micros moment, std::optional<chrono::minutes> zone) {
  const auto local =
      chrono::round<chrono::milliseconds>(moment + zone.value_or(chrono::minutes(0)));
  const auto days = chrono::floor<chrono::days>(local);
  const chrono::year_month_day date{chrono::sys_days(days)};
  const chrono::hh_mm_ss time(local - days);
  std::string text =
      fmt::format("{:04}-{:02}-{:02} {:02}:{:02}:{:02}", static_cast<int>(date.year()),
                  static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                  time.hours().count(), time.minutes().count(), time.seconds().count());
  if (time.subseconds().count() != 0) text += fmt::format(".{:03}", time.subseconds().count());
  if (zone) {
    const auto minutes = std::abs(zone->count());
    text += fmt::format("{}{:02}:{:02}", zone->count() < 0 ? '-' : '+', minutes / 60, minutes % 60);
  }
  return text;
}

std::string clock_text(Micros time) {
  const chrono::hh_mm_ss clock(chrono::round<chrono::milliseconds>(time));
  return fmt::format("{}:{:02}:{:02}.{:03}", clock.hours().count(), clock.minutes().count(),
                     clock.seconds().count(), clock.subseconds().count());
}

std::optional<std::string> day_number_text(double days, bool as_clock, bool from_1904) {
  constexpr double last_day = 2'958'465;  // 31 December 9999.
  if (days < 0 || days > last_day) return std::nullopt;
  const chrono::milliseconds time(std::llround(days * 86'400'000));
  return as_clock ? clock_text(time) : date_text(time - chrono::days(from_1904 ? 24'107 : 25'569));
}

}  // namespace anchorsim
