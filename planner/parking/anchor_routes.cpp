#include "anchorsim/planner/parking/anchor_routes.hpp"

#include <algorithm>

namespace anchorsim::parking {

AnchorRoutes::AnchorRoutes(const ClassGraph& graph, std::span<const NodeId> stations,
                           std::size_t least_room)
    : graph_(graph),
      core_(graph, stations),
      least_room_(least_room),
      effort_(graph.holds.size()),
      is_usable_(graph.holds.size()),
      on_node_(graph.holds.size()),
      on_arc_(graph.lanes.open().size()),
      passers_(graph.holds.size()),
      stamp_(graph.holds.size()) {}

Verdict AnchorRoutes::put(PlaceIndex anchor, const Place& place, bool usable, SearchLimits limits) {
  // Finding a node or an arc of a shadow takes about as long as this many steps of a search.
  constexpr std::size_t effort_per_part_of_shadow = 6;
  const Shadow& shadow = graph_.shadow(place.node, place.buffer);
  effort_ += effort_per_part_of_shadow * (shadow.nodes.size() + shadow.arcs.size());
  if (Verdict verdict = find_overlaps(place.node, shadow); verdict.fit != Fit::fits) return verdict;
  if (usable && is_blocked(place.node, anchor)) return {Fit::shut_in};
  if (limits.search != SearchLimits::none) limits.search *= shadow.nodes.size();

  changed_ = anchor;
  anchors_.resize(std::max<std::size_t>(anchors_.size(), anchor + 1));
  before_ = exchange({place.node, place.buffer, usable});
  Verdict verdict = reconnect(graph_.shadow(place.node, place.buffer), limits);
  if (verdict.fit != Fit::fits) {
    undo();
    return verdict;
  }
  for (const auto& [node, passer] : new_passers_) {
    std::vector<PlaceIndex>& passers = passers_[index_of(node)];
    if (std::ranges::count(passers, passer) == 0) passers.push_back(passer);
  }
  return verdict;
}

void AnchorRoutes::undo() {
  core_.undo();
  exchange(before_);
}

AnchorRoutes::Anchor AnchorRoutes::exchange(Anchor anchor) {
  const Anchor old = std::exchange(anchors_[changed_], anchor);
  for (const auto& [each, change] : {std::pair(old, -1), std::pair(anchor, 1)}) {
    if (each.buffer == 0) continue;
    is_usable_[index_of(each.node)] = each.usable && change > 0;
    const Shadow& shadow = graph_.shadow(each.node, each.buffer);
    const auto apply = [this, by = change](Shade& on) {
      on = {on.count + by, on.anchors ^ changed_};
    };
    for (const NodeId node : shadow.nodes) apply(on_node_[index_of(node)]);
    for (const ArcId arc : shadow.arcs) apply(on_arc_[index_of(arc)]);
  }
  return old;
}

Verdict AnchorRoutes::find_overlaps(NodeId own, const Shadow& shadow) const {
  Verdict stations{Fit::covers_station};
  for (const NodeId node : shadow.nodes) {
    if (node != own && is_usable_[index_of(node)]) return {Fit::too_close, {node}};
    if (core_.is_station(node)) stations.nodes.push_back(node);
  }
  return stations.nodes.empty() ? Verdict{} : stations;
}

Verdict AnchorRoutes::reconnect(const Shadow& shadow, SearchLimits limits) {
  core_.take_out(shadow);
  if (core_.size() < least_room_) return {Fit::no_room};
  // Most candidates on a full layout fail here, and this is cheaper than mending.
  if (Verdict verdict = find_routes(shadow); verdict.fit != Fit::fits) return verdict;
  const std::size_t before = core_.size();
  if (Verdict verdict = core_.mend(limits); verdict.fit != Fit::fits) return verdict;
  if (core_.size() < least_room_) return {Fit::no_room};
  return core_.size() == before ? Verdict{} : find_routes(shadow);
}

/// For the anchor that has changed, and for each whose route the change may have touched.
Verdict AnchorRoutes::find_routes(const Shadow& shadow) {
  std::vector<PlaceIndex> touched{changed_};
  const auto touch = [&](NodeId node) {
    const std::vector<PlaceIndex>& passers = passers_[index_of(node)];
    touched.insert(touched.end(), passers.begin(), passers.end());
  };
  for (const NodeId node : shadow.nodes) touch(node);
  for (const ArcId arc : shadow.arcs) touch(graph_.lanes.layout()[arc].from);
  for (const NodeId node : core_.dropped()) touch(node);
  std::ranges::sort(touched);
  touched.erase(std::unique(touched.begin(), touched.end()), touched.end());

  new_passers_.clear();
  for (const PlaceIndex anchor : touched) {
    if (!anchors_[anchor].usable) continue;
    if (find_route(anchor, along) && find_route(anchor, against)) continue;
    if (anchor == changed_) return {Fit::shut_in};
    return {Fit::shuts_in_anchor, {anchors_[anchor].node}};
  }
  return {};
}

bool AnchorRoutes::find_route(PlaceIndex anchor, Direction way) {
  const NodeId start = anchors_[anchor].node;
  tree_.assign(1, {start, 0});
  stamp_[index_of(start)] = ++search_;
  for (std::size_t next = 0; next < tree_.size(); ++next, ++effort_) {
    if (core_.holds(tree_[next].first)) {
      for (; next != 0; next = tree_[next].second) {
        new_passers_.emplace_back(tree_[next].first, anchor);
      }
      new_passers_.emplace_back(start, anchor);
      return true;
    }
    for (const Neighbour step : graph_.lanes.steps(way, tree_[next].first)) {
      if (stamp_[index_of(step.node)] == search_ || is_blocked(step.node, anchor)) continue;
      if (!on_arc_[index_of(step.arc)].open_to(anchor)) continue;
      stamp_[index_of(step.node)] = search_;
      tree_.emplace_back(step.node, next);
    }
  }
  return false;
}

}  // namespace anchorsim::parking
