// A station serves one vehicle at a time: when each is taken, and how long one more would wait.
#pragma once

#include <vector>

#include "anchorsim/plugins/assignment/candidates.hpp"

namespace anchorsim::builtin {

/// A demand that waits for room at a station is not looked at again sooner than this.
constexpr Time least_deferral(Time::ticks_per_second);

/// Keeps its memory from one decision to the next. A fleet that takes no time to load or unload
/// has no queues, but for those in front of an obstacle.
class Queues {
 public:
  /// Rebuilds the bookings from the plans, leaving out vehicles that may give their demands up.
  void read(const View& view, std::span<const Offer> offers);
  /// Adds what is planned for the vehicle.
  void book_plan(const View& view, VehicleId vehicle);
  /// Adds a demand that the vehicle would reach at `arrival`.
  void book(const View& view, VehicleId vehicle, const Demand& demand, const Trip& trip,
            Time arrival);

  bool empty() const { return used_.empty() && !obstructed_; }
  /// Whether anybody is due at one of the demand's stations.
  bool touch(const View& view, const Demand& demand) const;
  /// How long the vehicle would stand in line at both stations, and on its way.
  Time wait(const View& view, VehicleId vehicle, const Demand& demand, const Trip& trip,
            Time arrival) const;
  /// The part of that which is for closed lanes and broken-down vehicles.
  Time wait_for_obstacles(const View& view, VehicleId vehicle, const Demand& demand,
                          Time arrival) const;
  /// The longest wait that is worth sending a vehicle for. One in line keeps a station busy.
  Time allowance() const { return allowance_; }

 private:
  struct Booking {
    Time ready;  // When the vehicle could be there, with no other traffic.
    Time begin;
    Time end;
    VehicleId vehicle{};
  };
  struct Opening {
    Time time = Time::forever();
    NodeId station{};
  };

  void add(NodeId station, const Booking& booking);
  Time opening(NodeId station, VehicleId vehicle, Time arrival, Time stay) const;
  Opening first_opening(std::span<const NodeId> stations, VehicleId vehicle, Time arrival,
                        Time stay) const;

  bool obstructed_ = false;
  Time changeover_;
  Time allowance_;                              // 0 if there are no queues.
  std::vector<std::vector<Booking>> bookings_;  // By node, in order of time.
  std::vector<NodeId> used_;
  std::vector<StationVisit> visits_;
};

}  // namespace anchorsim::builtin
