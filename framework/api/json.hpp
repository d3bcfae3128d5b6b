// Helpers for each result's `to_json`. nlohmann-json is slow to compile, so no header includes
// this.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/explain/explanation.hpp"
#include "anchorsim/framework/study/study.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim::api {

/// Its keys keep their order, and a number that is not finite is written as null.
using Json = nlohmann::ordered_json;

/// Indented. Bytes that are not UTF-8 become U+FFFD.
inline std::string json_text(const Json& document) {
  return document.dump(2, ' ', false, Json::error_handler_t::replace);
}

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

/// An array of what `convert` makes of each item.
template <class Items, class Convert>
Json json_array(const Items& items, const Convert& convert) {
  Json array = Json::array();
  for (const auto& item : items) array.push_back(convert(item));
  return array;
}

/// Options are spelled as flags, so that every front end gives the same document.
inline Json messages_json(const std::vector<std::string>& messages) {
  return json_array(messages, [](const Message& message) { return message.spelled(); });
}

/// For `run` and `explain`.
Json stations_json(const Explanation& explanation, const Layout& layout);

// `sweep` and `compare` share these two.
Json estimate_json(const Estimate& figure);
Json sizing_json(const Study& study);

}  // namespace anchorsim::api
