#include "anchorsim/framework/tables/time_doubts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/dates.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

bool is_compact_date(std::string_view cell) {
  if (cell.size() != 8 || !(cell.starts_with("19") || cell.starts_with("20"))) return false;
  const auto date =
      parse_date(fmt::format("{}-{}-{}", cell.substr(0, 4), cell.substr(4, 2), cell.substr(6)));
  return date && date->moment(DateOrder::year_first);
}

/// Nobody writes seconds with a zero in front.
bool is_padded_number(std::string_view cell) {
  return cell.size() >= 4 && cell[0] == '0' && cell[1] >= '0' && cell[1] <= '9' &&
         parse_number(cell).has_value();
}

}  // namespace

void TimeDoubts::look_at_first(const Rows& row, std::string_view cell) {
  has_dates_ = parse_date(cell).has_value();
  const bool has_clock = cell.find(':') != std::string_view::npos;
  const bool whole = has_clock && (has_dates_ || header_.placings[column_].date);
  for (std::size_t i = 0; i < row.cells().size() && !whole; ++i) {
    const auto reads_it = [i](const Placing& placing) { return placing.position == i; };
    const std::string_view other = row.cell(i);
    const bool other_half = has_dates_
                                ? parse_clock(other).has_value()
                                : other.find(':') == std::string_view::npos && parse_date(other);
    if (other_half && std::ranges::none_of(header_.placings, reads_it)) {
      halves_.push_back({i, std::string(other)});
    }
  }
}

void TimeDoubts::see(const Rows& row) {
  const std::optional<std::size_t>& position = header_.placings[column_].position;
  const std::string_view cell = position ? trimmed(row.cell(*position)) : std::string_view();
  if (cell.empty()) return;
  if (!begun_) look_at_first(row, cell);
  begun_ = true;
  for (Half& half : halves_)
    half.varies = half.varies || row.cell(half.position) != half.first_cell;
  like_dates_ = like_dates_ && is_compact_date(cell);
  if (like_clock_.empty() && is_padded_number(cell)) like_clock_ = cell;
}

void TimeDoubts::add_notes(std::vector<std::string>& notes) const {
  const std::optional<std::size_t>& position = header_.placings[column_].position;
  if (!begun_ || !position) return;
  const auto note = [&](const std::string& text) {
    const std::string line = fmt::format("{}: the column {} {}", header_.row.name(),
                                         in_quotes(header_.row.cell(*position)), text);
    if (std::ranges::find(notes, line) == notes.end()) notes.push_back(line);
  };
  for (const Half& half : halves_) {
    if (!half.varies) continue;
    note(fmt::format(
        R"(was read without the {} in {}; if they go together, head them "date" and "time", )"
        "with times such as 08:30",
        has_dates_ ? "times" : "dates", in_quotes(header_.row.cell(half.position))));
  }
  if (like_dates_) note("was read as seconds; if it holds dates, write them as 2024-03-01");
  if (!like_clock_.empty()) {
    note(fmt::format("was read as seconds; if {} is a clock time, write it with a colon",
                     in_quotes(like_clock_)));
  }
}

}  // namespace anchorsim
