// A study with its statistics: what was varied, and how each variant did.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/store/study_plan.hpp"
#include "anchorsim/framework/study/statistics.hpp"

namespace anchorsim {

struct VariantSummary {
  std::size_t variant = 0;  ///< Its position in StudyPlan::variants.
  std::size_t runs = 0;     ///< Finished, the failed ones included.
  std::size_t failed = 0;
  RunStatus status = RunStatus::ok;  ///< This and the reason are its first failed run's.
  std::string reason;
  bool overloaded = false;        ///< In at least half of its good runs.
  std::vector<Estimate> figures;  ///< Over its good runs: one for each of StudyPlan::figures.
  /// It rejects demands that a variant with other classes or batteries serves, so its figures are
  /// of less work. Only `summarise` sets this.
  bool rejects_more = false;
  std::string limiting_station;  ///< The one that most of its runs are limited by, if there is one.
};

struct Study {
  StudyPlan plan;
  RunRecords records;
  std::vector<VariantSummary> summaries;  ///< Of the variants that have a finished run, in order.

  /// Whether runs are missing, other than those that a search had no need of.
  bool unfinished() const;
};

/// Reads a study database, finished or not. Throws InputError.
Study read_study(const std::filesystem::path& file);

Study summarise(StudyPlan plan, RunRecords records);
VariantSummary summarise_variant(const StudyPlan& plan, const RunRecords& records,
                                 std::size_t variant);

/// The position of a figure, such as "service_time_mean", in StudyPlan::figures.
std::optional<std::size_t> find_figure(const StudyPlan& plan, std::string_view name);
/// The estimate of a figure by name, which has no samples if the study lacks it.
Estimate figure_of(const StudyPlan& plan, const VariantSummary& summary, std::string_view name);

/// "fleet.count=8, planner.anchor=home", leaving out the keys that `except` picks.
std::string variant_name(const StudyPlan& plan, std::size_t variant,
                         bool (*except)(std::string_view key) = nullptr);

}  // namespace anchorsim
