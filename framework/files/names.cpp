#include "anchorsim/framework/files/names.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/models/spelling.hpp"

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

bool NameIndex::insert(const std::string& name, std::size_t value) {
  if (!names_.emplace(name, value).second) return false;
  const auto file_under = [&](Keys& keys, std::string key) {
    if (key == name) return;
    std::optional<std::size_t>& owner = keys.emplace(std::move(key), value).first->second;
    if (owner != value) owner.reset();
  };
  file_under(by_normal_name_, normal_name(name));
  file_under(by_narrow_name_, narrow_name(name));
  return true;
}

std::optional<std::size_t> NameIndex::exact(const std::string& name) const {
  const auto found = names_.find(name);
  return found == names_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::size_t> NameIndex::find(std::string_view name) const {
  if (const std::optional<std::size_t> same = exact(std::string(name))) return same;
  for (const auto& [keys, key] : {std::pair(&by_normal_name_, normal_name(name)),
                                  std::pair(&by_narrow_name_, narrow_name(name))}) {
    if (const std::optional<std::size_t> same = exact(key)) return same;
    if (const auto alike = keys->find(key); alike != keys->end()) return alike->second;
  }
  return std::nullopt;
}

std::string NameIndex::why_not_found(std::string_view name) const {
  if (by_narrow_name_.contains(narrow_name(name))) {
    return "could be any of several nodes, whose names differ only in how they are encoded; "
           "rename one";
  }
  std::vector<std::string> known;
  known.reserve(names_.size());
  for (const auto& entry : names_) known.push_back(entry.first);
  std::ranges::sort(known);
  return "is not in the layout" + did_you_mean(normal_name(name), known);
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
