// The last word on whether a site keeps the guarantee, with the links that the planner will use.
#pragma once

#include <optional>
#include <vector>

#include "anchorsim/planner/links/size_links.hpp"
#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/parking/move_sequencer.hpp"

namespace anchorsim {

/// Each class of each area must meet the anchor condition or the slot condition on its own lanes.
/// Some class must serve each station, and no vehicle may park where it cuts another area off.
/// Throws InputError if not. Returns a sequencer for each area that makes way. `layout` is that of
/// the site's ParkingLanes; it and the roadmap must outlive the result.
std::vector<std::optional<MoveSequencer>> require_guarantee(const Layout& layout,
                                                            const Areas& areas, const Fleet& fleet,
                                                            SizeLinks& sizes);

}  // namespace anchorsim
