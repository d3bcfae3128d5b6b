// One area of a layout as a layout of its own, with the wishes that are about it.
#pragma once

#include <vector>

#include "anchorsim/planner/parking/site_choice.hpp"

namespace anchorsim::siting {

struct Part {
  Layout layout;
  SiteWishes wishes;
  std::vector<NodeId> originals;  ///< By node: what it is in the whole layout.
  /// Marked or named places, of the whole layout, whose shadows reach into another part.
  std::vector<LeftOut> intruding;

  /// Makes a choice for this part speak of the whole layout's nodes.
  SiteChoice in_the_whole(SiteChoice choice) const;
};

/// The areas that are to have vehicles, the main one first. None if that is the only one. No place
/// of one part whose shadow reaches into another may be an anchor or a slot.
std::vector<Part> parts_in_use(const Layout& layout, const SiteWishes& wishes);

}  // namespace anchorsim::siting
