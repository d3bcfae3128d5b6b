// Means with 95% Student intervals.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

namespace anchorsim {

struct Estimate {
  std::size_t samples = 0;
  std::optional<double> mean;  ///< Absent with no sample.
  std::optional<double> low;   ///< The interval is absent with fewer than two.
  std::optional<double> high;
};

/// The mean of independent samples.
Estimate estimate(std::span<const double> samples);

/// The mean of `b` less that of `a`, where the two are not paired: Welch's interval.
Estimate unpaired_difference(std::span<const double> a, std::span<const double> b);

}  // namespace anchorsim
