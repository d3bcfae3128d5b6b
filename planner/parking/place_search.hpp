// The choice of parking: one greedy pass, and while that wants room, a loop of ruin and repair.
// Both run first with anchors alone, and then, if that is not enough, with slots.
//
// Named places and the stations that they leave are never given up. Within that, the search
// maximises one lexicographic score: vehicles housed, then chargers and a spare place, then the
// fewest areas that make way, and last the marked places kept.
#pragma once

#include "anchorsim/planner/parking/housing.hpp"

namespace anchorsim::parking {

/// How hard to look for slots. Each level finds room for no fewer vehicles than the one before.
enum class SlotSearch : std::uint8_t { none, quick, thorough };

struct SearchResult {
  Housing housing;
  std::size_t housed_on_anchors = 0;  ///< How many fit if nobody makes way.
};

/// The result depends on nothing but the arguments, and refers to `site`.
SearchResult search_places(const SiteGraph& site, SlotSearch slots);

/// The choice without its layout and notes.
SiteChoice choose_places(const Layout& layout, const SiteWishes& wishes, SlotSearch slots);

}  // namespace anchorsim::parking
