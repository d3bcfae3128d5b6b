// A YAML or JSON document whose values know where they were written, for error messages.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace anchorsim {

/// An immutable value: cheap to copy. Scalars stay as written, so `007` is still "007". Each
/// accessor throws an InputError that names the file, the line and the key if the value is missing
/// or of the wrong kind.
class Yaml {
 public:
  static constexpr std::size_t max_bytes = std::size_t{128} << 20U;
  static constexpr std::size_t max_depth = 64;
  static constexpr std::size_t max_values = 10'000'000;
  static constexpr std::size_t max_aliased_values = 1'000'000;  ///< That aliases expand to.

  /// Parses decoded text. Throws InputError for bad syntax, a repeated key or a limit passed.
  static Yaml parse(std::string_view text, const std::string& file);
  /// The same for text that is not from a file: errors cite `place`, and no line.
  static Yaml parse_argument(std::string_view text, const std::string& place);

  /// False for a key that is absent or null.
  explicit operator bool() const { return kind_ != Kind::null; }
  bool is_scalar() const { return kind_ == Kind::scalar; }
  bool is_list() const { return kind_ == Kind::list; }
  bool is_map() const { return kind_ == Kind::map; }

  /// The value of a key of this map. One that is absent is null, as are all keys of a null.
  Yaml operator[](std::string_view key) const;
  /// The items of this list. A null has none.
  std::span<const Yaml> items() const;
  /// The values of this map in the order written, each with its key(). A null has none.
  std::span<const Yaml> entries() const;
  /// The key that this value, or the list that holds it, stands under.
  const std::string& key() const { return key_; }
  /// Refuses any other key of this map, and suggests the nearest of these.
  void allow_only(const std::vector<std::string>& keys) const;

  const std::string& text() const;
  double number() const;  ///< Finite.
  double number(double least, double most) const;
  double positive(double most) const;
  std::int64_t integer(std::int64_t least, std::int64_t most) const;
  bool boolean() const;
  /// The position of this word among `words`, in any letter case. `otherwise` is for the message:
  /// another form that the value could have had.
  std::size_t one_of(const std::vector<std::string>& words, std::string_view otherwise = {}) const;

  std::string text_or(std::string_view fallback) const;
  double number_or(double fallback) const { return *this ? number() : fallback; }
  bool boolean_or(bool fallback) const { return *this ? boolean() : fallback; }

  std::string file() const { return file_ ? *file_ : std::string(); }
  std::size_t line() const { return line_; }
  /// Throws InputError as "file:line: message".
  [[noreturn]] void fail(std::string_view message) const;
  /// Throws InputError as `file:line: "key" must be <wanted>, not <this value>`.
  [[noreturn]] void fail_expecting(std::string_view wanted) const;

  /// This map, or null, with `key` set to `value`; a null value removes the key.
  Yaml with(std::string_view key, Yaml value) const;
  /// This list, or null, with other items.
  Yaml with_items(std::vector<Yaml> items) const;
  /// A scalar, or a null, with this value's key and place.
  Yaml with_text(std::string text) const;
  Yaml with_none() const;

  /// On one line, as YAML that parses back to the same value.
  std::string dump() const;

 private:
  friend class YamlBuilder;
  enum class Kind : std::uint8_t { null, scalar, list, map };

  std::span<const Yaml> children() const;
  Yaml with_children(Kind kind, std::vector<Yaml> children) const;

  std::string key_;
  std::string text_;
  std::shared_ptr<const std::vector<Yaml>> children_;
  std::shared_ptr<const std::string> file_;
  std::uint32_t line_ = 0;
  Kind kind_ = Kind::null;
};

/// `text` as a YAML scalar that any reader takes for that text: bare if safe, else in quotes.
std::string yaml_text(std::string_view text);

}  // namespace anchorsim
