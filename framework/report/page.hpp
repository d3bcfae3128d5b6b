// Packs a report's data into its page. web/data.ts describes the data. Private to this room.
#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>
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

/// `file` is what the report is about; its folders are not shown. `notes` are warnings about it.
std::string page(std::string_view kind, const std::string& file,
                 const std::vector<std::string>& notes, Json data);

}  // namespace anchorsim::report
