#include "anchorsim/framework/study/study.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "anchorsim/framework/store/study_database.hpp"
#include "anchorsim/framework/study/ladders.hpp"

namespace anchorsim {
namespace {

bool decides_who_can_carry(std::string_view key) {
  return key.starts_with("fleet.classes") || key.starts_with("fleet.battery") ||
         key.ends_with(".chargers");
}

void mark_those_that_reject_more(Study& study) {
  const StudyPlan& plan = study.plan;
  if (std::ranges::none_of(plan.keys, decides_who_can_carry)) return;
  std::vector<VariantSummary*> whole(plan.variants.size());
  for (VariantSummary& summary : study.summaries) {
    if (summary.failed == 0 && summary.runs == plan.replications) whole[summary.variant] = &summary;
  }
  const auto rejected = [&](std::size_t variant) {
    return whole[variant] == nullptr
               ? HUGE_VAL
               : figure_of(plan, *whole[variant], "rejected").mean.value_or(0);
  };
  for (const std::vector<std::size_t>& rivals : variants_alike(plan, decides_who_can_carry)) {
    const double fewest = rejected(std::ranges::min(rivals, {}, rejected));
    for (const std::size_t variant : rivals) {
      if (whole[variant] != nullptr) whole[variant]->rejects_more = rejected(variant) > fewest;
    }
  }
}

}  // namespace

bool Study::unfinished() const {
  const std::size_t variants = plan.search ? summaries.size() : plan.variants.size();
  return records.empty() || records.size() < variants * plan.replications;
}

Study read_study(const std::filesystem::path& file) {
  StudyDatabase database(file, Database::Access::read);
  StudyPlan plan = database.plan();
  RunRecords records = database.records(plan);
  return summarise(std::move(plan), std::move(records));
}

Study summarise(StudyPlan plan, RunRecords records) {
  Study study{std::move(plan), std::move(records), {}};
  for (std::size_t variant = 0; variant < study.plan.variants.size(); ++variant) {
    VariantSummary summary = summarise_variant(study.plan, study.records, variant);
    if (summary.runs > 0) study.summaries.push_back(std::move(summary));
  }
  mark_those_that_reject_more(study);
  return study;
}

VariantSummary summarise_variant(const StudyPlan& plan, const RunRecords& records,
                                 std::size_t variant) {
  VariantSummary summary{.variant = variant};
  std::vector<std::vector<double>> samples(plan.figures.size());
  std::map<std::string, std::size_t> limited_by;
  for (std::size_t replication = 0; replication < plan.replications; ++replication) {
    const auto found = records.find(plan.run_of(variant, replication));
    if (found == records.end()) continue;
    const RunRecord& record = found->second;
    ++summary.runs;
    if (2 * ++limited_by[record.limiting_station] > plan.replications)
      summary.limiting_station = record.limiting_station;
    if (record.status != RunStatus::ok && summary.failed++ == 0) {
      summary.status = record.status;
      summary.reason = record.reason;
    }
    for (std::size_t i = 0; i < record.figures.size(); ++i) {
      if (record.figures[i]) samples[i].push_back(*record.figures[i]);
    }
  }
  for (const std::vector<double>& of_figure : samples)
    summary.figures.push_back(estimate(of_figure));
  summary.overloaded = figure_of(plan, summary, "overloaded").mean.value_or(0) >= 0.5;
  return summary;
}

std::optional<std::size_t> find_figure(const StudyPlan& plan, std::string_view name) {
  for (std::size_t i = 0; i < plan.figures.size(); ++i) {
    if (plan.figures[i].name == name) return i;
  }
  return std::nullopt;
}

Estimate figure_of(const StudyPlan& plan, const VariantSummary& summary, std::string_view name) {
  const std::optional<std::size_t> figure = find_figure(plan, name);
  return figure ? summary.figures[*figure] : Estimate{};
}

std::string variant_name(const StudyPlan& plan, std::size_t variant,
                         bool (*except)(std::string_view key)) {
  std::string name;
  for (std::size_t i = 0; i < plan.keys.size(); ++i) {
    if (except != nullptr && except(plan.keys[i])) continue;
    if (!name.empty()) name += ", ";
    name += plan.keys[i] + '=' + plan.variants[variant].values[i];
  }
  return name;
}

}  // namespace anchorsim
