// What the clocks of a place show, across its changes to and from summer time.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "anchorsim/framework/tables/dates.hpp"

namespace anchorsim {

/// A `local` time is what a clock shows, counted from 1970 as if it never changed.
class TimeZone {
 public:
  /// The moments at which clocks show one time. They differ in the hour that autumn repeats.
  struct Moments {
    Micros first;
    Micros second;
  };

  /// Nothing unless the system's database has this name, such as "Europe/Berlin".
  static std::optional<TimeZone> named(const std::string& name);
  /// A widely used zone whose clocks show both times twice, if there is one.
  static std::optional<TimeZone> that_repeats(Micros local, Micros other);

  const std::string& name() const { return name_; }
  /// Nothing for a time in the hour that spring skips.
  std::optional<Moments> moments(Micros local) const { return moments_(local); }

 private:
  std::string name_;
  std::function<std::optional<Moments>(Micros)> moments_;
};

/// Why TimeZone::named() found nothing. `setting` is how the user gave the name.
std::string unknown_time_zone(const std::string& name, const std::string& setting);

}  // namespace anchorsim
