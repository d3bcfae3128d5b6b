#include "anchorsim/framework/tables/cell_style.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/dates.hpp"

namespace anchorsim {
namespace {

constexpr char any_digit = '\1';    // 0
constexpr char spare_digit = '\2';  // # or ?
constexpr char decimal_point = '\3';
constexpr char whole_value = '\4';  // General or @
constexpr std::string_view digit_places = "\1\2";

/// One of the parts that semicolons divide a format into.
struct FormatSection {
  std::string picture;
  std::string codes;  ///< Its other characters that are not quoted, in lower case.
};

std::vector<FormatSection> sections_of(std::string_view code) {
  std::vector<FormatSection> sections(1);
  for (std::size_t i = 0; i < code.size(); ++i) {
    auto& [picture, codes] = sections.back();
    const char c = code[i];
    if (c == ';') {
      sections.emplace_back();
    } else if (c == '\\') {
      picture += code.substr(++i, 1);
    } else if (c == '_' || c == '*') {
      // Padding, by the width of the next letter.
      for (++i; i + 1 < code.size() && static_cast<unsigned char>(code[i + 1]) >> 6U == 2;) ++i;
    } else if (c == '"' || c == '[') {
      const std::size_t end = std::min(code.find(c == '[' ? ']' : '"', i + 1), code.size());
      const std::string_view inside = code.substr(i + 1, end - i - 1);
      if (c == '"') picture += inside;
      // [h], [mm] and [ss] are elapsed time, and [>9] is a condition.
      if (c == '[' && inside.find_first_not_of("hmsHMS") == std::string_view::npos) codes += 'h';
      if (c == '[' && inside.find_first_of("<=>") == 0) codes += '=';
      i = end;
    } else if (lower_case(code.substr(i, 7)) == "general") {
      picture += whole_value;
      i += 6;
    } else if (const std::size_t at = std::string_view("0#?.@").find(c); at < 5) {
      picture += "\1\2\2\3\4"[at];
    } else if (c != ',') {  // What separates thousands depends on who opens the workbook.
      picture += c;
      codes += lower_case({&c, 1});
    }
  }
  return sections;
}

std::string with_value(std::string_view picture, std::string_view value) {
  std::string shown;
  for (const char c : picture) {
    shown += c == whole_value ? value : c == decimal_point ? "." : std::string_view(&c, 1);
  }
  return shown;
}

/// Fills the places from the right. The first takes all the digits that are left.
std::string with_whole_digits(std::string_view picture, std::string digits) {
  const std::size_t first = picture.find_first_of(digit_places);
  std::string reversed;
  std::ranges::reverse(digits);
  for (std::size_t i = picture.size(); i-- > 0;) {
    if (picture[i] != any_digit && picture[i] != spare_digit) {
      reversed += picture[i];
    } else if (digits.empty()) {
      if (picture[i] == any_digit) reversed += '0';
    } else {
      const std::size_t taken = i == first ? digits.size() : 1;
      reversed += digits.substr(0, taken);
      digits.erase(0, taken);
    }
  }
  return {reversed.rbegin(), reversed.rend()};
}

/// Fills the places from the left. Nothing if there are too few.
std::optional<std::string> with_decimals(std::string_view picture, std::string_view digits) {
  std::string shown;
  for (const char c : picture) {
    if (c != any_digit && c != spare_digit) {
      shown += c == decimal_point ? '.' : c;
    } else if (!digits.empty()) {
      shown += digits.front();
      digits.remove_prefix(1);
    } else if (c == any_digit) {
      shown += '0';
    }
  }
  return digits.empty() ? std::optional(shown) : std::nullopt;
}

}  // namespace

CellStyle CellStyle::built_in(int id) {
  const auto within = [id](int first, int last) { return id >= first && id <= last; };
  if (within(18, 21) || within(32, 35) || within(45, 47)) return of("h");
  if (within(14, 22) || within(27, 36) || within(50, 58)) return of("d");
  return id == 2 || id == 4 ? of("0.00") : CellStyle();
}

CellStyle CellStyle::of(std::string_view code) {
  constexpr std::size_t longest_format = 255;
  const std::vector<FormatSection> sections = sections_of(code.substr(0, longest_format));
  const auto& [picture, codes] = sections.front();
  const auto has = [&codes = codes](const char* letters) {
    return codes.find_first_of(letters) != std::string::npos;
  };
  CellStyle style;
  style.kind_ = has("dy") ? Kind::date : has("hs") ? Kind::clock : Kind::number;
  // No name is written as a percentage, a power of ten or a fraction.
  if (!has("%e/=")) style.number_picture_ = picture;
  if (code.find('@') != std::string_view::npos &&
      std::ranges::count(sections.back().picture, whole_value) == 1) {
    style.text_picture_ = sections.back().picture;
  }
  return style;
}

/// Never rounds, since two names would then become one.
std::string CellStyle::digits_shown(const std::string& plain) const {
  const std::string_view picture = number_picture_;
  if (picture.find(whole_value) != std::string_view::npos) return with_value(picture, plain);
  const std::string_view whole = picture.substr(0, picture.find(decimal_point));
  if (plain.find('e') != std::string::npos ||
      whole.find_first_of(digit_places) == std::string_view::npos) {
    return plain;
  }
  const std::size_t point = std::min(plain.find('.'), plain.size());
  const std::string_view fraction =
      std::string_view(plain).substr(std::min(point + 1, plain.size()));
  if (const auto decimals = with_decimals(picture.substr(whole.size()), fraction)) {
    return with_whole_digits(whole, plain.substr(0, point)) + *decimals;
  }
  const std::string_view suffix = picture.substr(picture.find_last_of("\1\2\3") + 1);
  return std::string(picture.substr(0, picture.find_first_of(digit_places)))
      .append(plain)
      .append(suffix);
}

Cell CellStyle::number(std::string_view stored, bool days_from_1904) const {
  constexpr double longest_duration = 366;
  const std::optional<double> value = parse_number(stored);
  if (!value) return {std::string(stored)};
  if (kind_ == Kind::number) {
    // A spreadsheet keeps 15 digits, and writes the noise of two more.
    const std::optional<std::int64_t> whole = parse_integer(stored);
    const std::string plain = whole ? std::to_string(*whole) : fmt::format("{:.15g}", *value);
    const std::string shown = digits_shown(plain.substr(plain.starts_with('-') ? 1 : 0));
    const bool only_pads = number_picture_.find_first_not_of(any_digit) == std::string::npos;
    return {.text = (*value < 0 ? "-" : "") + shown,
            .number = parse_number(plain).value_or(*value),
            .kind = Cell::Kind::number,
            .bare = only_pads || shown == plain ? "" : plain};
  }
  const bool is_clock = *value < (kind_ == Kind::clock ? longest_duration : 1);
  // As a spreadsheet shows it: read as seconds, the count of days would be wrong unseen.
  return {day_number_text(*value, is_clock, days_from_1904).value_or("########")};
}

Cell CellStyle::text(const std::string& stored) const {
  if (text_picture_.size() <= 1 || stored.empty()) return {stored};
  return {.text = with_value(text_picture_, stored), .bare = stored};
}

}  // namespace anchorsim
