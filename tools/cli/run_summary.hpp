// The result of `run`, for people.
#pragma once

#include "anchorsim/framework/api/run.hpp"

namespace anchorsim::cli {

void print_run(const api::RunResult& result);

}  // namespace anchorsim::cli
