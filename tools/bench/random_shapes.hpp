// The outlines, headings and walls of the soak's scenarios.
#pragma once

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/models/random.hpp"

namespace anchorsim::bench {

/// Gives vehicles outlines and limits on turning, gives the layout walls and rules for facing, and
/// chooses the site again. Returns false, and changes nothing, if the fleet would not fit.
bool shape_fleet(Scenario& scenario, Random& random);

}  // namespace anchorsim::bench
