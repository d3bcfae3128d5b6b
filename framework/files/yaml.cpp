#include "anchorsim/framework/files/yaml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

std::span<const Yaml> Yaml::children() const {
  return children_ ? std::span<const Yaml>(*children_) : std::span<const Yaml>();
}

std::span<const Yaml> Yaml::items() const {
  if (*this && !is_list()) fail_expecting("a list");
  return children();
}

std::span<const Yaml> Yaml::entries() const {
  if (*this && !is_map()) fail_expecting("keys with values");
  return children();
}

Yaml Yaml::operator[](std::string_view key) const {
  for (const Yaml& entry : entries()) {
    if (entry.key_ == key) return entry;
  }
  Yaml absent = with_none();
  absent.key_ = key;
  return absent;
}

void Yaml::allow_only(const std::vector<std::string>& keys) const {
  for (const Yaml& entry : entries()) {
    if (std::find(keys.begin(), keys.end(), entry.key_) != keys.end()) continue;
    std::string advice = did_you_mean(entry.key_, keys);
    if (advice.empty()) advice = fmt::format("; the keys are {}", fmt::join(keys, ", "));
    entry.fail(fmt::format("unknown key {}{}{}", in_quotes(entry.key_),
                           key_.empty() ? "" : " in " + in_quotes(key_), advice));
  }
}

const std::string& Yaml::text() const {
  if (!is_scalar()) fail_expecting("a single value");
  if (is_garbled(text_)) fail(why_garbled(text_));
  return text_;
}

std::string Yaml::text_or(std::string_view fallback) const {
  return *this ? text() : std::string(fallback);
}

double Yaml::number() const {
  const std::optional<double> value = parse_number(text_);
  if (!value) fail_expecting("a finite number");
  return *value;
}

double Yaml::number(double least, double most) const {
  const double value = number();
  if (value < least || value > most) fail_expecting(fmt::format("from {} to {}", least, most));
  return value;
}

double Yaml::positive(double most) const {
  const double value = number();
  if (value <= 0 || value > most) fail_expecting(fmt::format("above 0 and at most {}", most));
  return value;
}

std::int64_t Yaml::integer(std::int64_t least, std::int64_t most) const {
  std::optional<std::int64_t> value = parse_integer(text_);
  if (!value) {
    // Scripts write whole numbers as 4.0 or 1e3.
    const std::optional<double> real = parse_number(text_);
    if (real && std::abs(*real) < 0x1p53 && std::floor(*real) == *real) {
      value = static_cast<std::int64_t>(*real);
    }
  }
  if (!value || *value < least || *value > most) {
    fail_expecting(fmt::format("a whole number from {} to {}", least, most));
  }
  return *value;
}

bool Yaml::boolean() const {
  const std::string word = lower_case(text_);
  if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
  if (word == "false" || word == "no" || word == "off" || word == "0") return false;
  fail_expecting("true or false");
}

std::size_t Yaml::one_of(const std::vector<std::string>& words, std::string_view otherwise) const {
  const auto found = std::find(words.begin(), words.end(), lower_case(text_));
  if (found == words.end()) {
    fail_expecting(fmt::format("one of {}{}{}", fmt::join(words, ", "),
                               otherwise.empty() ? "" : ", or ", otherwise));
  }
  return static_cast<std::size_t>(found - words.begin());
}

void Yaml::fail(std::string_view message) const { fail_at(file(), line_, message); }

void Yaml::fail_expecting(std::string_view wanted) const {
  const std::string subject = key_.empty() ? "the document" : in_quotes(key_);
  if (!*this) fail(fmt::format("{} is {}", subject, key_.empty() ? "empty" : "missing"));
  const std::string found = is_scalar() ? in_quotes(text_)
                            : is_list() ? "a list"
                                        : "keys with values";
  fail(fmt::format("{} must be {}, not {}", subject, wanted, found));
}

Yaml Yaml::with_children(Kind kind, std::vector<Yaml> children) const {
  Yaml result = with_none();
  result.kind_ = kind;
  result.children_ = std::make_shared<const std::vector<Yaml>>(std::move(children));
  return result;
}

Yaml Yaml::with(std::string_view key, Yaml value) const {
  const std::span<const Yaml> old = entries();
  std::vector<Yaml> changed(old.begin(), old.end());
  auto place = std::find_if(changed.begin(), changed.end(),
                            [&](const Yaml& entry) { return entry.key_ == key; });
  if (place != changed.end()) place = changed.erase(place);
  // A map that is made for the sake of one value stands where that value was written.
  Yaml self = *this || !value.file_ ? *this : value;
  self.key_ = key_;
  if (value) {
    value.key_ = key;
    if (value.is_list()) value = value.with_items({value.items().begin(), value.items().end()});
    changed.insert(place, std::move(value));
  }
  return self.with_children(Kind::map, std::move(changed));
}

Yaml Yaml::with_items(std::vector<Yaml> items) const {
  for (Yaml& item : items) item.key_ = key_;
  return with_children(Kind::list, std::move(items));
}

Yaml Yaml::with_text(std::string text) const {
  Yaml result = with_none();
  result.kind_ = Kind::scalar;
  result.text_ = std::move(text);
  return result;
}

Yaml Yaml::with_none() const {
  Yaml result;
  result.key_ = key_;
  result.file_ = file_;
  result.line_ = line_;
  return result;
}

std::string Yaml::dump() const {
  if (!*this) return "null";
  if (is_scalar()) return parse_number(text_) && trimmed(text_) == text_ ? text_ : yaml_text(text_);
  std::string result(1, is_map() ? '{' : '[');
  for (const Yaml& child : children()) {
    if (result.size() > 1) result += ", ";
    if (is_map()) result.append(yaml_text(child.key_)).append(": ");
    result += child.dump();
  }
  return result + (is_map() ? '}' : ']');
}

std::string yaml_text(std::string_view text) {
  constexpr std::array<std::string_view, 9> keywords{"null", "true", "false", "yes", "no",
                                                     "on",   "off",  "y",     "n"};
  const auto is_safe = [](unsigned char c) {
    return c < 0x80 && (std::isalnum(c) != 0 || c == '_' || c == '-' || c == '.');
  };
  if (!text.empty() && std::isalpha(static_cast<unsigned char>(text.front())) != 0 &&
      std::all_of(text.begin(), text.end(), is_safe) &&
      std::find(keywords.begin(), keywords.end(), lower_case(text)) == keywords.end()) {
    return std::string(text);
  }
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') result += '\\';
    if (static_cast<unsigned char>(c) < ' ' || c == '\x7F') {
      result += fmt::format("\\u{:04X}", static_cast<int>(c));
    } else {
      result += c;
    }
  }
  return result + '"';
}

}  // namespace anchorsim
