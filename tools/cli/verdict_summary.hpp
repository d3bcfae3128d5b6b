// The result of `verify`, for people.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/api/verify.hpp"

namespace anchorsim::cli {

/// As "buffer 1 m". If they differ, their range and the least margin.
std::string buffers_text(const Verdict& verdict, const std::vector<double>& buffers,
                         bool has_footprints);

void print_verdict(const api::VerifyResult& result);

}  // namespace anchorsim::cli
