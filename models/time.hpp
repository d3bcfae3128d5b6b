// Time as a whole number of ticks, so that comparisons are exact and runs repeat.
#pragma once

#include <compare>
#include <cstdint>

namespace anchorsim {

/// A moment, counted from the start of the run, or a duration. A tick is a millisecond.
class Time {
 public:
  static constexpr std::int64_t ticks_per_second = 1000;
  /// The latest time that input may name: about 31 years.
  static constexpr double max_seconds = 1e9;

  constexpr Time() = default;
  constexpr explicit Time(std::int64_t ticks) : ticks_(ticks) {}

  /// Rounds up to a tick. Throws InputError unless `seconds` is within `max_seconds` of zero.
  static Time from_seconds(double seconds);
  /// Later than any moment of a run, and small enough that adding two of them cannot overflow.
  static constexpr Time forever() { return Time(std::int64_t{1} << 54); }
  static constexpr Time tick() { return Time(1); }

  constexpr std::int64_t ticks() const { return ticks_; }
  constexpr double seconds() const { return static_cast<double>(ticks_) / ticks_per_second; }

  constexpr Time& operator+=(Time other) { return *this = *this + other; }
  constexpr Time& operator-=(Time other) { return *this = *this - other; }
  friend constexpr Time operator+(Time a, Time b) { return Time(a.ticks_ + b.ticks_); }
  friend constexpr Time operator-(Time a, Time b) { return Time(a.ticks_ - b.ticks_); }
  friend constexpr Time operator-(Time a) { return Time(-a.ticks_); }
  friend constexpr bool operator==(Time a, Time b) { return a.ticks_ == b.ticks_; }
  friend constexpr std::strong_ordering operator<=>(Time a, Time b) {
    return a.ticks_ <=> b.ticks_;
  }

 private:
  std::int64_t ticks_ = 0;
};

}  // namespace anchorsim
