#include "anchorsim/framework/tables/units.hpp"

#include <algorithm>
#include <cctype>
#include <numbers>
#include <span>
#include <utility>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

/// A unit's names, with a space on either side of each, and its size.
using UnitNames = std::pair<std::string_view, double>;

constexpr UnitNames time_units[]{{" s sec secs sek second seconds ", 1},
                                 {" ms msec millisecond milliseconds ", 1e-3},
                                 {" us \u03BCs microseconds ", 1e-6},
                                 {" ns nanoseconds ", 1e-9},
                                 {" m min mins minute minutes ", 60},
                                 {" h hr hrs std hour hours ", 3600},
                                 {" d day days ", 86'400}};
constexpr UnitNames angle_units[]{{" deg degree degrees ", 1},
                                  {" rad radian radians ", 180 / std::numbers::pi}};
constexpr UnitNames length_units[]{{" m metre metres meter meters ", 1},
                                   {" cm centimetres centimeters ", 1e-2},
                                   {" mm millimetres millimeters ", 1e-3},
                                   {" km ", 1e3},
                                   {" ft foot feet ", 0.3048},
                                   {" in inch inches ", 0.0254},
                                   {" yd yards ", 0.9144}};
constexpr UnitNames rate_units[]{
    {" h hr std hour ", 1}, {" min minute ", 60}, {" s sec second ", 3600}};

std::optional<Unit> unit_among(std::span<const UnitNames> units, std::string_view text,
                               TimeFormat format = TimeFormat::unstated) {
  const std::string word = ' ' + heading_key(text) + ' ';
  for (const auto& [names, scale] : units) {
    if (names.find(word) != std::string_view::npos) return Unit{scale, format};
  }
  return std::nullopt;
}

std::optional<Unit> time_unit(std::string_view text) {
  if (std::optional<Unit> unit = unit_among(time_units, text, TimeFormat::seconds)) return unit;
  if (const std::optional<TimeFormat> format = parse_time_format(text)) return Unit{1, *format};
  if (text == "utc" || text == "date" || text == "time") return Unit{};
  const bool is_pattern = text.find("mm") != std::string_view::npos &&
                          text.find_first_not_of("ymdhst:./- 0") == std::string_view::npos;
  if (!is_pattern) return std::nullopt;
  return Unit{1, TimeFormat::unstated, std::string(text)};
}

std::optional<Unit> rate_unit(std::string_view period) {
  if (std::optional<Unit> unit = unit_among(rate_units, period)) return unit;
  const std::string word = heading_key(period);
  for (const std::string_view name : {"day", "shift", "week", "month", "year"}) {
    if (word == name || (word == "d" && name == "day") || (word == "wk" && name == "week")) {
      return Unit{.period = std::string(name)};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Unit> unit_named(std::string_view text, CellKind kind) {
  const std::string folded = folded_name(text);
  text = folded;
  text.remove_prefix(std::min(text.find_first_not_of("([ _"), text.size()));
  text = text.substr(0, text.find_last_not_of(")] ") + 1);
  if (text.starts_with("in ")) text.remove_prefix(3);
  if (kind == CellKind::time) return time_unit(text);
  if (kind == CellKind::duration) return unit_among(time_units, text);
  if (kind == CellKind::angle) return unit_among(angle_units, text);
  if (kind == CellKind::length) return unit_among(length_units, text);
  if (kind != CellKind::rate) return std::nullopt;
  for (const std::string_view per : {"per ", "/"}) {
    const std::size_t at = text.rfind(per);
    if (at != std::string_view::npos) return rate_unit(text.substr(at + per.size()));
  }
  return std::nullopt;
}

std::optional<Unit> unit_shown(const Rows& row, std::size_t position, CellKind kind) {
  if (!row.number(position)) return std::nullopt;
  const std::string_view shown = row.cell(position);
  const std::string_view suffix = shown.substr(shown.find_last_of("0123456789") + 1);
  return suffix.empty() ? std::nullopt : unit_named(suffix, kind);
}

bool is_blank(std::string_view cell) {
  cell = trimmed(cell);
  return cell.find_first_not_of("-()[]") == std::string_view::npos || cell == "\u2013" ||
         cell == "\u2014";
}

std::string heading_key(std::string_view text) {
  std::string key = folded_name(text);
  std::erase_if(key, [](unsigned char c) { return c < 0x80 && std::isalnum(c) == 0; });
  return key;
}

}  // namespace anchorsim
