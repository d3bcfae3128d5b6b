// What a study database holds: all that is needed to make each run, and what came of the runs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/scenario/files.hpp"

namespace anchorsim {

/// One combination of the varied values.
struct Variant {
  std::vector<std::string> values;      ///< One for each of StudyPlan::keys, as `--set` takes it.
  std::uint64_t seed = 1;               ///< Of its first replication. Each later one has the next.
  std::optional<std::size_t> stations;  ///< A position in StudyPlan::station_sets.
};

struct FigureName {
  std::string name;
  std::string unit;
};

/// Tells whether a plugin is still the one that a study ran with. The code itself is not stored.
struct PluginMark {
  std::string name;
  std::string digest;
};

/// A run's position, from 0. Replications are outermost, so adding some renumbers nothing. Users
/// see runs, variants and replications counted from 1.
using RunIndex = std::size_t;

struct StudyPlan {
  static constexpr std::size_t max_variants = 100'000;
  static constexpr std::size_t max_runs = 1'000'000;

  std::string program;   ///< The version that made the runs.
  std::string scenario;  ///< The scenario's file name, a key of `files`.
  StoredFiles files;
  std::vector<PluginMark> plugins;
  std::vector<std::string> settings;  ///< Overrides for all variants, each as "fleet.speed=2".
  std::vector<std::string> keys;      ///< What is varied.
  std::vector<Variant> variants;
  std::vector<std::vector<std::string>> station_sets;
  std::size_t replications = 1;
  double warmup = 0;
  std::vector<FigureName> figures;
  std::vector<std::string> targets;  ///< Each as "service_time_p95 <= 600".
  /// The fleets are all those that the site has anchors for, and are run only until one is enough.
  bool search = false;
  /// Set for a study of format 1, which took the times in its tables so: see Variation.
  bool times_at_face_value = false;
  /// The real seconds that one run may take. It is not stored: each sweep of a study sets its own.
  std::optional<double> timeout;

  std::size_t runs() const { return variants.size() * replications; }
  RunIndex run_of(std::size_t variant, std::size_t replication) const {
    return replication * variants.size() + variant;
  }
  std::size_t variant_of(RunIndex run) const { return run % variants.size(); }
  std::size_t replication_of(RunIndex run) const { return run / variants.size(); }
  std::uint64_t seed_of(RunIndex run) const {
    return variants[variant_of(run)].seed + replication_of(run);
  }
};

enum class RunStatus : std::uint8_t {
  ok,
  infeasible,  ///< The variant is bad input, as when the site has too few anchors for its fleet.
  unsafe,      ///< The verifier found a violation.
  failed,      ///< A rule or the program threw, or the time ran out.
  crashed,     ///< Its process died, or Slurm lost it.
};

/// The enumerator's name.
std::string_view name_of(RunStatus status);
std::optional<RunStatus> run_status_named(std::string_view name);

struct RunRecord {
  RunStatus status = RunStatus::ok;
  std::string reason;                          ///< Unless the status is ok.
  std::vector<std::optional<double>> figures;  ///< One for each of StudyPlan::figures, if ok.
  std::string limiting_station;                ///< If the run's explanation names one.
};

/// The runs that are finished.
using RunRecords = std::map<RunIndex, RunRecord>;

}  // namespace anchorsim
