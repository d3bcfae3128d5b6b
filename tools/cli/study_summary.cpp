#include "cli/study_summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/study/figure_text.hpp"
#include "anchorsim/framework/study/sizing.hpp"
#include "anchorsim/framework/study/study_csv.hpp"
#include "anchorsim/framework/study/target.hpp"
#include "cli/console.hpp"

namespace anchorsim::cli {
namespace {

constexpr std::size_t most_verdicts = 12;

std::string estimate_text(const Estimate& figure) {
  if (!figure.mean) return "-";
  const std::string mean = figure_text(*figure.mean, *figure.mean);
  return figure.high ? mean + " ± " + figure_text(*figure.high - *figure.mean, *figure.mean) : mean;
}

std::string heading_of(const FigureName& figure) {
  return figure.unit.empty() ? figure.name : fmt::format("{} ({})", figure.name, figure.unit);
}

std::vector<std::size_t> shown_figures(const StudyPlan& plan) {
  std::vector<std::string> names{std::string(headline_figure), "service_time_p95", "throughput",
                                 "utilisation"};
  for (const std::string& text : plan.targets)
    names.push_back(Target::parse(text, plan.figures).figure);
  std::vector<std::size_t> shown;
  for (const std::string& name : names) {
    const std::optional<std::size_t> figure = find_figure(plan, name);
    if (figure && std::count(shown.begin(), shown.end(), *figure) == 0) shown.push_back(*figure);
  }
  return shown;
}

std::string remark_on(const StudyPlan& plan, const VariantSummary& summary) {
  std::string remark = summary.overloaded ? "overloaded  " : "";
  if (const double rejected = figure_of(plan, summary, "rejected").mean.value_or(0); rejected > 0) {
    remark += fmt::format("{:.0f} rejected  ", std::ceil(rejected));
  }
  const Standing standing = standing_of(plan, summary);
  if (standing != Standing::unjudged) remark += fmt::format("{}  ", name_of(standing));
  if (summary.failed == 0) return std::string(trimmed(remark));
  if (summary.failed < summary.runs)
    remark += fmt::format("{} of {} ", summary.failed, summary.runs);
  return remark + std::string(name_of(summary.status));
}

void print_variants(const Study& study) {
  const StudyPlan& plan = study.plan;
  const std::vector<std::size_t> shown = shown_figures(plan);
  std::vector<std::vector<std::string>> rows{plan.keys};
  for (const std::size_t figure : shown) rows.back().push_back(heading_of(plan.figures[figure]));
  for (const VariantSummary& summary : study.summaries) {
    std::vector<std::string>& row = rows.emplace_back();
    for (const std::string& value : plan.variants[summary.variant].values)
      row.push_back(plain_value(value));
    for (const std::size_t figure : shown) row.push_back(estimate_text(summary.figures[figure]));
    row.push_back(remark_on(plan, summary));
  }
  print_table(rows);
  const auto varies = [&](const VariantSummary& summary) {
    return std::any_of(summary.figures.begin(), summary.figures.end(),
                       [](const Estimate& figure) { return figure.low != figure.high; });
  };
  const auto all_failed = [](const VariantSummary& summary) {
    return summary.failed == summary.runs;
  };
  if (std::ranges::all_of(study.summaries, all_failed)) return;
  if (plan.replications > 1 &&
      std::none_of(study.summaries.begin(), study.summaries.end(), varies)) {
    fmt::print("The replications came out alike, so the intervals say nothing of other demands.\n");
  } else if (plan.replications > 1) {
    fmt::print("Means of {} replications, ± the half-width of their 95% intervals.\n",
               plan.replications);
  } else {
    fmt::print("One run of each variant, so no intervals: see --replications.\n");
  }
  if (std::any_of(study.summaries.begin(), study.summaries.end(),
                  [](const VariantSummary& summary) { return summary.overloaded; })) {
    fmt::print("An overloaded fleet cannot keep up, so its times grow with the run's length.\n");
  }
  if (std::ranges::any_of(study.summaries, &VariantSummary::rejects_more)) {
    fmt::print(
        "A fleet that rejects demands which another serves has less work, and meets no target.\n");
  }
}

std::string evidence_text(Evidence evidence) {
  if (evidence == Evidence::untested) return "";
  return evidence == Evidence::none ? "no evidence of a difference"
                                    : std::string(name_of(evidence));
}

void print_comparison(const Comparison& comparison) {
  print_table({{"A:", comparison.a.name}, {"B:", comparison.b.name}});
  std::vector<std::vector<std::string>> rows{{"", "A", "B", "B - A", "95% interval", ""}};
  for (const Difference& difference : comparison.differences) {
    const double scale = std::max(std::abs(difference.a), std::abs(difference.b));
    if (difference.a == difference.b && difference.change.low == difference.change.high) {
      const std::string both = figure_text(difference.a, scale == std::floor(scale) ? 0 : scale);
      rows.push_back({heading_of(difference.figure), both, both, "0", "", "same"});
      continue;
    }
    rows.push_back({heading_of(difference.figure), figure_text(difference.a, scale),
                    figure_text(difference.b, scale),
                    figure_text(difference.b - difference.a, difference.b - difference.a),
                    interval_text(difference.change), evidence_text(difference.evidence())});
  }
  if (!comparison.differences.empty()) print_table(rows);
  const std::string pairing =
      comparison.pairs > 0 ? fmt::format(", over {} paired replications", comparison.pairs) : "";
  fmt::print("B against A{}: {}.\n", pairing, verdict_on(comparison));
}

/// A line for each answer. Empty if the study has no target.
std::vector<std::string> sizing_lines(const Study& study) {
  const std::vector<Sizing> sizings = size_fleets(study);
  std::vector<std::string> lines;
  for (const Sizing& sizing : sizings) {
    const std::string others = variant_name(study.plan, sizing.variant, is_size_key);
    lines.push_back(others.empty() ? sizing.message : others + ": " + sizing.message);
  }
  if (std::ranges::any_of(sizings, &Sizing::lower_bound)) lines.emplace_back(lower_bound_note);
  return lines;
}

}  // namespace

void print_study(const Study& study) {
  const StudyPlan& plan = study.plan;
  print_variants(study);
  std::vector<std::string> answers = sizing_lines(study);
  if (plan.targets.empty() && !plan.keys.empty() && plan.replications > 1 &&
      study.summaries.size() <= most_verdicts) {
    for (const Comparison& comparison : compare_within(study, plan.keys.front())) {
      answers.push_back(fmt::format("{} against {}: {}.", comparison.b.name, comparison.a.name,
                                    verdict_on(comparison)));
    }
  }
  if (!answers.empty()) fmt::print("\n");
  for (const std::string& answer : answers) fmt::print("{}\n", one_line(answer));
}

void print_comparisons(const api::CompareResult& result) {
  for (const Comparison& comparison : result.comparisons) {
    if (&comparison != result.comparisons.data()) fmt::print("\n");
    print_comparison(comparison);
  }
  for (const auto& [file, study] : result.studies) {
    const std::vector<std::string> lines = sizing_lines(study);
    if (!lines.empty()) fmt::print("\nThe fleet size in {}:\n", one_line(file.string()));
    for (const std::string& line : lines) fmt::print("{}\n", one_line(line));
  }
}

}  // namespace anchorsim::cli
