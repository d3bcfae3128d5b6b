// Quantiles of how long decisions took, in memory that does not grow with their number.
#pragma once

#include <chrono>
#include <cstddef>
#include <map>

#include "anchorsim/framework/sim/simulate.hpp"

namespace anchorsim::sim {

/// In real time, not simulated.
double seconds_since(std::chrono::steady_clock::time_point start);

class DecisionTimes {
 public:
  void add(double seconds);
  /// `setup` is the time spent before the first decision.
  PlanningTimes summary(double setup) const;

 private:
  double quantile(double share) const;

  std::map<int, std::size_t> counts_;  ///< Bucket k holds the times in (1.01^(k-1), 1.01^k].
  std::size_t count_ = 0;
  double sum_ = 0;
  double longest_ = 0;
};

}  // namespace anchorsim::sim
