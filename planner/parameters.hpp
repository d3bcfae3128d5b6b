// The settings that a rule takes from the scenario: their types, defaults and ranges.
#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <string>
#include <variant>
#include <vector>

#include "anchorsim/models/time.hpp"

namespace anchorsim {

/// One setting, as in `{.name = "patience", .standard = 900.0, .summary = "...", .min = 0}`.
struct Parameter {
  using Value = std::variant<bool, std::int64_t, double, std::string>;

  std::string name;
  Value standard;  ///< The default, whose type is the parameter's: write 1.0 for a real number.
  std::string summary;
  double min = -std::numeric_limits<double>::infinity();
  double max = std::numeric_limits<double>::infinity();

  /// "boolean", "integer", "number" or "text".
  std::string type_name() const;
  /// The default, as a scenario would write it.
  std::string standard_text() const;
  /// Such as "from 0 to 10" or "at least 1". Empty if any value will do.
  std::string range_text() const;
  /// Whether the value is finite and in range. Booleans and text always are.
  bool allows(const Value& value) const;
};

/// A checked value for each parameter of a rule. Asking for a parameter that the rule did not
/// declare, or as another type, throws std::logic_error.
class Parameters {
 public:
  /// Throws InputError for an unknown name, or a value of the wrong type or out of range.
  Parameters(const std::vector<Parameter>& declared,
             const std::map<std::string, std::string>& given);

  bool boolean(const std::string& name) const;
  std::int64_t integer(const std::string& name) const;
  /// A number or an integer.
  double number(const std::string& name) const;
  /// A number of seconds.
  Time duration(const std::string& name) const;
  const std::string& text(const std::string& name) const;

  const std::map<std::string, Parameter::Value>& values() const { return values_; }

 private:
  std::map<std::string, Parameter::Value> values_;
};

}  // namespace anchorsim
