// Writes the run database while the run goes.
#pragma once

#include <filesystem>
#include <memory>
#include <span>

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/framework/metrics/metrics.hpp"
#include "anchorsim/framework/store/background.hpp"
#include "anchorsim/framework/store/run_reader.hpp"
#include "anchorsim/models/timetable.hpp"

namespace anchorsim {

/// With two threads the other does the writing, and a failure to write may be thrown by a later
/// call.
class RunWriter {
 public:
  /// A log that is not kept: in memory while it is small, then in a nameless, unsynced file. The
  /// scenario must outlive the writer.
  explicit RunWriter(const Scenario& scenario, Threads threads = Threads::one);
  /// A log that appears as `file` on `finish`, and leaves nothing behind otherwise. Throws
  /// InputError at once if the file cannot be made, or exists and `force` is not set.
  RunWriter(const Scenario& scenario, const std::filesystem::path& file, bool force,
            Threads threads = Threads::one);
  RunWriter(RunWriter&&) noexcept;
  ~RunWriter();

  /// Logs a vehicle's next waypoints. Vehicles may come in any order.
  void add(VehicleId vehicle, std::span<const Waypoint> waypoints);

  /// Logs the next point of a vehicle's ChargeCurve.
  void add_charge(VehicleId vehicle, ChargePoint charge);

  /// Logs that a demand was cancelled in time.
  void cancel(DemandId demand);

  /// Logs when each demand was assigned, which ends the log, and lends a reader of it.
  RunReader& end_log(std::span<const std::optional<Time>> assigned);
  /// After `end_log`: adds what was made of the log, and completes the file. The writer is of no
  /// use afterwards.
  RunReader finish(const Metrics& metrics);

 private:
  class Log;
  class Desk;
  std::unique_ptr<Desk> desk_;
};

}  // namespace anchorsim
