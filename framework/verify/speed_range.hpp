// The speeds that a vehicle can have had, given only when it passed which places.
#pragma once

#include "anchorsim/models/fleet.hpp"

namespace anchorsim::verifier {

struct Range {
  double low = 0;
  double high = 0;
};

/// What is known of the true motion between two waypoints.
struct Stint {
  Range metres;
  Range seconds;
  double top_speed = 0;
  /// The most metres by which it is ahead of a steady speed, or behind. 0 if that is not known.
  double stray = 0;
};

class Kinematics {
 public:
  /// Stands for a rate that has no limit: any speed is reached in much less than a tick.
  static constexpr double unlimited = 1e7;

  enum class Fault { none, speeding_up, braking };
  struct Outcome {
    Fault fault = Fault::none;
    Range speed;  ///< At the end, if there is no fault.
  };

  explicit Kinematics(const Fleet& fleet);

  double acceleration() const { return up_; }
  double deceleration() const { return down_; }

  /// Every speed at which a motion within the limits can end the stint, if it starts within
  /// `start`.
  Outcome after(Range start, const Stint& stint) const;
  /// The quickest that the stint can be driven from at most the speed `start`.
  double least_time(double start, const Stint& stint, bool to_rest) const;
  /// The highest speed within `metres` of a standstill. An unlimited rate needs no such allowance.
  double creep(double metres) const;

 private:
  double up_;
  double down_;
};

}  // namespace anchorsim::verifier
