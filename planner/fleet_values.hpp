// The fleet as rules see it. A value that differs by class cannot be read for a fleet of several.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>

#include "anchorsim/models/fleet.hpp"

namespace anchorsim {

/// The class of all the vehicles. Absent if they are of several.
inline std::optional<ClassId> only_class_of(const Fleet& fleet) {
  if (fleet.classes.empty()) return ClassId{};
  const ClassId first = fleet.class_of(VehicleId{});
  return fleet[first].count == fleet.count ? std::optional(first) : std::nullopt;
}

/// Reads as a `Value`, or throws std::invalid_argument if the fleet has several classes.
template <class Value>
class OneClassValue {
 public:
  OneClassValue(const Fleet& fleet, Value Fleet::*member, const char* name) : name_(name) {
    if (const auto only = only_class_of(fleet)) value_.emplace(fleet[*only].*member);
  }

  const Value& get() const {
    if (value_) return *value_;
    throw std::invalid_argument(std::string("fleet().") + name_ +
                                " has no one value, since the fleet has several classes; read "
                                "fleet().of(vehicle)." +
                                name_ + " instead");
  }
  operator const Value&() const { return get(); }

  // The members of a Time and of a std::optional. Each compiles only where `Value` has it.
  auto seconds() const { return get().seconds(); }
  auto ticks() const { return get().ticks(); }
  explicit operator bool() const requires std::is_class_v<Value> { return get().has_value(); }
  bool has_value() const { return get().has_value(); }
  const auto& value() const { return get().value(); }
  auto value_or(auto fallback) const { return get().value_or(fallback); }
  const auto& operator*() const { return *get(); }
  const auto* operator->() const { return &*get(); }

 private:
  std::optional<Value> value_;
  const char* name_;
};

/// A Fleet whose members for one class are hidden by checked ones. `of(vehicle)` and `classes` give
/// each class's values.
struct FleetValues : Fleet {
  explicit FleetValues(const Fleet& fleet) : Fleet(fleet) {}

  OneClassValue<double> speed{*this, &Fleet::speed, "speed"};
  OneClassValue<Time> load_time{*this, &Fleet::load_time, "load_time"};
  OneClassValue<Time> unload_time{*this, &Fleet::unload_time, "unload_time"};
  OneClassValue<std::optional<double>> acceleration{*this, &Fleet::acceleration, "acceleration"};
  OneClassValue<std::optional<double>> deceleration{*this, &Fleet::deceleration, "deceleration"};
  OneClassValue<std::optional<double>> turn_speed{*this, &Fleet::turn_speed, "turn_speed"};
  OneClassValue<double> corner_angle{*this, &Fleet::corner_angle, "corner_angle"};
  OneClassValue<bool> reverse{*this, &Fleet::reverse, "reverse"};
  OneClassValue<std::optional<double>> speed_loaded{*this, &Fleet::speed_loaded, "speed_loaded"};
  OneClassValue<std::optional<Battery>> battery{*this, &Fleet::battery, "battery"};
};

}  // namespace anchorsim
