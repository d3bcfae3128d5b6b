#include "anchorsim/planner/parking/joint_parking.hpp"

#include <algorithm>

#include "anchorsim/planner/parking/attempt.hpp"
#include "anchorsim/planner/parking/candidates.hpp"
#include "anchorsim/planner/parking/range.hpp"

namespace anchorsim::siting {
namespace {

/// The range that the fixed anchors leave, with only such stations as lie clear of them all.
Range range_with_fixed(const Terrain& terrain, const std::vector<NodeId>& fixed) {
  const Layout& lanes = terrain.lanes.layout();
  RangeTask task{std::vector<bool>(lanes.nodes.size()), fixed, terrain.stations, 1};
  for (const NodeId node : terrain.ground.main()) task.territory[index_of(node)] = true;
  std::vector<Shadow> shadows;
  shadows.reserve(fixed.size());
  for (const NodeId node : fixed) shadows.push_back(terrain.ground.shadow(node));
  Range range = find_range(lanes, task, shadows);

  const Covering covering(lanes, fixed, shadows);
  std::map<std::uint32_t, std::vector<NodeId>> groups;
  for (const NodeId station : range.slots.empty() ? terrain.stations : range.stations) {
    if (covering.cover(station).clear()) groups[covering.component(station)].push_back(station);
  }
  range.stations.clear();
  for (auto& [component, group] : groups) {
    if (group.size() > range.stations.size()) range.stations = std::move(group);
  }
  return range;
}

}  // namespace

JointParking::JointParking(const Terrains& site, const std::vector<NodeId>& fixed,
                           std::size_t packing)
    : site_(site), packing_(packing), searches_(site.all.size()) {
  for (const NodeId node : fixed) anchors_.push_back({node, {}});
  for (const Terrain& terrain : site.all) {
    Range range = range_with_fixed(terrain, fixed);
    const std::size_t wanted = terrain.stations.size();
    const std::size_t least = terrain.open ? (wanted + 1) / 2 : std::min<std::size_t>(wanted, 1);
    tolerable_ = tolerable_ && range.stations.size() >= least;
    if (terrain.open && (fixed.empty() || range.stations.empty())) {
      range.stations.clear();
    } else if (terrain.open) {
      // One node is enough to say which side of a cut stays open. A busy one would be no anchor.
      range.stations = {std::ranges::max(
          range.stations, {}, [&](NodeId node) { return terrain.ground.lanes().degree(node); })};
    }
    Parking& parking = parkings_.emplace_back(terrain.ground, range.stations, terrain.open ? 2 : 1);
    std::ranges::sort(range.slots);
    for (Anchor& anchor : anchors_) {
      anchor.usable.push_back(std::ranges::binary_search(range.slots, anchor.node));
      stuck_ = stuck_ || parking.add(anchor.node, {}, anchor.usable.back()).fit != Fit::fits;
    }
  }
  for (const Anchor& anchor : anchors_) {
    tolerable_ = tolerable_ && std::count(anchor.usable.begin(), anchor.usable.end(), true) > 0;
  }
}

bool JointParking::is_kept_off(NodeId node) const {
  if (kept_off_.empty()) return false;
  const std::vector<ArcId> arcs = site_.shadows.of(node).arcs;
  return std::ranges::any_of(site_.all, [&](const Terrain& terrain) {
    return std::ranges::count(kept_off_, terrain.piece) > 0 &&
           std::ranges::any_of(arcs, [&](ArcId arc) { return terrain.arcs[index_of(arc)]; });
  });
}

bool JointParking::tired() const {
  return std::ranges::any_of(
      parkings_, [](const Parking& parking) { return parking.effort() > Attempt::effort_limit; });
}

Fitting JointParking::add(NodeId node, Limits limits, std::optional<std::size_t> for_terrain) {
  if (stuck_ || is_kept_off(node)) return {Fit::no_room, {}};
  Anchor anchor{node, {}};
  Fitting verdict;
  for (std::size_t i = 0; i < parkings_.size() && verdict.fit == Fit::fits; ++i) {
    Limits own = limits;
    if (site_.all[i].open) own.loss = std::min(own.loss, Attempt::nodes_of_an_approach);
    bool usable = site_.all[i].ground.in_main(node);
    verdict = parkings_[i].add(node, own, usable);
    if (verdict.fit == Fit::shut_in && for_terrain != i) {
      usable = false;
      verdict = parkings_[i].add(node, own, usable);
    }
    if (verdict.fit == Fit::fits) anchor.usable.push_back(usable);
  }
  if (verdict.fit == Fit::fits &&
      std::count(anchor.usable.begin(), anchor.usable.end(), true) == 0) {
    verdict.fit = Fit::shut_in;
  }
  if (verdict.fit == Fit::fits) {
    anchors_.push_back(std::move(anchor));
  } else {
    for (std::size_t i = 0; i < anchor.usable.size(); ++i) parkings_[i].take_back();
  }
  return verdict;
}

void JointParking::take_marks(std::vector<NodeId> marks) {
  std::erase_if(marks, [&](NodeId node) { return parkings_.front().is_anchor(node); });
  std::stable_partition(marks.begin(), marks.end(), [&](NodeId node) {
    return std::ranges::any_of(
        site_.all, [&](const Terrain& each) { return each.ground.lanes().dead_end(node); });
  });
  // A mark that cuts others off comes after them, when it can no longer take their place.
  for (const std::size_t loss : {std::size_t{0}, Limits::none}) {
    std::vector<NodeId> later;
    for (const NodeId mark : marks) {
      const Fitting verdict = add(mark, {tired() ? Attempt::long_detour : Limits::none, loss}, {});
      if (verdict.fit == Fit::fits) continue;
      later.push_back(mark);
      refused_[mark] = {mark, what_it_would_block(site_.layout, mark, verdict), verdict.nodes};
    }
    marks = std::move(later);
  }
}

bool JointParking::top_up(std::size_t terrain) {
  Search& search = searches_[terrain];
  if (!std::exchange(search.begun, true)) {
    const Ground& ground = site_.all[terrain].ground;
    const std::vector<NodeId>& stations = site_.all[terrain].stations;
    std::ranges::copy_if(site_.wishes.starts, std::back_inserter(search.places),
                         [&](NodeId node) { return ground.in_main(node) && !ground.barred(node); });
    std::vector<NodeId> places =
        packing_ > 0 ? by_fewest_lanes(ground)
                     : by_convenience(ground, stations.empty() ? ground.main() : stations);
    // One class's dead end may be another's way through, so chance does not favour dead ends.
    if (packing_ > 1) Random(packing_, "anchors").shuffle(places);
    std::ranges::copy(places, std::back_inserter(search.places));
    if (packing_ > 1) search.round = Attempt::rounds.size() - 1;
  }
  for (; search.round < Attempt::rounds.size(); ++search.round) {
    while (!search.places.empty() && !tired()) {
      const NodeId place = search.places.front();
      search.places.pop_front();
      if (parkings_[terrain].is_shadowed(place)) continue;
      const Fit fit = add(place, Attempt::rounds[search.round], terrain).fit;
      if (fit == Fit::fits) return true;
      if (fit == Fit::unsure || fit == Fit::cuts_nodes) search.later.push_back(place);
    }
    search.places = std::exchange(search.later, {});
  }
  return false;
}

}  // namespace anchorsim::siting
