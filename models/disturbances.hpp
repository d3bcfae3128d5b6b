// What goes wrong in a run. It happens to the vehicles; the dispatcher only hears of it.
#pragma once

#include <vector>

#include "anchorsim/models/ids.hpp"
#include "anchorsim/models/time.hpp"

namespace anchorsim {

struct Disturbances {
  /// The driving time between two stops, and the length of each, are exponential.
  struct RandomStops {
    double per_hour = 0;  ///< Of driving.
    double mean = 0;      ///< Seconds.
  };
  /// The vehicle brakes where it is, or ends its handling, and then stands.
  struct Stop {
    Time at;
    VehicleId vehicle{};
    Time duration;
  };
  /// Nobody enters a lane between the two nodes, either way, unless too near to stop short of it.
  struct Closure {
    Time at;
    NodeId from{};
    NodeId to{};
    Time duration;
  };
  /// Too late once loading has begun.
  struct Cancellation {
    Time at;
    DemandId demand{};
  };

  std::vector<RandomStops> random_stops;
  /// The standard deviation of load and unload times, as a share of their means.
  double handling = 0;
  std::vector<Stop> stops;
  std::vector<Closure> closures;
  std::vector<Cancellation> cancellations;

  bool can_make_late() const {
    return !random_stops.empty() || handling > 0 || !stops.empty() || !closures.empty();
  }
};

}  // namespace anchorsim
