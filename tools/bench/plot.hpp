// A line plot as an SVG file.
#pragma once

#include <string>
#include <vector>

namespace anchorsim::bench {

struct Curve {
  std::string name;
  std::vector<double> values;  ///< One for each x.
};

struct Plot {
  std::string title;
  std::string x_label;
  std::string y_label;
  bool logarithmic = false;  ///< Both axes.
  std::vector<double> xs;
  std::vector<Curve> curves;  ///< Up to four.

  std::string svg() const;
  /// The slope of a least-squares line through the logarithms of a curve, from point `first` on.
  double exponent(std::size_t curve, std::size_t first = 0) const;
};

}  // namespace anchorsim::bench
