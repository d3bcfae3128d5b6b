// The results of `sweep` and `compare`, for people.
#pragma once

#include "anchorsim/framework/api/compare.hpp"

namespace anchorsim::cli {

/// A row for each variant, and then the answer: the fleet sizes, or the differences.
void print_study(const Study& study);

/// A table and a verdict for each comparison, and then each study's fleet sizes.
void print_comparisons(const api::CompareResult& result);

}  // namespace anchorsim::cli
