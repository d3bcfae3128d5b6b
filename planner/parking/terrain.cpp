#include "anchorsim/planner/parking/terrain.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/parking/selection.hpp"

namespace anchorsim::siting {
namespace {

/// What speaks for a class to work in one strongly connected component of its lanes.
struct Prospect {
  std::uint32_t component = 0;
  std::uint32_t piece = 0;
  std::size_t nodes = 0;
  std::size_t stations = 0;
  bool origin = false;
  bool marked = false;
  bool claimed = false;  ///< The scenario itself parks a vehicle there.
};

std::vector<Prospect> prospects_of(const Terrains& site,
                                   const std::vector<std::uint32_t>& component,
                                   std::span<const NodeId> origins) {
  const SiteWishes& wishes = site.wishes;
  std::vector<Prospect> all(component.size());
  const auto at = [&](NodeId node) -> Prospect& { return all[component[index_of(node)]]; };
  for (std::size_t i = 0; i < component.size(); ++i) {
    Prospect& each = all[component[i]];
    each.component = component[i];
    each.piece = site.piece[i];
    ++each.nodes;
    if (!site.layout.nodes[i].anchor || wishes.anchors == AnchorSource::listed) continue;
    each.marked = true;
    each.claimed = each.claimed || wishes.own_marks;
  }
  for (const NodeId node : site.stations) ++at(node).stations;
  for (const NodeId node : origins) at(node).origin = true;
  for (const auto* nodes : {&wishes.listed_anchors, &wishes.added_anchors}) {
    for (const NodeId node : *nodes) at(node).claimed = true;
  }
  std::erase_if(all, [](const Prospect& each) { return each.nodes < 2; });
  const auto rank = [&](const Prospect& each) {
    const bool parks = tops_up(wishes) || each.marked || each.claimed;
    const bool counts = wishes.stations || each.stations > 1;
    return std::tuple(each.origin, parks, counts ? each.stations : 0, each.nodes);
  };
  std::stable_sort(all.begin(), all.end(),
                   [&](const Prospect& a, const Prospect& b) { return rank(a) > rank(b); });
  return all;
}

/// The best of each area that the class starts in. With no starts, the best of all, and that of
/// each area which shows that vehicles are meant to work there.
std::vector<Prospect> those_in_use(const Terrains& site, const std::vector<Prospect>& prospects,
                                   std::span<const NodeId> origins) {
  std::set<std::uint32_t> started;
  for (const NodeId node : origins) started.insert(site.piece[index_of(node)]);
  std::set<std::uint32_t> seen;
  std::vector<Prospect> used;
  for (const Prospect& each : prospects) {
    if (!seen.insert(each.piece).second) continue;
    const bool has_work = each.stations > 0 || (!site.wishes.stations && site.stations.size() < 2);
    const bool meant = used.empty() || (each.claimed && has_work) ||
                       (each.stations > 1 && (site.wishes.stations || each.marked));
    if (origins.empty() ? meant : started.contains(each.piece)) used.push_back(each);
  }
  return used;
}

void post_class(Terrains& site, ClassId id, std::span<const NodeId> origins) {
  const Layout& layout = site.layout;
  const std::vector<bool> open = arcs_open_to(layout, site.wishes.classes[index_of(id)].name);
  const std::vector<std::uint32_t> component = components_on(layout, open);
  for (const Prospect& each : those_in_use(site, prospects_of(site, component, origins), origins)) {
    const auto inside = [&](NodeId node) { return component[index_of(node)] == each.component; };
    std::vector<bool> arcs = open;
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      arcs[i] = arcs[i] && inside(layout.arcs[i].from) && inside(layout.arcs[i].to);
    }
    const auto same = std::ranges::find(site.all, arcs, &Terrain::arcs);
    site.postings.push_back({id, static_cast<std::size_t>(same - site.all.begin())});
    if (same != site.all.end()) continue;
    Terrain& terrain = site.all.emplace_back(layout, site.wishes, std::move(arcs));
    terrain.piece = each.piece;
    std::ranges::copy_if(site.stations, std::back_inserter(terrain.stations), inside);
  }
}

}  // namespace

Terrain::Terrain(const Layout& layout, const SiteWishes& wishes, std::vector<bool> its_arcs)
    : arcs(std::move(its_arcs)), lanes(layout, arcs), ground(lanes.layout(), wishes) {}

Terrains::Terrains(const Layout& whole, const SiteWishes& site_wishes)
    : layout(whole), wishes(site_wishes), shadows(whole, wishes.buffer), piece(pieces_of(whole)) {
  std::set<NodeId> seen;
  for (const NodeId node : wishes.stations.value_or(stations)) {
    if (seen.insert(node).second) stations.push_back(node);
  }
  for (std::size_t i = 0; !wishes.stations && i < layout.nodes.size(); ++i) {
    if (layout.nodes[i].station) stations.push_back(id_at<NodeId>(i));
  }
  std::span<const NodeId> origins = wishes.origins;
  for (std::size_t i = 0; i < wishes.classes.size(); ++i) {
    const auto own = origins.first(std::min(origins.size(), wishes.classes[i].count));
    origins = origins.subspan(own.size());
    if (wishes.classes[i].count > 0) post_class(*this, id_at<ClassId>(i), own);
  }
  std::map<std::uint32_t, std::size_t> marked;
  for (const NodeId node : stations) marked[piece[index_of(node)]] += holds(node) ? 1 : 0;
  for (Terrain& terrain : all) {
    terrain.open = !wishes.stations && marked[terrain.piece] < 2;
    if (terrain.open) terrain.stations = terrain.ground.main();
  }
}

bool Terrains::holds(NodeId node) const {
  return std::ranges::any_of(all, [&](const Terrain& each) { return each.ground.in_main(node); });
}

}  // namespace anchorsim::siting
