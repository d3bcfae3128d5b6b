#include "anchorsim/framework/tables/decimals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

std::size_t leading_digits(std::string_view text) {
  std::size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  return count;
}

/// The length of the thousands separator that `text` starts with, if three digits follow it.
std::size_t thousands_separator(std::string_view text, char mark) {
  // The last is the typographer's apostrophe.
  const std::array<std::string_view, 4> separators{mark == '.' ? "," : ".", " ", "'", "\u2019"};
  for (const std::string_view separator : separators) {
    if (text.starts_with(separator) && leading_digits(text.substr(separator.size())) == 3) {
      return separator.size();
    }
  }
  return 0;
}

std::optional<double> number_with_mark(std::string_view text, char mark) {
  text = trimmed(text);
  std::string plain;
  for (const std::string_view minus : {"-", "\u2212"}) {
    if (!plain.empty() || !text.starts_with(minus)) continue;
    plain += '-';
    text.remove_prefix(minus.size());
  }
  const std::size_t lead = leading_digits(text);
  const bool may_be_grouped = lead >= 1 && lead <= 3 && text.front() != '0';
  plain += text.substr(0, lead);
  text.remove_prefix(lead);
  while (const std::size_t skip = may_be_grouped ? thousands_separator(text, mark) : 0) {
    plain += text.substr(skip, 3);
    text.remove_prefix(skip + 3);
  }
  if (text.find(mark == '.' ? ',' : '.') != std::string_view::npos) return std::nullopt;
  plain += text;
  std::replace(plain.begin(), plain.end(), mark, '.');
  return parse_number(plain);
}

}  // namespace

Decimals::Decimals(const TableOptions& options)
    : stated_(options.decimal), setting_(options.decimal_setting) {
  if (!stated_.empty() && stated_ != "." && stated_ != ",") {
    throw InputError(fmt::format(R"({} must be "." or ",", not {})", setting_, in_quotes(stated_)));
  }
}

void Decimals::see(const Rows& row, std::size_t position) {
  if (row.number(position) || (saw_point_ && parse_number(row.cell(position)))) return;
  const std::string cell = narrow_name(row.cell(position));
  const bool has_comma = cell.find(',') != std::string_view::npos;
  if (!has_comma && (saw_point_ || cell.find('.') == std::string_view::npos)) return;
  const bool point = number_with_mark(cell, '.').has_value();
  const bool comma = number_with_mark(cell, ',').has_value();
  if (point != comma) (point ? saw_point_ : saw_comma_) = true;
}

std::optional<double> Decimals::guess(const Rows& row, std::size_t position) const {
  if (const std::optional<double> stored = row.number(position)) return stored;
  if (stated_.empty()) {
    if (const std::optional<double> plain = parse_number(row.cell(position))) return plain;
  }
  const std::string cell = narrow_name(row.cell(position));
  if (!stated_.empty()) return number_with_mark(cell, stated_.front());
  if (cell.find(':') != std::string::npos) return std::nullopt;
  const std::optional<double> point = number_with_mark(cell, '.');
  return point ? point : number_with_mark(cell, ',');
}

std::optional<double> Decimals::read(const Rows& row, std::size_t position) const {
  if (const std::optional<double> stored = row.number(position)) return stored;
  // Semicolons are what spreadsheets use where a point separates thousands.
  const bool points_are_decimal = !saw_comma_ && (saw_point_ || row.separator() != ';');
  if (points_are_decimal && stated_.empty()) {
    if (const std::optional<double> plain = parse_number(row.cell(position))) return plain;
  }
  const std::string cell = narrow_name(row.cell(position));
  if (!stated_.empty()) return number_with_mark(cell, stated_.front());
  const std::optional<double> point = number_with_mark(cell, '.');
  const std::optional<double> comma = number_with_mark(cell, ',');
  if (!point || !comma || *point == *comma) return point ? point : comma;
  if (saw_point_ != saw_comma_) return saw_point_ ? point : comma;
  row.fail(fmt::format(R"({} could be {} or {}; give the decimal mark, "." or ",", with {})",
                       in_quotes(cell), *point, *comma, setting_));
}

}  // namespace anchorsim
