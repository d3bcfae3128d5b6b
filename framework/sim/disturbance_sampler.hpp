// Draws one vehicle's stops and handling times. Each kind of disturbance has its own random stream,
// so that the variants of a study get the same draws (common random numbers).
#pragma once

#include <optional>
#include <vector>

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/models/random.hpp"
#include "anchorsim/models/timetable.hpp"

namespace anchorsim::sim {

/// A time with this mean, and a standard deviation of `spread` times the mean.
Time varied_time(Time mean, double spread, Random& random);

class DisturbanceSampler {
 public:
  /// `scenario` must outlive this.
  DisturbanceSampler(const Scenario& scenario, VehicleId vehicle);

  /// Adds a timed stop to those that the scenario lists.
  void add_stop(const Disturbances::Stop& stop);

  /// Random stops fall due by the time spent driving, which this adds to.
  void add_driving_time(Time time);
  /// Whether a stop has fallen due, which the vehicle then has to make.
  bool stop_due(Time now);
  /// The total length of the stops that have fallen due. They are then no longer due.
  Time take_stop();
  std::optional<Time> next_timed_stop() const;
  /// When a stop is due, if the driving that has not been added yet began at `start` and goes on.
  Time next_stop_if_driving_from(Time start) const;

  /// The length of the loading or unloading that ends at `waypoint`.
  Time handling_time(const Waypoint& waypoint, Time mean) const;

 private:
  struct Stream {
    Disturbances::RandomStops stops;
    Random random;
    double driving_left = 0;  ///< Seconds of driving before its next stop.
  };

  const Scenario& scenario_;
  std::vector<Stream> streams_;
  std::vector<Disturbances::Stop> timed_;  ///< The latest first.
  Time due_;                               ///< The total length of the stops that are due.
};

}  // namespace anchorsim::sim
