#include "anchorsim/framework/files/yaml_spaces.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "anchorsim/framework/files/text.hpp"

namespace anchorsim {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 3> odd_spaces{
    {{"\u00A0", "a no-break space (U+00A0)"},
     {"\u202F", "a narrow no-break space (U+202F)"},
     {"\u3000", "a full-width space (U+3000)"}}};

bool is_among(char c, std::string_view marks) { return marks.find(c) != std::string_view::npos; }

/// Whether `test` holds for the text before and after some `space`.
template <class Test>
bool stands_so(std::string_view text, std::string_view space, const Test& test) {
  for (std::size_t at = 0; (at = text.find(space, at)) != std::string_view::npos; ++at) {
    if (test(text.substr(0, at), text.substr(at + space.size()))) return true;
  }
  return false;
}

}  // namespace

bool swallows_odd_space(std::string_view scalar, bool is_key) {
  const auto sets_apart = [is_key](std::string_view before, std::string_view after) {
    if (before.ends_with(':') || before == "-" || after.starts_with('#')) return true;
    if (before.empty() && !after.empty() && is_among(after.front(), "[{\"'")) return true;
    return is_key && (before.empty() || after.empty());
  };
  for (const auto& [space, name] : odd_spaces) {
    if (stands_so(scalar, space, sets_apart)) return true;
  }
  return false;
}

std::optional<OddSpace> find_odd_space(std::string_view text, std::size_t first_line,
                                       std::size_t last_line) {
  const auto matters = [](std::string_view before, std::string_view after) {
    return before.empty() || after.empty() || is_among(before.back(), " \t:-,[]{}\"'") ||
           is_among(after.front(), " :#,]}");
  };
  for (std::size_t number = 1; number <= last_line && !text.empty(); ++number) {
    std::string_view line = take_line(text);
    if (number < first_line || line.starts_with('#')) continue;
    line = line.substr(0, line.find(" #"));
    for (const auto& [space, name] : odd_spaces) {
      if (!stands_so(line, space, matters)) continue;
      return OddSpace{number, fmt::format("{} stands where a plain space is needed", name)};
    }
  }
  return std::nullopt;
}

}  // namespace anchorsim
