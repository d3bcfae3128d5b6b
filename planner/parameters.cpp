#include "anchorsim/planner/parameters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>
#include <optional>
#include <stdexcept>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

using ParameterValue = Parameter::Value;

template <class Number>
std::optional<ParameterValue> parameter_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number number{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc{} || stop != end) return std::nullopt;
  return number;
}

std::optional<ParameterValue> parameter_boolean(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (text == "true" || text == "yes" || text == "on") return true;
  if (text == "false" || text == "no" || text == "off") return false;
  return std::nullopt;
}

ParameterValue read_parameter(const Parameter& parameter, const std::string& text) {
  std::optional<ParameterValue> value = text;
  std::string expected;
  if (std::holds_alternative<bool>(parameter.standard)) {
    value = parameter_boolean(text);
    expected = "true or false";
  } else if (std::holds_alternative<std::int64_t>(parameter.standard)) {
    value = parameter_number<std::int64_t>(text);
    expected = "a whole number";
  } else if (std::holds_alternative<double>(parameter.standard)) {
    value = parameter_number<double>(text);
    expected = "a number";
  }
  if (value && parameter.allows(*value)) return *value;
  const std::string range = parameter.range_text();
  throw InputError(fmt::format("parameter {} must be {}{}{}, not {}", in_quotes(parameter.name),
                               expected, range.empty() ? "" : ", ", range, in_quotes(text)));
}

[[noreturn]] void refuse_parameter(const std::string& name, const std::vector<Parameter>& all) {
  std::vector<std::string> names;
  names.reserve(all.size());
  for (const Parameter& parameter : all) names.push_back(parameter.name);
  std::string help = did_you_mean(name, names);
  if (names.empty()) help = "; the rule takes none";
  if (help.empty()) help = fmt::format("; the rule takes {}", fmt::join(names, ", "));
  throw InputError("unknown parameter " + in_quotes(name) + help);
}

template <class Type>
const Type& parameter_as(const std::map<std::string, ParameterValue>& values,
                         const std::string& name) {
  const auto found = values.find(name);
  if (found == values.end() || !std::holds_alternative<Type>(found->second)) {
    throw std::logic_error(fmt::format("it declares no {} parameter {}",
                                       Parameter{.standard = Type{}}.type_name(), in_quotes(name)));
  }
  return std::get<Type>(found->second);
}

}  // namespace

std::string Parameter::type_name() const {
  return std::array{"boolean", "integer", "number", "text"}.at(standard.index());
}

std::string Parameter::standard_text() const {
  return std::visit([](const auto& value) { return fmt::format("{}", value); }, standard);
}

std::string Parameter::range_text() const {
  if (std::isfinite(min) && std::isfinite(max)) return fmt::format("from {} to {}", min, max);
  if (std::isfinite(min)) return fmt::format("at least {}", min);
  if (std::isfinite(max)) return fmt::format("at most {}", max);
  return "";
}

bool Parameter::allows(const Value& value) const {
  const auto within = [this](double x) { return std::isfinite(x) && x >= min && x <= max; };
  if (const auto* real = std::get_if<double>(&value)) return within(*real);
  const auto* whole = std::get_if<std::int64_t>(&value);
  return whole == nullptr || within(static_cast<double>(*whole));
}

Parameters::Parameters(const std::vector<Parameter>& declared,
                       const std::map<std::string, std::string>& given) {
  for (const Parameter& parameter : declared) values_.emplace(parameter.name, parameter.standard);
  for (const auto& [name, text] : given) {
    const auto parameter = std::ranges::find(declared, name, &Parameter::name);
    if (parameter == declared.end()) refuse_parameter(name, declared);
    values_[name] = read_parameter(*parameter, text);
  }
}

bool Parameters::boolean(const std::string& name) const {
  return parameter_as<bool>(values_, name);
}

std::int64_t Parameters::integer(const std::string& name) const {
  return parameter_as<std::int64_t>(values_, name);
}

double Parameters::number(const std::string& name) const {
  const auto found = values_.find(name);
  if (found != values_.end() && std::holds_alternative<std::int64_t>(found->second)) {
    return static_cast<double>(integer(name));
  }
  return parameter_as<double>(values_, name);
}

Time Parameters::duration(const std::string& name) const {
  return Time::from_seconds(number(name));
}

const std::string& Parameters::text(const std::string& name) const {
  return parameter_as<std::string>(values_, name);
}

}  // namespace anchorsim
