// Chooses the anchors, slots and stations of a layout, as a whole or area by area.
#pragma once

#include "anchorsim/planner/parking/slot_choice.hpp"

namespace anchorsim::siting {

/// For the main strongly connected component. The choice has neither the layout nor notes.
SiteChoice choose_in_one_area(const Layout& layout, const SiteWishes& wishes, Care care);

/// The same for each area that is to have vehicles, with the fleet shared out among them.
SiteChoice choose_in_areas(const Layout& layout, const SiteWishes& wishes, Care care);

/// What that is where lanes are barred to some classes.
SiteChoice choose_for_classes(const Layout& layout, const SiteWishes& wishes, Care care);

/// Sorts places into the order in which vehicles take them.
void sort_for_taking(const Layout& layout, const SiteWishes& wishes, std::vector<NodeId>& places);

/// The problem of a fleet that is larger than the choice has room for.
Problem no_room_for_fleet(const Layout& layout, const SiteChoice& choice, const SiteWishes& wishes);

}  // namespace anchorsim::siting
