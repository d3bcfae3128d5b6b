// The areas that an openTCS model says its vehicles take up, on points and paths.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "anchorsim/framework/layouts/opentcs_document.hpp"

namespace anchorsim::opentcs {

/// The names of each two points or paths whose envelopes overlap, so that openTCS gives them to one
/// vehicle at a time. Only the envelopes whose key some vehicle has count.
std::vector<std::pair<std::string, std::string>> overlapping_envelopes(const Document& document);

}  // namespace anchorsim::opentcs
