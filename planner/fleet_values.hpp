// The fleet as rules see it. A value that differs by class cannot be read for a fleet of several.
#pragma once

#include <cmath>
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

[[noreturn]] inline void throw_several_classes(const std::string& name) {
  throw std::invalid_argument(
      "fleet()." + name +
      " has no one value, since the fleet has several classes; read fleet().of(vehicle)." + name +
      " instead");
}

/// Reads as a `Value`, or throws std::invalid_argument if the fleet has several classes.
template <class Value>
class OneClassValue {
 public:
  OneClassValue(const Fleet& fleet, Value Fleet::*member, const char* name) : name_(name) {
    if (const auto only = only_class_of(fleet)) value_.emplace(fleet[*only].*member);
  }

  const Value& get() const {
    if (!value_) throw_several_classes(name_);
    return *value_;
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

/// The same for a number. It holds nothing but the number, so that `printf` too reads it rightly.
template <double Fleet::*member>
struct OneClassNumber {
  double number = NAN;

  operator double() const {
    if (std::isnan(number))
      throw_several_classes(member == &Fleet::speed ? "speed" : "corner_angle");
    return number;
  }
};

/// A Fleet whose members for one class are hidden by checked ones. `of(vehicle)` and `classes` give
/// each class's values.
struct FleetValues : Fleet {
  explicit FleetValues(const Fleet& fleet) : Fleet(fleet) {
    // Code that takes this as a plain Fleet gets past the checks, and must not see a likely speed.
    const auto only = only_class_of(fleet);
    Fleet::speed = speed.number = only ? fleet[*only].speed : NAN;
    Fleet::corner_angle = corner_angle.number = only ? fleet[*only].corner_angle : NAN;
  }

  OneClassNumber<&Fleet::speed> speed;
  OneClassNumber<&Fleet::corner_angle> corner_angle;
  OneClassValue<Time> load_time{*this, &Fleet::load_time, "load_time"};
  OneClassValue<Time> unload_time{*this, &Fleet::unload_time, "unload_time"};
  OneClassValue<std::optional<double>> acceleration{*this, &Fleet::acceleration, "acceleration"};
  OneClassValue<std::optional<double>> deceleration{*this, &Fleet::deceleration, "deceleration"};
  OneClassValue<std::optional<double>> turn_speed{*this, &Fleet::turn_speed, "turn_speed"};
  OneClassValue<bool> reverse{*this, &Fleet::reverse, "reverse"};
  OneClassValue<std::optional<double>> speed_loaded{*this, &Fleet::speed_loaded, "speed_loaded"};
  OneClassValue<std::optional<Battery>> battery{*this, &Fleet::battery, "battery"};
  OneClassValue<std::optional<double>> speed_reverse{*this, &Fleet::speed_reverse, "speed_reverse"};
  OneClassValue<std::optional<double>> max_turn{*this, &Fleet::max_turn, "max_turn"};
  OneClassValue<std::size_t> capacity{*this, &Fleet::capacity, "capacity"};
  OneClassValue<std::optional<Footprint>> footprint{*this, &Fleet::footprint, "footprint"};
  OneClassValue<std::optional<Footprint>> footprint_loaded{*this, &Fleet::footprint_loaded,
                                                           "footprint_loaded"};
};

}  // namespace anchorsim
