// Drives a timetable with delays, in its own order and never ahead of its times.
#pragma once

#include <vector>

#include "anchorsim/framework/verify/track_order.hpp"

namespace anchorsim::verifier {

/// What delays the vehicles in one run. Times are in seconds.
class DelaySource {
 public:
  virtual ~DelaySource() = default;

  /// How long a vehicle's next handling takes.
  virtual double handling(VehicleId vehicle, double mean) = 0;
  /// When a vehicle that is free to stop from `ready`, and to drive from `cleared`, has made its
  /// stops and sets off. It then drives for `driving` seconds.
  virtual double departure(VehicleId vehicle, double ready, double cleared, double driving) = 0;
};

/// When each vehicle ends its last move, or minus infinity if it makes none.
std::vector<double> drive_late(const TrackOrder& order, std::size_t vehicles, DelaySource& delays);

}  // namespace anchorsim::verifier
