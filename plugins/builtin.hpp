// The rules that come with anchorsim.
#pragma once

#include "anchorsim/planner/registry.hpp"

namespace anchorsim {

Registry builtin_rules();

}  // namespace anchorsim
