// The part of a Deal that lets vehicles make way, on the lanes that are open to all of an area.
#include <algorithm>

#include "anchorsim/planner/parking/area_choice.hpp"
#include "anchorsim/planner/parking/deal.hpp"

namespace anchorsim::siting {

/// Other areas' anchors close the lanes that they block. This area's anchors have been found to
/// harm no other, and its new slots must not touch another's lanes at all.
void Deal::use_common_lanes(std::uint32_t piece) {
  const Layout& layout = site_.layout;
  std::vector<bool> common(layout.arcs.size(), true);
  bool open = false;
  for (const Terrain& terrain : site_.all) {
    if (terrain.piece == piece) keep_common_arcs(common, terrain.arcs);
    open = open || (terrain.piece == piece && terrain.open);
  }
  std::vector<bool> to_spare(layout.arcs.size());
  for (const Terrain& terrain : site_.all) {
    if (terrain.piece == piece && !tactics_.spares_own_lanes) continue;
    for (std::size_t i = 0; i < common.size(); ++i) {
      to_spare[i] = to_spare[i] || (terrain.arcs[i] && !common[i]);
    }
  }
  std::vector<Shadow> of_others;
  std::vector<bool> harmless(layout.nodes.size());
  for (const JointParking::Anchor& anchor : parking_.anchors()) {
    harmless[index_of(anchor.node)] = true;
    if (site_.piece[index_of(anchor.node)] == piece) continue;
    of_others.push_back(site_.shadows.of(anchor.node));
  }
  close_arcs(common, layout, of_others);

  Common made{LaneSet(layout, common), site_.wishes};
  SiteWishes& wishes = made.wishes;
  wishes.origins.clear();
  if (!open) wishes.stations = site_.stations;
  const Ground ground(made.lanes.layout(), wishes);
  for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
    const auto node = id_at<NodeId>(i);
    const auto harms = [&] {
      return std::ranges::any_of(site_.shadows.of(node).arcs,
                                 [&](ArcId arc) { return to_spare[index_of(arc)]; });
    };
    if (!ground.in_main(node) || (!harmless[i] && harms())) wishes.barred_anchors.push_back(node);
  }
  if (ground.main().size() > 1) {
    SiteWishes fullest = wishes;
    fullest.stay = false;
    const SiteChoice choice = choose_in_one_area(made.lanes.layout(), fullest, tactics_.care);
    made.room = choice.room;
    made.anchored_room = choice.anchored_room;
  }
  commons_.emplace(piece, std::move(made));
}

SiteChoice Deal::choose_on(const Common& common, std::size_t vehicles) const {
  if (common.room == 0) return {.problems = {{"the classes of an area share no lanes", {}}}};
  SiteWishes wishes = common.wishes;
  wishes.vehicles = vehicles;
  return choose_in_one_area(common.lanes.layout(), wishes, std::max(tactics_.care, Care::hasty));
}

}  // namespace anchorsim::siting
