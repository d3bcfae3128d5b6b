// Keys by which to compare names, since Unicode has several ways to write one.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace anchorsim {

/// Equal for names that look the same: trimmed, with accents composed (NFC), and with a plain space
/// for each other kind.
std::string normal_name(std::string_view name);

/// That, with full-width and half-width letters at their usual width, and with no invisible ones.
std::string narrow_name(std::string_view name);

/// Equal for names that may have been meant as one: also without letter case, ligatures and the
/// like (NFKC_Casefold).
std::string folded_name(std::string_view name);

/// The position of `name` among a few: the same text, or else the same normal or narrow name.
std::optional<std::size_t> find_name(const std::vector<std::string>& names, std::string_view name);

bool is_utf8(std::string_view text);
std::string utf8_of(char32_t code_point);

}  // namespace anchorsim
