// A run that its caller steps, and gives demands and events in the words of a scenario.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/run/recording.hpp"
#include "anchorsim/framework/run/run.hpp"
#include "anchorsim/framework/sim/simulation.hpp"

namespace anchorsim {

struct TwinResult {
  Scenario scenario;  ///< With all that it gained.
  Recording recording;
  Audit audit;
  PlanningTimes planning;

  /// Writes the run database. Throws InputError if the file exists and `force` is not set.
  void save(const std::filesystem::path& file, bool force) const;
};

/// What is said of sim::Simulation holds here, but a refusal by `release` or `happen` does no harm.
class Twin {
 public:
  Twin(Scenario scenario, Rules rules, Progress progress);
  ~Twin();

  /// For stepping and looking.
  sim::Simulation& simulation() { return simulation_; }

  /// Takes a `demands.list` of one item, and returns its id. Throws InputError if it is not for now
  /// or later, or the site cannot serve it.
  std::string release(const Yaml& list);
  /// Takes a document with one of `disturbances.events`. Throws InputError in the same way.
  void happen(const Yaml& document);

  TwinResult finish(const MetricsOptions& options);

 private:
  struct Readers;

  Readers& readers();
  void require_not_past(Time time, const Yaml& place) const;
  void hear(VehicleId vehicle, std::span<const Waypoint> reached);

  Scenario scenario_;
  Recording recording_;
  Progress progress_;
  std::size_t delivered_ = 0;
  std::unique_ptr<Readers> readers_;  ///< Made when first wanted.
  sim::Simulation simulation_;
};

}  // namespace anchorsim
