#include "anchorsim/models/spelling.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <numeric>
#include <utility>

namespace anchorsim {
namespace {

constexpr std::size_t longest_shown = 100;

/// Without these, a message would show two names that look the same.
constexpr std::array<std::pair<std::string_view, std::string_view>, 5> unseen_letters{
    {{"\u00A0", "<no-break space>"},
     {"\u202F", "<no-break space>"},
     {"\u200B", "<zero-width space>"},
     {"\uFEFF", "<byte-order mark>"},
     {"\u00AD", "<soft hyphen>"}}};

/// Levenshtein's distance, ignoring letter case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto fold = [](char c) { return std::tolower(static_cast<unsigned char>(c)); };
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::size_t replace = diagonal + (fold(letter) == fold(b[j]) ? 0 : 1);
      diagonal = row[j + 1];
      row[j + 1] = std::min({replace, row[j] + 1, diagonal + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string in_quotes(std::string_view text) {
  std::size_t shown = std::min(text.size(), longest_shown);
  const auto continues_a_letter = [](char c) { return (static_cast<unsigned char>(c) >> 6U) == 2; };
  while (shown > 0 && shown < text.size() && continues_a_letter(text[shown])) --shown;
  std::string result = "\"";
  for (const char c : text.substr(0, shown)) {
    result += std::iscntrl(static_cast<unsigned char>(c)) != 0 ? '?' : c;
  }
  for (const auto& [letter, name] : unseen_letters) {
    for (std::size_t at = 0; (at = result.find(letter, at)) != std::string::npos;) {
      result.replace(at, letter.size(), name);
    }
  }
  return result + (shown < text.size() ? "...\"" : "\"");
}

std::string count_of(std::size_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string first_few(const std::vector<std::string>& names, std::size_t few) {
  const std::size_t shown = names.size() <= few + 1 ? names.size() : few;
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == names.size() ? " and " : ", ";
    text += in_quotes(names[i]);
  }
  if (shown < names.size()) text += " and " + std::to_string(names.size() - shown) + " more";
  return text;
}

std::string did_you_mean(std::string_view word, const std::vector<std::string>& known) {
  if (word.size() > longest_shown) return "";
  const std::string* nearest = nullptr;
  std::size_t least = std::max<std::size_t>(2, word.size() / 2) + 1;
  for (const std::string& name : known) {
    if (name.size() >= word.size() + least) continue;
    const std::size_t distance = edit_distance(word, name);
    if (distance < least) {
      least = distance;
      nearest = &name;
    }
  }
  return nearest == nullptr ? "" : "; did you mean " + in_quotes(*nearest) + "?";
}

}  // namespace anchorsim
