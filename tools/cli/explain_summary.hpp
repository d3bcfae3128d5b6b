// What `explain` prints.
#pragma once

#include "anchorsim/framework/api/explain.hpp"

namespace anchorsim::cli {

void print_explanation(const api::ExplainResult& result);

}  // namespace anchorsim::cli
