#include "anchorsim/framework/sim/decision_times.hpp"

#include <algorithm>
#include <cmath>

namespace anchorsim::sim {
namespace {

constexpr double bucket_ratio = 1.01;
constexpr double shortest_decision = 1e-9;

}  // namespace

double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void DecisionTimes::add(double seconds) {
  const double bucket = std::log(std::max(seconds, shortest_decision)) / std::log(bucket_ratio);
  ++counts_[static_cast<int>(std::ceil(bucket))];
  ++count_;
  sum_ += seconds;
  longest_ = std::max(longest_, seconds);
}

PlanningTimes DecisionTimes::summary(double setup) const {
  return {setup + sum_, count_, quantile(0.5), quantile(0.99), longest_};
}

double DecisionTimes::quantile(double share) const {
  std::size_t seen = 0;
  for (const auto& [bucket, count] : counts_) {
    seen += count;
    if (double(seen) >= share * double(count_)) {
      return std::min(std::ceil(1e9 * std::pow(bucket_ratio, bucket)) / 1e9, longest_);
    }
  }
  return 0;
}

}  // namespace anchorsim::sim
