// Studies and comparisons, as `sweep` and `compare` print them.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/study/compare.hpp"
#include "anchorsim/framework/study/study.hpp"
#include "cli/json.hpp"

namespace anchorsim::cli {

/// A row for each variant, and then the answer: the fleet sizes, or the differences.
void print_study(const Study& study);
Json study_json(const Study& study);

/// The fleet sizes alone, each a line or an object. Empty if the study has no target.
std::vector<std::string> sizing_lines(const Study& study);
Json sizing_json(const Study& study);

/// A row for each figure, and then the verdict on the mean service time.
void print_comparison(const Comparison& comparison);
Json comparison_json(const Comparison& comparison);

}  // namespace anchorsim::cli
