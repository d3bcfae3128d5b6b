#include "anchorsim/framework/files/names.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include "anchorsim/framework/files/text.hpp"

namespace anchorsim {
namespace {

bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](unsigned char c) { return c < 0x80; });
}

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

utf8proc_int32_t with_plain_space(utf8proc_int32_t letter, void* /*data*/) {
  return utf8proc_category(letter) == UTF8PROC_CATEGORY_ZS ? ' ' : letter;
}

utf8proc_int32_t at_usual_width(utf8proc_int32_t letter, void* data) {
  const auto type = utf8proc_get_property(letter)->decomp_type;
  if (type != UTF8PROC_DECOMP_TYPE_WIDE && type != UTF8PROC_DECOMP_TYPE_NARROW) {
    return with_plain_space(letter, data);
  }
  std::array<utf8proc_int32_t, 4> usual{};
  const auto options = static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT);
  const auto count = utf8proc_decompose_char(letter, usual.data(), usual.size(), options, nullptr);
  return count == 1 ? usual[0] : letter;
}

/// What is not UTF-8, or is too long for a name, stays as it is: putting a long run of accents in
/// order takes quadratic time.
std::string composed(std::string_view name, int options, utf8proc_custom_func replace) {
  constexpr std::size_t longest_name = 1000;
  name = trimmed(name);
  if (name.size() > longest_name || is_ascii(name)) return std::string(name);
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t size = utf8proc_map_custom(
      bytes_of(name), std::ssize(name), &result,
      static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | options), replace,
      nullptr);
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  if (size < 0) return std::string(name);
  return std::string(trimmed({reinterpret_cast<char*>(result), static_cast<std::size_t>(size)}));
}

}  // namespace

std::string normal_name(std::string_view name) { return composed(name, 0, with_plain_space); }

std::string narrow_name(std::string_view name) {
  return composed(name, UTF8PROC_IGNORE, at_usual_width);
}

std::string folded_name(std::string_view name) {
  return lower_case(
      composed(name, UTF8PROC_IGNORE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD, with_plain_space));
}

std::optional<std::size_t> find_name(const std::vector<std::string>& names, std::string_view name) {
  auto found = std::ranges::find(names, name);
  for (const auto key_of : {normal_name, narrow_name}) {
    if (found == names.end()) found = std::ranges::find(names, key_of(name), key_of);
  }
  if (found == names.end()) return std::nullopt;
  return static_cast<std::size_t>(found - names.begin());
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    utf8proc_int32_t letter = 0;
    const utf8proc_ssize_t size = utf8proc_iterate(bytes_of(text), std::ssize(text), &letter);
    if (size < 0) return false;
    text.remove_prefix(static_cast<std::size_t>(size));
  }
  return true;
}

std::string utf8_of(char32_t code_point) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code_point), bytes.data());
  return {bytes.begin(), bytes.begin() + size};
}

}  // namespace anchorsim
