// The command `sweep`: a what-if study, on this machine or on Slurm.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/api/inputs.hpp"
#include "anchorsim/framework/api/outputs.hpp"

namespace anchorsim::api {

struct SweepRequest {
  std::filesystem::path scenario;
  std::vector<std::string> settings;  ///< Overrides, each as "fleet.speed=2".
  std::vector<std::string> vary;      ///< Each as "fleet.count=4..8,12".
  std::vector<std::string> targets;   ///< Each as "service_time_p95 <= 600".
  std::optional<std::size_t> replications;
  std::optional<double> warmup;
  std::optional<double> timeout;  ///< Real seconds for each run.
  RuleSources rules;
  std::optional<std::size_t> jobs;
  std::filesystem::path output;
  std::filesystem::path report;
  bool force = false;

  bool slurm = false;
  std::string partition;
  std::string account;
  std::string time;
  std::vector<std::string> sbatch;  ///< Any other options of sbatch, such as "--mem=4G".
  std::optional<std::size_t> pack;
  /// The words that start the anchorsim program on a node of the cluster.
  std::vector<std::string> program;
};

/// Variants that fail are no failure of the study, as long as some run is good.
enum class SweepStatus {
  done,
  unsafe,       ///< The verifier found a violation in some run.
  infeasible,   ///< Every variant is bad input.
  failed,       ///< No run is good, for some other reason.
  interrupted,  ///< The same request, without `force`, goes on from the runs that are stored.
};

/// What to tell the user of the statuses `infeasible` and `failed`.
inline constexpr const char* no_good_run = "no run of the study succeeded";

struct SweepResult {
  SweepStatus status = SweepStatus::done;
  Study study;
  std::vector<std::string> failures;  ///< The warnings that said why variants failed.
  std::filesystem::path database;
  double seconds = 0;      ///< The real time that the command took.
  double run_seconds = 0;  ///< The real time inside its runs, summed over the workers.
  ReportFile report;
};

/// It forks, so call it with no threads but those of Python rules.
SweepResult sweep(const SweepRequest& request, Observer& observer);
std::string to_json(const SweepResult& result);
void write_report(const SweepResult& result, Observer& observer);

/// One task of a sweep on Slurm.
struct SweepTaskRequest {
  std::filesystem::path stem;  ///< The start of the names of the job array's files.
  std::optional<std::size_t> task;
  std::optional<double> timeout;
  RuleSources rules;
};

void sweep_task(const SweepTaskRequest& request);

}  // namespace anchorsim::api
