#include "anchorsim/framework/study/compare.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr std::size_t max_comparisons = 100'000;

using RunsBySeed = std::map<std::uint64_t, const RunRecord*>;

RunsBySeed good_runs(const Study& study, std::size_t variant) {
  RunsBySeed runs;
  for (std::size_t replication = 0; replication < study.plan.replications; ++replication) {
    const RunIndex run = study.plan.run_of(variant, replication);
    const auto found = study.records.find(run);
    if (found != study.records.end() && found->second.status == RunStatus::ok) {
      runs.emplace(study.plan.seed_of(run), &found->second);
    }
  }
  return runs;
}

struct FigureColumn {
  const RunsBySeed& runs;
  std::size_t figure = 0;

  std::optional<double> at(std::uint64_t seed) const {
    const auto found = runs.find(seed);
    return found == runs.end() ? std::nullopt : found->second->figures[figure];
  }

  /// With `partner`, only of the seeds for which that has a figure too.
  std::vector<double> samples(const FigureColumn* partner) const {
    std::vector<double> values;
    for (const auto& [seed, record] : runs) {
      const std::optional<double> value = record->figures[figure];
      if (value && (partner == nullptr || partner->at(seed))) values.push_back(*value);
    }
    return values;
  }
};

std::optional<Difference> difference_of(const FigureName& figure, const FigureColumn& a,
                                        const FigureColumn& b, bool paired) {
  const std::vector<double> of_a = a.samples(paired ? &b : nullptr);
  std::vector<double> of_b = b.samples(paired ? &a : nullptr);
  if (of_a.empty() || of_b.empty()) return std::nullopt;
  Difference difference{figure, estimate(of_a).mean.value_or(0), estimate(of_b).mean.value_or(0)};
  if (paired) {
    for (std::size_t i = 0; i < of_b.size(); ++i) of_b[i] -= of_a[i];
    difference.change = estimate(of_b);
  } else {
    difference.change = unpaired_difference(of_a, of_b);
  }
  return difference;
}

/// The variant's values of these keys, all of which the study varies.
std::vector<std::string> values_at(const StudyPlan& plan, std::size_t variant,
                                   const std::vector<std::string>& keys) {
  std::vector<std::string> values;
  for (const std::string& key : keys) {
    const auto position = std::find(plan.keys.begin(), plan.keys.end(), key) - plan.keys.begin();
    values.push_back(plan.variants[variant].values[position]);
  }
  return values;
}

}  // namespace

std::string_view name_of(Evidence evidence) {
  constexpr std::array<std::string_view, 4> names{"higher", "lower", "none", "untested"};
  return names.at(static_cast<std::size_t>(evidence));
}

Evidence Difference::evidence() const {
  // The same sum taken in another order is no difference.
  if (std::abs(b - a) <= 1e-9 * std::abs(a)) return Evidence::none;
  if (!change.low || !change.high) return Evidence::untested;
  if (*change.low > 0) return Evidence::higher;
  return *change.high < 0 ? Evidence::lower : Evidence::none;
}

const Difference* Comparison::find(std::string_view figure) const {
  const auto found = std::find_if(differences.begin(), differences.end(),
                                  [&](const Difference& one) { return one.figure.name == figure; });
  return found == differences.end() ? nullptr : &*found;
}

Comparison compare_variants(const Study& a, const VariantSummary& of_a, const Study& b,
                            const VariantSummary& of_b) {
  Comparison comparison{{variant_name(a.plan, of_a.variant), of_a.overloaded},
                        {variant_name(b.plan, of_b.variant), of_b.overloaded}};
  const RunsBySeed runs_a = good_runs(a, of_a.variant);
  const RunsBySeed runs_b = good_runs(b, of_b.variant);
  for (const auto& [seed, record] : runs_a) comparison.pairs += runs_b.count(seed);
  if (comparison.pairs < 2) comparison.pairs = 0;
  for (std::size_t in_a = 0; in_a < a.plan.figures.size(); ++in_a) {
    const FigureName& figure = a.plan.figures[in_a];
    const std::optional<std::size_t> in_b = find_figure(b.plan, figure.name);
    if (!in_b) continue;
    if (auto found = difference_of(figure, {runs_a, in_a}, {runs_b, *in_b}, comparison.pairs > 0)) {
      comparison.differences.push_back(std::move(*found));
    }
  }
  return comparison;
}

std::vector<Comparison> compare_within(const Study& study, const std::string& key) {
  std::vector<std::string> others = study.plan.keys;
  if (std::erase(others, key) == 0) {
    throw InputError(Message::option("by") + ": the study does not vary " + in_quotes(key) +
                     did_you_mean(key, others));
  }
  std::vector<Comparison> comparisons;
  std::map<std::vector<std::string>, const VariantSummary*> baselines;
  for (const VariantSummary& summary : study.summaries) {
    if (summary.failed == summary.runs) continue;
    const auto [baseline, is_new] =
        baselines.emplace(values_at(study.plan, summary.variant, others), &summary);
    if (!is_new) comparisons.push_back(compare_variants(study, *baseline->second, study, summary));
  }
  return comparisons;
}

std::vector<Comparison> compare_studies(const Study& a, const Study& b) {
  std::vector<std::string> shared;
  if (a.summaries.size() > 1 && b.summaries.size() > 1) {
    shared = a.plan.keys;
    std::erase_if(shared, [&](const std::string& key) {
      return std::count(b.plan.keys.begin(), b.plan.keys.end(), key) == 0;
    });
  }
  std::multimap<std::vector<std::string>, const VariantSummary*> of_a;
  for (const VariantSummary& summary : a.summaries) {
    of_a.emplace(values_at(a.plan, summary.variant, shared), &summary);
  }
  std::vector<Comparison> comparisons;
  for (const VariantSummary& summary : b.summaries) {
    const auto [first, last] = of_a.equal_range(values_at(b.plan, summary.variant, shared));
    for (auto match = first; match != last; ++match) {
      comparisons.push_back(compare_variants(a, *match->second, b, summary));
    }
    if (comparisons.size() > max_comparisons) {
      throw InputError("the studies have too many pairs of variants: vary the same keys in both");
    }
  }
  if (comparisons.empty()) throw InputError("the studies have no finished variant in common");
  return comparisons;
}

}  // namespace anchorsim
