#include "anchorsim/framework/records/timetables/name_numbering.hpp"

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"

namespace anchorsim {
namespace {

std::string bare_spelling(std::string_view written) {
  const std::string name = folded_name(written);
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  std::string bare;
  for (const std::string_view word : split(name, " \t\n._-*`'\"")) {
    // "1-11" and "11-1" are not alike.
    if (!bare.empty() && is_digit(bare.back()) && is_digit(word.front())) bare += ' ';
    bare += word;
  }
  // Nor are the levels "-1" and "1".
  return name.starts_with('-') ? '-' + bare : bare;
}

}  // namespace

std::size_t NameNumbering::index(std::string_view name) {
  if (last_ >= names_.size() || names_[last_] != name) {
    const auto [entry, added] = indices_.try_emplace(normal_name(name), names_.size());
    if (added) names_.emplace_back(name);
    last_ = entry->second;
  }
  return last_;
}

std::optional<std::pair<std::string, std::string>> NameNumbering::look_alikes() const {
  std::unordered_map<std::string, const std::string*> seen;
  for (const std::string& name : names_) {
    const auto [entry, added] = seen.try_emplace(bare_spelling(name), &name);
    if (!added) return std::pair(*entry->second, name);
  }
  return std::nullopt;
}

}  // namespace anchorsim
