#include "cli/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "cli/host.hpp"

namespace anchorsim::cli {

using Document = nlohmann::ordered_json;

Json::Json(bool value) : text_(value ? "true" : "false") {}

// These two are quick, since Python pays for them in each of many small runs.
Json::Json(double value) {
  if (!std::isfinite(value)) return;
  text_ = fmt::format("{}", value);
  if (text_.find_first_of(".e") == std::string::npos) text_ += ".0";
}

Json::Json(std::string_view value) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(value, is_plain)) {
    text_.assign(1, '"').append(value) += '"';
  } else {
    text_ = Document(value).dump(-1, ' ', false, Document::error_handler_t::replace);
  }
}

Json Json::array() {
  Json json;
  json.text_ = std::string{'[', ']'};
  return json;
}

Json Json::object(std::initializer_list<std::pair<std::string_view, Json>> members) {
  Json json;
  json.text_ = std::string{'{', '}'};
  for (const auto& [key, value] : members) json.add(key, value);
  return json;
}

Json& Json::push(const Json& value) {
  append(value.text_);
  return *this;
}

Json& Json::add(std::string_view key, const Json& value) {
  append(Json(key).text_ + ':' + value.text_);
  return *this;
}

void Json::append(std::string_view item) {
  const char bracket = text_.back();
  text_.pop_back();
  if (text_.size() > 1) text_ += ',';
  text_ += item;
  text_ += bracket;
}

void print_json(const Json& document) {
  if (Host* const host = Host::current()) return host->result(document.text());
  fmt::print("{}\n", Document::parse(document.text()).dump(2));
}

}  // namespace anchorsim::cli
