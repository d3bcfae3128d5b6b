// The result of `check`, for people.
#pragma once

#include "anchorsim/framework/api/check.hpp"

namespace anchorsim::cli {

void print_check(const api::CheckResult& result);

}  // namespace anchorsim::cli
