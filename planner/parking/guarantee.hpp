// The last word on whether a site keeps the guarantee, with the links that the planner will use.
#pragma once

#include <optional>
#include <vector>

#include "anchorsim/planner/links/links.hpp"
#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/parking/condition.hpp"
#include "anchorsim/planner/parking/move_sequencer.hpp"

namespace anchorsim {

/// Each area must meet the anchor condition or the slot condition, and no vehicle may park where it
/// blocks another area. Where lanes are barred, that goes for each class on its own lanes, and some
/// class must serve each station. Throws InputError if not. Returns a sequencer for each area that
/// makes way. `layout` is the one that the roadmap was made from; both must outlive the result.
std::vector<std::optional<MoveSequencer>> require_guarantee(const Layout& layout,
                                                            const Areas& areas, Links& links,
                                                            double buffer);

/// The same test of a site with barred lanes, by distance alone. Empty if it passes.
std::vector<Problem> class_problems(const Layout& layout, const Areas& areas, double buffer);

}  // namespace anchorsim
