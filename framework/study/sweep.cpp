#include "anchorsim/framework/study/sweep.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <span>

#include "anchorsim/framework/study/sizing.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

/// A search tries this many fleets at a time, however many workers it has, so that which runs are
/// made does not depend on the machine.
constexpr std::size_t fleets_at_a_time = 4;
constexpr std::chrono::milliseconds local_merge_interval(250);
constexpr std::chrono::milliseconds slurm_merge_interval(1000);

/// A variant's runs come together, so that a worker loads it once.
std::vector<RunIndex> unfinished_runs(const OpenStudy& study,
                                      std::span<const std::size_t> variants) {
  std::vector<RunIndex> runs;
  for (const std::size_t variant : variants) {
    for (std::size_t replication = 0; replication < study.plan().replications; ++replication) {
      runs.push_back(study.plan().run_of(variant, replication));
    }
  }
  return study.unfinished(std::move(runs));
}

/// More vehicles can make things worse, so a search goes up from one and skips no size.
std::vector<RunIndex> next_rungs(const OpenStudy& study, std::span<const std::size_t> ladder) {
  const auto is_enough = [&](const VariantSummary& summary) {
    return meets_targets(study.plan(), summary);
  };
  std::vector<VariantSummary> tried;
  while (!ladder.empty() && !crowded_in_vain(study.plan(), tried)) {
    const auto rungs = ladder.first(std::min(fleets_at_a_time, ladder.size()));
    if (std::vector<RunIndex> runs = unfinished_runs(study, rungs); !runs.empty()) return runs;
    for (const std::size_t variant : rungs) {
      if (is_enough(tried.emplace_back(summarise_variant(study.plan(), study.records(), variant))))
        return {};
    }
    ladder = ladder.subspan(rungs.size());
  }
  return {};
}

std::vector<RunIndex> next_runs(const OpenStudy& study) {
  std::vector<RunIndex> runs;
  for (const std::vector<std::size_t>& ladder : fleet_ladders(study.plan())) {
    const auto more =
        study.plan().search ? next_rungs(study, ladder) : unfinished_runs(study, ladder);
    runs.insert(runs.end(), more.begin(), more.end());
  }
  return runs;
}

void check_sweep_options(const SweepOptions& options) {
  if (options.jobs && (*options.jobs < 1 || *options.jobs > SweepOptions::max_jobs)) {
    throw InputError(
        fmt::format("{} must be from 1 to {}", Message::option("jobs"), SweepOptions::max_jobs));
  }
  std::error_code absent;
  const std::filesystem::file_status output = std::filesystem::status(options.output, absent);
  if (exists(output) && !is_regular_file(output)) {
    throw InputError(options.output.string() + ": a study must be kept in an ordinary file");
  }
  if (!options.slurm) return;
  if (options.slurm->pack == 0U) throw InputError(Message::option("pack") + " must be at least 1");
  SlurmQueue::check_options(options.slurm->sbatch);
}

std::vector<std::string> failures_of(const Study& study) {
  std::vector<std::string> failures;
  for (const VariantSummary& summary : study.summaries) {
    if (summary.failed == 0) continue;
    const std::string name = variant_name(study.plan, summary.variant);
    failures.push_back(name.empty() ? summary.reason : name + ": " + summary.reason);
  }
  return failures;
}

/// Makes the reasons what the database has.
void spell_reasons(Study& study) {
  for (auto& [run, record] : study.records) record.reason = Message(record.reason).spelled();
  for (VariantSummary& each : study.summaries) each.reason = Message(each.reason).spelled();
}

}  // namespace

StudyOutcome run_study(const StudyPlan& plan, const Registry& registry,
                       const SweepOptions& options) {
  check_sweep_options(options);
  const Notify notify = options.notify ? options.notify : [](const std::string&) {};
  const auto interrupted = [&] { return options.interrupted && options.interrupted(); };
  OpenStudy study(options.output, plan, options.force, notify, interrupted);
  if (options.on_start) options.on_start();
  if (!study.records().empty()) {
    notify(fmt::format("{} holds {} finished runs of this study; going on from there",
                       options.output.string(), study.records().size()));
  }

  std::size_t total = 0;
  auto next_merge = std::chrono::steady_clock::now();
  const Watcher watcher = [&] {
    if (std::chrono::steady_clock::now() >= next_merge) {
      study.merge();
      next_merge = std::chrono::steady_clock::now() +
                   (options.slurm ? slurm_merge_interval : local_merge_interval);
      if (options.progress) options.progress("runs", study.records().size(), total);
    }
    return !interrupted();
  };

  std::vector<RunIndex> runs = next_runs(study);
  for (; !runs.empty() && !interrupted(); runs = next_runs(study)) {
    const std::size_t before = study.records().size();
    total = before + runs.size();
    if (options.slurm) {
      SlurmCluster(study, registry, *options.slurm, options.jobs.value_or(0), watcher, notify)
          .work_through(runs);
    } else {
      work_through(plan, registry, runs, options.jobs.value_or(available_cores()),
                   ResultWriter(study.folder().fresh_stem() + ".results"), watcher);
    }
    study.merge();
    if (study.records().size() == before && !interrupted()) {
      throw std::runtime_error(options.output.string() +
                               ": the workers' results have gone missing");
    }
  }
  Study result = summarise(plan, study.take_records());
  const bool stored = study.store_all(result.summaries);
  std::vector<std::string> failures = failures_of(result);
  spell_reasons(result);
  return {std::move(result), std::move(failures), stored && runs.empty(), study.run_seconds()};
}

}  // namespace anchorsim
