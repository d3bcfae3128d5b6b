// The classes of a wished fleet, at any size.
#pragma once

#include <vector>

#include "anchorsim/planner/parking/site_choice.hpp"

namespace anchorsim::parking {

/// The class of each vehicle that is added, as the fleet grows to the wished size and keeps its
/// proportions. Each class that has vehicles gets its first before any gets a second.
std::vector<ClassId> order_of_growth(const SiteWishes& wishes);

/// The wished fleet, as far as Areas needs it.
Fleet fleet_wished(const SiteWishes& wishes);

}  // namespace anchorsim::parking
