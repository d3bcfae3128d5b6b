#include "bench/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace anchorsim::bench {
namespace {

constexpr double plot_left = 72;
constexpr double plot_right = 470;
constexpr double plot_top = 44;
constexpr double plot_bottom = 290;

/// Colours that survive colour blindness, each with a dash pattern of its own.
constexpr std::array<std::pair<const char*, const char*>, 4> strokes{
    {{"#0072b2", "none"}, {"#d55e00", "7 4"}, {"#009e73", "none"}, {"#cc79a7", "2 4"}}};

struct Axis {
  double low;
  double high;
  bool logarithmic;

  double share(double value) const {
    return logarithmic ? std::log(value / low) / std::log(high / low)
                       : (value - low) / (high - low);
  }
};

/// Round numbers that span the values.
std::vector<double> ticks_over(double low, double high, bool logarithmic) {
  const auto decade = [](double value) { return std::pow(10, std::floor(std::log10(value))); };
  double step = decade(high / 4);
  step *= high / step > 25 ? 10 : high / step > 12 ? 5 : high / step > 6 ? 2 : 1;
  std::vector<double> ticks{logarithmic ? decade(low) : 0};
  while (ticks.size() < 2 || ticks.back() < high) {
    ticks.push_back(logarithmic ? 10 * ticks.back() : ticks.back() + step);
  }
  return ticks;
}

std::string svg_text(double x, double y, const std::string& words, const char* more) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", x, y, more, words);
}

std::string svg_line(const std::string& points, const char* colour, const char* dashes, int width) {
  return fmt::format(
      "<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" stroke-dasharray=\"{}\" "
      "stroke-width=\"{}\"/>\n",
      points, colour, dashes, width);
}

}  // namespace

std::string Plot::svg() const {
  double low = HUGE_VAL;
  double high = 0;
  for (const Curve& curve : curves) {
    low = std::min(low, *std::min_element(curve.values.begin(), curve.values.end()));
    high = std::max(high, *std::max_element(curve.values.begin(), curve.values.end()));
  }
  const std::vector<double> ticks = ticks_over(low, high, logarithmic);
  const Axis across{xs.front(), xs.back(), logarithmic};
  const Axis up{ticks.front(), ticks.back(), logarithmic};
  const auto x_of = [&](double x) { return std::lerp(plot_left, plot_right, across.share(x)); };
  const auto y_of = [&](double y) { return std::lerp(plot_bottom, plot_top, up.share(y)); };
  const char* const centred = "text-anchor=\"middle\"";

  std::string svg =
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"640\" height=\"340\" "
      "font-family=\"sans-serif\" font-size=\"12\">\n<rect width=\"100%\" height=\"100%\" "
      "fill=\"white\"/>\n";
  svg += svg_text(plot_left, 24, title, "font-weight=\"bold\" font-size=\"14\"");
  svg += svg_text((plot_left + plot_right) / 2, 330, x_label, centred);
  svg += svg_text(-(plot_top + plot_bottom) / 2, 18, y_label,
                  "text-anchor=\"middle\" transform=\"rotate(-90)\"");
  for (const double tick : ticks) {
    svg += svg_line(fmt::format("{0},{2:.1f} {1},{2:.1f}", plot_left, plot_right, y_of(tick)),
                    "#ddd", "none", 1);
    svg +=
        svg_text(plot_left - 8, y_of(tick) + 4, fmt::format("{:g}", tick), "text-anchor=\"end\"");
  }
  for (const double x : xs)
    svg += svg_text(x_of(x), plot_bottom + 18, fmt::format("{:g}", x), centred);
  for (std::size_t i = 0; i < curves.size(); ++i) {
    const auto [colour, dashes] = strokes.at(i);
    std::string points;
    for (std::size_t k = 0; k < xs.size(); ++k) {
      const double y = y_of(curves[i].values[k]);
      points += fmt::format("{:.1f},{:.1f} ", x_of(xs[k]), y);
      svg += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3\" fill=\"{}\"/>\n", x_of(xs[k]),
                         y, colour);
    }
    const double legend = plot_top + 20 * static_cast<double>(i);
    svg += svg_line(points, colour, dashes, 2);
    svg += svg_line(fmt::format("488,{0} 514,{0}", legend), colour, dashes, 2);
    svg += svg_text(520, legend + 4, curves[i].name, "");
  }
  return svg + "</svg>\n";
}

double Plot::exponent(std::size_t curve, std::size_t first) const {
  const auto count = static_cast<double>(xs.size() - first);
  double x_mean = 0;
  for (std::size_t i = first; i < xs.size(); ++i) x_mean += std::log(xs[i]) / count;
  double covariance = 0;
  double variance = 0;
  for (std::size_t i = first; i < xs.size(); ++i) {
    const double x = std::log(xs[i]) - x_mean;
    covariance += x * std::log(curves[curve].values[i]);
    variance += x * x;
  }
  return covariance / variance;
}

}  // namespace anchorsim::bench
