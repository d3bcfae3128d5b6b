// A run's log while it is only in memory.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "anchorsim/framework/run/progress.hpp"
#include "anchorsim/framework/sim/observers.hpp"
#include "anchorsim/framework/store/audit.hpp"
#include "anchorsim/framework/store/run_writer.hpp"

namespace anchorsim {

struct Recording {
  Recording() = default;
  explicit Recording(const Fleet& fleet);

  void add(VehicleId vehicle, std::span<const Waypoint> reached);
  /// Those that fill this recording, which must then stay where it is.
  sim::Observers observers(const Progress& progress = {});

  /// Gives the writer all that this holds, to which it may then be given more.
  void write_to(RunWriter& writer) const;
  /// The same audit as of its database.
  Audit audit(const Scenario& scenario, const MetricsOptions& options) const;

  Timetable timetable;
  std::vector<ChargeCurve> charges;  ///< Empty if no vehicle has a battery.
  std::vector<DemandId> cancelled;
  std::vector<std::optional<Time>> assigned;  ///< By demand, once the run is finished.
};

}  // namespace anchorsim
