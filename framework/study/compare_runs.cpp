#include <algorithm>

#include "anchorsim/framework/run/run.hpp"
#include "anchorsim/framework/study/compare.hpp"

namespace anchorsim {
namespace {

// Neighbouring demands queue together, so they are no independent samples; long batches nearly are.
constexpr std::size_t demand_batches = 10;
constexpr std::size_t least_batch_size = 20;

bool same_demands(const Scenario& a, const Scenario& b) {
  return std::equal(
      a.demands.begin(), a.demands.end(), b.demands.begin(), b.demands.end(),
      [](const Demand& x, const Demand& y) { return x.id == y.id && x.release == y.release; });
}

/// Of the differences in service time, demand by demand. Without an interval if there are too few.
Estimate batched_change(const Metrics& a, const Metrics& b, double change) {
  const std::size_t count = a.demands.size();
  if (count < demand_batches * least_batch_size) return {1, change};
  std::vector<double> means(demand_batches);
  for (std::size_t i = 0; i < count; ++i) {
    const std::optional<Time> in_a = a.demands[i].delivered;
    const std::optional<Time> in_b = b.demands[i].delivered;
    if (!in_a || !in_b) return {1, change};
    // Batches differ in size by one at most. One weight for all keeps the overall mean exact.
    means[i * demand_batches / count] += (*in_b - *in_a).seconds() * demand_batches / double(count);
  }
  return estimate(means);
}

/// The figures of the classes that both runs have, named as in a study.
void compare_classes(const Metrics& a, const Metrics& b, Comparison& comparison) {
  for (const ClassMetrics& in_a : a.classes) {
    const auto in_b = std::ranges::find(b.classes, in_a.name, &ClassMetrics::name);
    if (in_b == b.classes.end()) continue;
    const std::vector<Scalar> of_a = class_scalars(in_a);
    const std::vector<Scalar> of_b = class_scalars(*in_b);
    for (std::size_t i = 0; i < of_a.size(); ++i) {
      const std::optional<double> first = of_a[i].value;
      const std::optional<double> second = of_b[i].value;
      if (!first || !second) continue;
      const FigureName name{in_a.name + '.' + std::string(of_a[i].name), std::string(of_a[i].unit)};
      comparison.differences.push_back({name, *first, *second, Estimate{1, *second - *first}});
    }
  }
}

}  // namespace

Comparison compare_runs(const std::filesystem::path& a, const std::filesystem::path& b) {
  RunReader run_a(a);
  RunReader run_b(b);
  const Audit audit_a = audit(run_a);
  const Audit audit_b = audit(run_b);
  Comparison comparison{{"", audit_a.metrics.overloaded}, {"", audit_b.metrics.overloaded}};
  const bool steady = !comparison.a.overloaded && !comparison.b.overloaded &&
                      same_demands(run_a.scenario(), run_b.scenario());

  const std::vector<Scalar> of_a = figures_of(run_a.scenario(), audit_a);
  const std::vector<Scalar> of_b = figures_of(run_b.scenario(), audit_b);
  for (std::size_t i = 0; i < of_a.size(); ++i) {
    const std::optional<double> first = of_a[i].value;
    const std::optional<double> second = of_b[i].value;
    if (!first || !second) continue;
    const double change = *second - *first;
    comparison.differences.push_back({{std::string(of_a[i].name), std::string(of_a[i].unit)},
                                      *first,
                                      *second,
                                      steady && of_a[i].name == "service_time_mean"
                                          ? batched_change(audit_a.metrics, audit_b.metrics, change)
                                          : Estimate{1, change}});
  }
  compare_classes(audit_a.metrics, audit_b.metrics, comparison);
  return comparison;
}

}  // namespace anchorsim
