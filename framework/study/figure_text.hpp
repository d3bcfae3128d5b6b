// A study's figures and differences, in words.
#pragma once

#include <string>
#include <string_view>

#include "anchorsim/framework/study/compare.hpp"

namespace anchorsim {

/// The figure that a verdict is about.
inline constexpr std::string_view headline_figure = "service_time_mean";

/// With about three significant digits for a number of the size of `scale`.
std::string figure_text(double value, double scale);

/// "-1.20 to 3.45", or "" if there is no interval.
std::string interval_text(const Estimate& change);

/// What happened to the mean service time, and how sure that is.
std::string verdict_on(const Comparison& comparison);

}  // namespace anchorsim
