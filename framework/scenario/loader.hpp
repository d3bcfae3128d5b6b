// Loads a scenario file, or many variants of one.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/framework/scenario/files.hpp"

namespace anchorsim {

struct DemandGenerator;
struct Draft;

/// How one run differs from the scenario file.
struct Variation {
  std::vector<std::string> settings;  ///< Overrides, each as "fleet.count=8".
  std::optional<std::uint64_t> seed;
  /// The ids of the stations, in place of `layout.stations` and its defaults. A demand for any
  /// other node is rejected.
  std::optional<std::vector<std::string>> stations;
  /// A study tries fleets of many sizes, so an event may name a vehicle that this one lacks.
  bool fleet_varies = false;
  /// Unless keys say otherwise, a table's numbers are seconds and its clocks never change.
  bool times_at_face_value = false;
};

/// Everything here throws InputError. The warnings of its scenarios are unspelled: see Message.
class ScenarioLoader {
 public:
  explicit ScenarioLoader(const std::filesystem::path& file);
  /// Loads from what files() gave earlier, and never from the disk.
  ScenarioLoader(const std::filesystem::path& file, StoredFiles stored);
  ~ScenarioLoader();

  /// From now on, errors in an override of `key` name this place instead of `--set`.
  void set_origin(const std::string& key, std::string place);

  /// A variation that differs from the last one only in its seed costs no more than its demands.
  Scenario load(const Variation& variation = {});

  /// All that is known before anchors and stations are chosen: see draft.hpp.
  Draft draft(const Variation& variation = {});

  /// The scenario's keys, with `extends` and the overrides applied. `study` is left to its reader.
  Yaml document(const std::vector<std::string>& settings = {});

  /// Reads every file that the scenario names under these overrides, without parsing layouts or
  /// demands. A file that cannot be read is left for load() to report.
  void read_files(const std::vector<std::string>& settings);
  /// Every file read so far, the scenario's own among them.
  const StoredFiles& files() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The demands that a run draws, before any is rejected. Throws InputError.
std::vector<Demand> generated_demands(const DemandGenerator& generator, const Site& site,
                                      const Fleet& fleet, std::uint64_t seed);

/// The same as `load`, but the warnings are unspelled.
Scenario load_unspelled(const std::filesystem::path& file, const LoadOptions& options);

}  // namespace anchorsim
