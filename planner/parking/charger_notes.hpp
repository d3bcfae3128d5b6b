// What a user should know of the chargers of a site that has been chosen.
#pragma once

#include "anchorsim/planner/parking/site_choice.hpp"

namespace anchorsim::siting {

/// The chargers that are no slots, and why. None for a fleet with no batteries.
std::vector<LeftOut> unused_chargers(const SiteChoice& choice, const SiteWishes& wishes);

/// Of classes that will run flat, and of chargers that cannot be given up.
std::vector<std::string> charging_warnings(const Site& site, const SiteWishes& wishes);

}  // namespace anchorsim::siting
