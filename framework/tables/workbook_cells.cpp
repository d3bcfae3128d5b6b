#include "anchorsim/framework/tables/workbook_cells.hpp"

#include <algorithm>
#include <charconv>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/dates.hpp"

namespace anchorsim {
namespace {

constexpr std::size_t escape_size = 7;

/// The UTF-16 unit that `text` starts with an escape for.
std::optional<char32_t> escaped_unit(std::string_view text) {
  if (text.size() < escape_size || !text.starts_with("_x") || text[6] != '_') return std::nullopt;
  unsigned unit = 0;
  const char* const end = text.data() + 6;
  return std::from_chars(text.data() + 2, end, unit, 16).ptr == end ? std::optional<char32_t>(unit)
                                                                    : std::nullopt;
}

std::vector<SheetRow>::iterator row_from(SheetCells& sheet, std::size_t line) {
  return std::ranges::lower_bound(sheet.rows, line, {}, &SheetRow::line);
}

std::optional<Micros> iso_moment(std::string_view text) {
  const std::optional<WrittenDate> date = parse_date(text);
  return date ? date->moment(DateOrder::year_first) : std::nullopt;
}

}  // namespace

CellReference::CellReference(std::string_view text) {
  std::size_t letters = 0;
  for (; letters < std::min<std::size_t>(text.size(), 4); ++letters) {
    if (text[letters] < 'A' || text[letters] > 'Z') break;
    column = column * 26 + static_cast<std::size_t>(text[letters] - 'A' + 1);
  }
  row = static_cast<std::size_t>(parse_integer(text.substr(letters)).value_or(0));
}

std::string without_escapes(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const std::optional<char32_t> unit = escaped_unit(text);
    if (!unit) {
      plain += text.front();
      text.remove_prefix(1);
      continue;
    }
    text.remove_prefix(escape_size);
    const char32_t low = escaped_unit(text).value_or(0);
    if (*unit >> 10U == 0x36 && low >> 10U == 0x37) {
      plain += utf8_of(0x10000 + ((*unit & 0x3FFU) << 10U) + (low & 0x3FFU));
      text.remove_prefix(escape_size);
    } else {
      plain += utf8_of(*unit >> 11U == 0x1B ? U'\uFFFD' : *unit);  // Half a pair is no character.
    }
  }
  return plain;
}

std::string iso_cell_text(std::string_view stored, std::string_view day_zero) {
  std::string_view time = stored.substr(stored.starts_with('T') ? 1 : 0);
  if (time.ends_with('Z')) time.remove_suffix(1);
  if (const std::optional<Micros> clock = parse_clock(time)) return clock_text(*clock);
  const std::optional<Micros> moment = iso_moment(stored);
  const std::optional<Micros> zero = iso_moment(day_zero);
  if (moment && zero && *moment >= *zero && *moment - *zero < std::chrono::days(366)) {
    return clock_text(*moment - *zero);
  }
  return std::string(stored);
}

void fill_merged(SheetCells& sheet, std::string_view range,
                 const std::function<void(std::size_t)>& spend) {
  const CellReference first(range.substr(0, range.find(':')));
  const CellReference last(range.substr(range.find(':') + 1));
  auto row = row_from(sheet, first.row);
  if (row == sheet.rows.end() || row->line != first.row || first.column - 1 >= row->cells.size()) {
    return;
  }
  Cell cell = row->cells[first.column - 1];
  const std::size_t end = std::clamp(last.column, first.column, sheet.width);
  for (; row != sheet.rows.end() && row->line <= last.row; ++row) {
    const std::size_t added = end - std::min(end, row->cells.size());
    spend(added * sizeof(Cell) +
          (end - first.column + 1) * (cell.text.size() + cell.bare.size() + 1));
    row->cells.resize(row->cells.size() + added);
    for (std::size_t column = first.column; column <= end; ++column) {
      cell.continues = column > first.column;
      row->cells[column - 1] = cell;
    }
  }
}

void Placeholders::see(std::size_t line, std::size_t column, std::string_view stored) {
  if (stored.empty() || parse_number(stored) == 0.0) {
    zeros_.emplace_back(line, column);
  } else {
    has_results_[column] = true;
  }
}

void Placeholders::mark(SheetCells& sheet) const {
  for (const auto& [line, column] : zeros_) {
    if (!has_results_[column]) row_from(sheet, line)->cells[column - 1] = uncalculated_cell();
  }
}

}  // namespace anchorsim
