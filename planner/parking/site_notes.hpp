// The notes that sum a choice of parking up, and all that a user should know of its chargers.
#pragma once

#include "anchorsim/planner/parking/site_choice.hpp"

namespace anchorsim::parking {

/// The choice must have its layout.
void add_notes(SiteChoice& choice, const SiteWishes& wishes);

}  // namespace anchorsim::parking
