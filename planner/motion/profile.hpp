// The fastest way over one stretch from one speed to another: speed up, cruise, brake.
#pragma once

#include <array>
#include <optional>

#include "anchorsim/models/fleet.hpp"

namespace anchorsim {

/// How fast a vehicle can gain and lose speed, in metres a second squared.
struct Rates {
  double up = 0;
  double down = 0;

  /// The distance in which it reaches `speed` from rest and stops again.
  double shortest_run(double speed) const { return speed * speed * (0.5 / up + 0.5 / down); }
  /// By how many seconds a run of `length` takes longer than it would at `speed` throughout.
  double delay(double length, double speed) const;
  /// Whether it can stop from `speed` within `room`, but for the rounding of speeds to floats.
  bool stops_within(double speed, double room) const {
    return speed * speed <= 2 * down * room * (1 + 1e-5);
  }
};

/// Absent if the fleet starts and stops at once.
std::optional<Rates> rates_of(const Fleet& fleet);

class Profile {
 public:
  /// A part with constant acceleration.
  struct Phase {
    double length = 0;
    double entry = 0;
    double exit = 0;

    double seconds() const { return length > 0 ? 2 * length / (entry + exit) : 0; }
  };

  /// `length` and `limit` must be above 0, and `exit` within reach of `entry`, but for rounding.
  Profile(double length, double limit, Rates rates, double entry, double exit);

  const std::array<Phase, 3>& phases() const { return phases_; }
  double seconds() const {
    return phases_[0].seconds() + phases_[1].seconds() + phases_[2].seconds();
  }
  double distance_after(double seconds) const;
  double speed_after(double distance) const;

 private:
  std::array<Phase, 3> phases_;
};

}  // namespace anchorsim
