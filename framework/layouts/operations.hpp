// What the free-text names of a fleet manager's operations say that a place is for.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// Whether the name of an operation or a kind of station speaks of charging.
bool is_charging_word(std::string_view word);
/// The same, or of parking.
bool is_parking_word(std::string_view word);
/// As stopCharging does, which a vehicle may do on its way out.
bool is_ending_word(std::string_view word);
inline bool starts_charging(std::string_view word) {
  return is_charging_word(word) && !is_ending_word(word);
}

/// The end of a demand that an operation such as "pick" or "Unload cargo" is. Nothing for others.
std::optional<Handles> handling_in(std::string_view word);
/// What a place with these operations serves. One whose name tells nothing could be either end.
Handles handling_in(std::span<const std::string> words);

}  // namespace anchorsim
