#include "anchorsim/planner/parking/shadow_map.hpp"

#include <algorithm>

namespace anchorsim::parking {

ShadowMap::ShadowMap(const Layout& layout, const std::vector<bool>& open,
                     std::vector<NodeId> places, const ShadowOfPlace& shadow_of)
    : places_(std::move(places)),
      place_at_(layout.nodes.size(), no_place),
      node_cover_(layout.nodes.size()),
      arc_cover_(layout.arcs.size()),
      effort_(layout.nodes.size() + layout.arcs.size()) {
  for (PlaceIndex place = 0; place < places_.size(); ++place) {
    const Shadow& shadow = shadow_of(place);
    place_at_[index_of(places_[place])] = place;
    for (const NodeId node : shadow.nodes) node_cover_[index_of(node)].add(place);
    for (const ArcId arc : shadow.arcs) arc_cover_[index_of(arc)].add(place);
    effort_ += shadow.arcs.size() / 4;
  }
  std::vector<bool> clear = open;
  for (std::size_t i = 0; i < open.size(); ++i) {
    Cover& on_arc = arc_cover_[i];
    for (const Cover end : {cover(layout.arcs[i].from), cover(layout.arcs[i].to)}) {
      on_arc.add(end.first);
      on_arc.add(end.second);
      on_arc.more = on_arc.more || end.more;
    }
    if (!on_arc.clear()) clear[i] = false;
  }
  component_ = components_of(layout, clear);
  if (!component_.empty()) component_count_ = std::ranges::max(component_) + 1;

  std::array<std::vector<AdjacencyLists<Bridge>::Entry>, 2> entries;
  for (const Direction way : both_directions) entries[way].reserve(open.size());
  for (std::size_t i = 0; i < open.size(); ++i) {
    const std::uint32_t from = component(layout.arcs[i].from);
    const std::uint32_t to = component(layout.arcs[i].to);
    if (!open[i] || from == to || arc_cover_[i].more) continue;
    entries[along].emplace_back(from, Bridge{to, arc_cover_[i]});
    entries[against].emplace_back(to, Bridge{from, arc_cover_[i]});
  }
  for (const Direction way : both_directions) bridges_[way] = {component_count_, entries[way]};
}

}  // namespace anchorsim::parking
