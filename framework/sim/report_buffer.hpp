// Collects the vehicles' reports, so that they reach the observers in batches.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "anchorsim/models/timetable.hpp"

namespace anchorsim::sim {

/// Observers run on the main stack, and a switch to it for every report would be slow.
class ReportBuffer {
 public:
  /// Calls `write(log)`, and counts what it appends to `log` as one report of this vehicle.
  template <class Write>
  void collect(VehicleId vehicle, Write write) {
    const std::size_t before = waypoints_.size();
    write(waypoints_);
    if (waypoints_.size() > before) reports_.push_back({vehicle, before, waypoints_.size()});
  }

  bool full() const { return waypoints_.size() >= batch_size; }

  /// Calls `read(vehicle, waypoints)` for each report in order, and empties the buffer.
  template <class Read>
  void drain(Read read) {
    for (const auto& [vehicle, begin, end] : reports_) {
      read(vehicle, std::span<const Waypoint>(waypoints_).subspan(begin, end - begin));
    }
    waypoints_.clear();
    reports_.clear();
  }

 private:
  static constexpr std::size_t batch_size = 4096;

  struct Report {
    VehicleId vehicle{};
    std::size_t begin = 0;  ///< In `waypoints_`.
    std::size_t end = 0;
  };

  TimePath waypoints_;
  std::vector<Report> reports_;
};

}  // namespace anchorsim::sim
