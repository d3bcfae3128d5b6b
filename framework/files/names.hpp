// Keys by which to compare names, since Unicode has several ways to write one.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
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

/// The same search among many names, each of which stands for the number of a node.
class NameIndex {
 public:
  /// False, and no change, if exactly this name is there.
  bool insert(const std::string& name, std::size_t value);

  std::optional<std::size_t> exact(const std::string& name) const;
  /// A name that is as like two others finds neither.
  std::optional<std::size_t> find(std::string_view name) const;
  /// Why find() did not find it, as `is not in the layout; did you mean "Dock-7"?`
  std::string why_not_found(std::string_view name) const;

 private:
  /// Nothing for a key that stands for several numbers.
  using Keys = std::unordered_map<std::string, std::optional<std::size_t>>;

  std::unordered_map<std::string, std::size_t> names_;
  /// Only of the names that are not their own keys.
  Keys by_normal_name_;
  Keys by_narrow_name_;
};

bool is_utf8(std::string_view text);
std::string utf8_of(char32_t code_point);

}  // namespace anchorsim
