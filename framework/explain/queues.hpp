// Follows each chain of held vehicles to its head, which gives the whole queue its cause.
#pragma once

#include <vector>

#include "anchorsim/framework/explain/blocks.hpp"

namespace anchorsim::explain {

/// `parts` is by vehicle, and then by time. So are the holds, in which like parts are joined.
std::vector<Hold> follow_queues(std::vector<std::vector<BlockedPart>> parts);

}  // namespace anchorsim::explain
