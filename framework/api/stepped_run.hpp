// A run that its caller steps, and to which it may add demands and events.
#pragma once

#include <optional>

#include "anchorsim/framework/api/loaded_run.hpp"
#include "anchorsim/framework/twin/live_input.hpp"

namespace anchorsim::api {

struct DemandEvent {
  Time time;
  std::string kind;  ///< "release", "pickup" or "delivery".
  DemandId demand{};
  std::string id;
  std::optional<VehicleId> vehicle;  ///< These two are absent for a release.
  std::optional<NodeId> station;
};

/// What is said of sim::Simulation holds here. The log is in memory until the run is finished.
class SteppedRun {
 public:
  /// Waits at time 0. The scenario need have no `demands`. `observer` must outlive this.
  SteppedRun(RunRequest request, Observer& observer);

  sim::Simulation& simulation() { return simulation_; }
  LiveInput& input() { return input_ ? *input_ : input_.emplace(simulation_); }

  /// What has happened since the last call, in order of time.
  std::vector<DemandEvent> take_events();

  // These two throw InputError and change nothing, so that the run can go on after a refusal.

  /// The time to give to `advance`, unless it is in the past.
  Time time_ahead(double seconds) const;
  /// Call before `finish`: the output may have been taken since the run began.
  void require_output() const { require_run_output(request_); }

  /// Runs to the end, and writes the output if there is one.
  RunResult finish();

 private:
  RunRequest request_;
  Observer& observer_;
  LoadedRun loaded_;
  Recording recording_;
  sim::Simulation simulation_;
  std::optional<LiveInput> input_;
  std::size_t releases_taken_ = 0;
  std::vector<std::size_t> waypoints_taken_;  ///< By vehicle.
};

}  // namespace anchorsim::api
