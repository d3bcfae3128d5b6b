#include "anchorsim/framework/study/figure_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace anchorsim {

std::string figure_text(double value, double scale) {
  scale = std::abs(scale);
  const bool whole = scale >= 1000 || scale == 0;
  const int decimals = whole ? 0 : std::clamp(2 - int(std::floor(std::log10(scale))), 1, 6);
  return fmt::format("{:.{}f}", value, decimals);
}

std::string interval_text(const Estimate& change) {
  if (!change.low || !change.high) return "";
  const double scale = std::max(std::abs(*change.low), std::abs(*change.high));
  return figure_text(*change.low, scale) + " to " + figure_text(*change.high, scale);
}

std::string verdict_on(const Comparison& comparison) {
  const Difference* const service = comparison.find(headline_figure);
  if (service == nullptr) return "no service times to compare";
  const double change = service->b - service->a;
  const std::string size =
      figure_text(std::abs(change), change) + (change > 0 ? " s higher" : " s lower");
  const std::string interval = interval_text(service->change);
  std::string verdict = "mean service time is " + size;
  if (service->evidence() == Evidence::none)
    verdict = "no evidence of a difference in mean service time";
  if (!interval.empty()) verdict += " (95% interval of the change: " + interval + " s)";
  if (service->evidence() == Evidence::untested) {
    verdict += ", but one run of each is no evidence of a difference beyond these runs";
  }
  if (comparison.a.overloaded || comparison.b.overloaded) {
    verdict += "; a fleet is overloaded, so the size of this depends on the run's length";
  }
  return verdict;
}

}  // namespace anchorsim
