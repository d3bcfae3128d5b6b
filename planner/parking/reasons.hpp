// Why a choice of parking fails, and why each station and marked place was left out of it.
#pragma once

#include "anchorsim/planner/parking/housing.hpp"

namespace anchorsim::parking {

/// Why an area's anchors are not viable.
std::vector<Problem> problems_of(const SiteGraph& site, const AreaGraph& area,
                                 const Assessment& anchors);

/// The problem of a fleet that is larger than the choice has room for.
Problem no_room_for_fleet(const SiteGraph& site, const SiteChoice& choice, const Housing& housing);

/// Why the anchors keep a class from each station that it misses.
std::vector<LeftOut> stations_lost(const ClassGraph& graph, const ShadowMap& map,
                                   const Access& access);

/// Gives the reasons that no area has given, for the nodes that are not what was wished. `in_use`
/// says which areas have got vehicles.
void account_for_the_rest(const SiteGraph& site, const std::vector<bool>& in_use,
                          SiteChoice& choice);

}  // namespace anchorsim::parking
