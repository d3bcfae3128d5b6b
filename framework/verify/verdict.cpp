#include "anchorsim/framework/verify/verdict.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace anchorsim {

std::string_view name_of(ViolationKind kind) {
  constexpr std::array<std::string_view, 19> names{
      "separation", "zone",         "speed",   "lane",     "direction",  "path",  "demand",
      "altered",    "acceleration", "turn",    "no_wait",  "closure",    "class", "battery",
      "lift",       "wall",         "heading", "capacity", "buffer_full"};
  return names.at(index_of(kind));
}

std::string describe(const std::vector<Violation>& violations, std::size_t most) {
  std::string text;
  for (std::size_t i = 0; i < std::min(most, violations.size()); ++i) {
    text += fmt::format("{}: {}\n", name_of(violations[i].kind), violations[i].message);
  }
  if (violations.size() > most) text += fmt::format("and {} more\n", violations.size() - most);
  return text;
}

}  // namespace anchorsim
