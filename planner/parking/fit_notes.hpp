// Says where a fleet does not fit between the walls, or cannot face as the lanes ask.
#pragma once

#include "anchorsim/planner/parking/site_choice.hpp"

namespace anchorsim::parking {

/// Adds the misfits and their notes. A class that fits no lane at all becomes the first problem.
void add_fit_notes(SiteChoice& choice, const SiteWishes& wishes);

}  // namespace anchorsim::parking
