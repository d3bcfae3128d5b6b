// The disturbances that befall one vehicle. Each kind has a random stream of its own, so that a
// study's variants meet the same luck.
#pragma once

#include <optional>
#include <vector>

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/models/random.hpp"
#include "anchorsim/models/timetable.hpp"

namespace anchorsim::sim {

class Luck {
 public:
  /// `scenario` must outlive this.
  Luck(const Scenario& scenario, VehicleId vehicle);

  /// A stop that the scenario did not have at first.
  void add_stop(const Disturbances::Stop& stop);

  /// Counts time spent driving towards the random stops.
  void drive(Time time);
  /// Whether a stop has fallen due, which the vehicle then has to make.
  bool stop_due(Time now);
  /// The length of all the stops that have fallen due.
  Time take_stop();
  /// When the next timed stop falls due.
  std::optional<Time> next_stop() const;

  /// How long the handling takes that ends at `waypoint`.
  Time handling(const Waypoint& waypoint, Time mean) const;

 private:
  struct Stream {
    Disturbances::RandomStops stops;
    Random random;
    double driving_left = 0;  // Seconds.
  };

  const Scenario& scenario_;
  std::vector<Stream> streams_;
  std::vector<Disturbances::Stop> timed_;  // The latest first.
  Time due_;
};

}  // namespace anchorsim::sim
