// Packs a report's data into its page. web/data.ts describes the data. Private to this room.
#pragma once

#include <cstdint>
#include <functional>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace anchorsim::report {

using Json = nlohmann::json;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

/// An array of what `field`, a function or a member, gives for each item.
template <class Items, class Field>
Json column(const Items& items, Field field) {
  Json values = Json::array();
  for (const auto& item : items) values.push_back(std::invoke(field, item));
  return values;
}

/// Collects whole numbers as the difference of each from the one before, which compresses well.
class Differences {
 public:
  void add(std::int64_t value) { steps_.push_back(value - std::exchange(last_, value)); }
  /// Call once, after the last number.
  Json take() { return std::move(steps_); }

 private:
  Json steps_ = Json::array();
  std::int64_t last_ = 0;
};

/// Without padding, which browsers do not need.
std::string base64(std::string_view bytes);

/// `file` is what the report is about; its folders are not shown. `notes` are warnings about it.
std::string page(std::string_view kind, const std::string& file,
                 const std::vector<std::string>& notes, Json data);

}  // namespace anchorsim::report
