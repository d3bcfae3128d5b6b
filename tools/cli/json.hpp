// The documents that --json prints.
#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace anchorsim::cli {

/// A JSON value, held as its text:
/// `print_json(Json::object({{"ok", true}, {"names", names}}).add("gap", maybe_gap))`.
class Json {
 public:
  Json() = default;  ///< null
  Json(bool value);
  Json(double value);            ///< null unless finite.
  Json(std::string_view value);  ///< Bytes that are not UTF-8 become U+FFFD.
  Json(const std::string& value) : Json(std::string_view(value)) {}
  Json(const char* value) : Json(std::string_view(value)) {}
  template <std::integral Integer>
  Json(Integer value) : text_(std::to_string(value)) {}
  template <class T>
  Json(const std::optional<T>& value) : Json(value ? Json(*value) : Json()) {}
  template <class T>
  Json(const std::vector<T>& values) : Json(array()) {
    for (const T& value : values) push(value);
  }

  static Json array();
  static Json object(std::initializer_list<std::pair<std::string_view, Json>> members = {});

  /// Appends to an array.
  Json& push(const Json& value);
  /// Appends to an object. Members keep their order.
  Json& add(std::string_view key, const Json& value);

  const std::string& text() const { return text_; }

 private:
  void append(std::string_view item);

  std::string text_ = "null";
};

/// Prints the document, indented, on standard output.
void print_json(const Json& document);

}  // namespace anchorsim::cli
