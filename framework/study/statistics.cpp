#include "anchorsim/framework/study/statistics.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>

namespace anchorsim {
namespace {

/// Sums about the first sample, so that equal samples give exactly their value.
double sample_mean(std::span<const double> samples) {
  double sum = 0;
  for (const double sample : samples) sum += sample - samples.front();
  return samples.front() + sum / double(samples.size());
}

double variance_of_mean(std::span<const double> samples) {
  const double mean = sample_mean(samples);
  double squares = 0;
  for (const double sample : samples) squares += (sample - mean) * (sample - mean);
  return squares / double(samples.size() - 1) / double(samples.size());
}

Estimate student_interval(std::size_t samples, double mean, double variance, double freedom) {
  if (variance == 0) return {samples, mean, mean, mean};
  const double half = quantile(boost::math::students_t(freedom), 0.975) * std::sqrt(variance);
  return {samples, mean, mean - half, mean + half};
}

}  // namespace

Estimate estimate(std::span<const double> samples) {
  if (samples.empty()) return {};
  if (samples.size() == 1) return {1, samples.front()};
  return student_interval(samples.size(), sample_mean(samples), variance_of_mean(samples),
                          double(samples.size() - 1));
}

Estimate unpaired_difference(std::span<const double> a, std::span<const double> b) {
  const std::size_t fewest = std::min(a.size(), b.size());
  if (fewest == 0) return {};
  const double difference = sample_mean(b) - sample_mean(a);
  if (fewest == 1) return {1, difference};
  const double of_a = variance_of_mean(a);
  const double of_b = variance_of_mean(b);
  const double freedom = (of_a + of_b) * (of_a + of_b) /
                         (of_a * of_a / double(a.size() - 1) + of_b * of_b / double(b.size() - 1));
  return student_interval(fewest, difference, of_a + of_b, freedom);
}

}  // namespace anchorsim
