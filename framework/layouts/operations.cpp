#include "anchorsim/framework/layouts/operations.hpp"

#include "anchorsim/framework/files/text.hpp"

namespace anchorsim {
namespace {

bool starts_with_any(std::string_view word, std::initializer_list<std::string_view> starts) {
  const std::string lower = lower_case(trimmed(word));
  return std::ranges::any_of(starts,
                             [&](std::string_view start) { return lower.starts_with(start); });
}

bool contains(std::string_view word, std::string_view part) {
  return lower_case(word).find(part) != std::string::npos;
}

}  // namespace

bool is_charging_word(std::string_view word) {
  return contains(word, "charg") && !contains(word, "discharg");
}

bool is_parking_word(std::string_view word) {
  return is_charging_word(word) || contains(word, "park");
}

bool is_ending_word(std::string_view word) {
  return starts_with_any(word, {"stop", "end", "finish", "leave", "un"});
}

std::optional<Handles> handling_in(std::string_view word) {
  const bool gives = starts_with_any(word, {"pick", "load"});
  if (!gives && !starts_with_any(word, {"drop", "unload"})) return std::nullopt;
  // As in "Load/unload" and "pickAndDrop".
  const std::string_view rest = trimmed(word).substr(4);
  if (gives ? contains(rest, "drop") || contains(rest, "unload") || contains(rest, "place")
            : contains(rest, "pick"))
    return Handles::both;
  return gives ? Handles::pickup : Handles::dropoff;
}

Handles handling_in(std::span<const std::string> words) {
  const auto end_of = [](const std::string& word) {
    return handling_in(word).value_or(Handles::both);
  };
  if (words.empty()) return Handles::both;
  const Handles first = end_of(words.front());
  return std::ranges::all_of(words, [&](const auto& word) { return end_of(word) == first; })
             ? first
             : Handles::both;
}

}  // namespace anchorsim
