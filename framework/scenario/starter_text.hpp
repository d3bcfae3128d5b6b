// The words of a new scenario, whose comments say which values were assumed.
#pragma once

#include <string>

#include "anchorsim/framework/scenario/starter_fleet.hpp"

namespace anchorsim {

/// `layout` is the layout file's path as the scenario is to name it, or empty for a warehouse.
std::string starter_text(const std::string& layout, const StarterFleet& fleet);

}  // namespace anchorsim
