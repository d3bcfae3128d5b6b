// The last word on whether a site keeps the guarantee, with the links that the planner will use.
#pragma once

#include <optional>
#include <vector>

#include "anchorsim/planner/anchoring/areas.hpp"
#include "anchorsim/planner/anchoring/shunter.hpp"
#include "anchorsim/planner/links/links.hpp"

namespace anchorsim {

/// Each area must meet the anchor condition or the slot condition, and no vehicle may park where it
/// blocks another area. Throws InputError if not. Returns a shunter for each area that makes way.
/// `layout` is the one that the roadmap was made from; both must outlive the result.
std::vector<std::optional<Shunter>> require_guarantee(const Layout& layout, const Areas& areas,
                                                      Links& links, double buffer);

}  // namespace anchorsim
