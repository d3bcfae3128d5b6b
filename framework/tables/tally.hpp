// The figures that a row of totals can hold.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>

namespace anchorsim {

/// Of some cells of one column.
class Tally {
 public:
  void add(double number) {
    ++count_;
    sum_ += number;
    least_ = std::min(least_, number);
    greatest_ = std::max(greatest_, number);
  }

  bool is_count(double number) const { return number == static_cast<double>(count_); }
  bool is_sum(double number) const { return is_near(number, sum_); }
  bool is_mean(double number) const {
    const double mean = sum_ / static_cast<double>(std::max<std::size_t>(count_, 1));
    return is_near(number, mean) || number == std::round(mean);
  }
  /// The greatest, or the way from the least to it.
  bool is_end_or_span(double number) const {
    return is_near(number, greatest_) || is_near(number, greatest_ - least_);
  }

 private:
  /// A sheet rounds what it shows, and so what it saves as text.
  static bool is_near(double shown, double exact) {
    return std::abs(shown - exact) <= 0.051 + 1e-3 * std::abs(shown);
  }

  std::size_t count_ = 0;
  double sum_ = 0;
  double least_ = std::numeric_limits<double>::infinity();
  double greatest_ = -least_;
};

}  // namespace anchorsim
