// Reads a run database.
#pragma once

#include <filesystem>
#include <memory>

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/framework/store/database.hpp"
#include "anchorsim/framework/store/run_views.hpp"
#include "anchorsim/models/charge.hpp"
#include "anchorsim/models/timetable.hpp"

namespace anchorsim {

struct Explanation;

/// Every method throws InputError, naming the file, if it finds the file damaged.
class RunReader {
 public:
  /// Throws InputError if the file is missing, foreign, unfinished or of a newer format.
  explicit RunReader(const std::filesystem::path& file);
  RunReader(RunReader&&) noexcept;
  ~RunReader();

  /// The scenario as it was run.
  const Scenario& scenario() const;
  /// The demands that were cancelled in time.
  std::vector<DemandId> cancelled();
  /// By vehicle. Empty if the fleet has no batteries.
  std::vector<ChargeCurve> charges();
  /// By demand: when it was given to the vehicle that carried it. Empty before format 3.
  std::vector<std::optional<Time>> assigned();
  /// Whether the views of the explanation have their rows. An older run's are empty until `keep`
  /// fills them, which leaves the file as it is.
  bool has_explanation() const;
  void keep(const Explanation& explanation);
  /// Whether lifts' cabins took time to come. In the runs of format 1 they did not.
  bool cabins_travel() const;

  /// Replaces the contents of `batch` by the vehicle's next few waypoints: none at its path's end.
  void read(VehicleId vehicle, TimePath& batch, std::size_t most = 32);
  /// Makes `read` begin every path again.
  void rewind();
  /// One vehicle's whole path, wherever `read` has got to.
  TimePath path(VehicleId vehicle);
  /// The view's rows by this release's definition, whether or not the file has such a view.
  Statement rows(const RunView& view);

  /// Whether the file still holds what the run wrote. Reads all of it, unless it is just written.
  bool intact();

 private:
  friend class RunWriter;
  explicit RunReader(Database just_written);

  class Log;
  std::unique_ptr<Log> log_;
};

}  // namespace anchorsim
