#include "anchorsim/planner/parking/parking.hpp"

#include <algorithm>

namespace anchorsim::siting {
namespace {

/// Finding a node or an arc of a shadow takes about as long as this many steps of a search.
constexpr std::size_t effort_per_part_of_shadow = 6;

}  // namespace

Parking::Parking(const Ground& ground, std::span<const NodeId> stations, std::size_t least_room)
    : ground_(ground),
      core_(ground, stations),
      least_room_(least_room),
      is_anchor_(ground.layout().nodes.size()),
      on_node_(is_anchor_.size()),
      on_arc_(ground.layout().arcs.size()),
      passers_(is_anchor_.size()),
      stamp_(is_anchor_.size()) {}

Fitting Parking::add(NodeId node, Limits limits, bool usable) {
  const Shadow shadow = ground_.shadow(node);
  effort_ += effort_per_part_of_shadow * (shadow.nodes.size() + shadow.arcs.size());
  Fitting verdict = overlaps(shadow);
  if (verdict.fit != Fit::fits) return verdict;

  const auto anchor = static_cast<AnchorIndex>(anchors_.size());
  anchors_.push_back(node);
  usable_.push_back(usable);
  shade(shadow, anchor, 1);
  core_.take_out(shadow);
  if (limits.search != Limits::none) limits.search *= shadow.nodes.size();
  verdict = settle(shadow, limits);
  if (verdict.fit != Fit::fits) {
    remove_newest(shadow);
    return verdict;
  }
  is_anchor_[index_of(node)] = true;
  for (const auto& [place, passer] : new_passers_) {
    std::vector<AnchorIndex>& passers = passers_[index_of(place)];
    if (std::ranges::count(passers, passer) == 0) passers.push_back(passer);
  }
  return verdict;
}

void Parking::take_back() {
  is_anchor_[index_of(anchors_.back())] = false;
  remove_newest(ground_.shadow(anchors_.back()));
}

void Parking::remove_newest(const Shadow& shadow) {
  core_.undo();
  anchors_.pop_back();
  usable_.pop_back();
  shade(shadow, static_cast<AnchorIndex>(anchors_.size()), -1);
}

/// One node is in another's shadow just when the other is in its own, so this finds both.
Fitting Parking::overlaps(const Shadow& shadow) const {
  Fitting stations{Fit::covers_station, {}};
  for (const NodeId node : shadow.nodes) {
    if (is_anchor(node)) return {Fit::too_close, {node}};
    if (core_.is_station(node)) stations.nodes.push_back(node);
  }
  return stations.nodes.empty() ? Fitting{} : stations;
}

void Parking::shade(const Shadow& shadow, AnchorIndex anchor, int change) {
  const auto apply = [&](Shade& on) { on = {on.count + change, on.anchors ^ anchor}; };
  for (const NodeId node : shadow.nodes) apply(on_node_[index_of(node)]);
  for (const ArcId arc : shadow.arcs) apply(on_arc_[index_of(arc)]);
}

Fitting Parking::settle(const Shadow& shadow, Limits limits) {
  if (core_.size() < least_room_) return {Fit::no_room, {}};
  // Most candidates on a full layout fail here, and this is cheaper than mending.
  if (Fitting verdict = find_ways(shadow); verdict.fit != Fit::fits) return verdict;
  const std::size_t before = core_.size();
  if (Fitting verdict = core_.mend(limits); verdict.fit != Fit::fits) return verdict;
  if (core_.size() < least_room_) return {Fit::no_room, {}};
  return core_.size() == before ? Fitting{} : find_ways(shadow);
}

/// For the newest anchor, and for each whose way the change may have touched.
Fitting Parking::find_ways(const Shadow& shadow) {
  const auto newest = static_cast<AnchorIndex>(anchors_.size() - 1);
  std::vector<AnchorIndex> touched{newest};
  const auto touch = [&](NodeId node) {
    const std::vector<AnchorIndex>& passers = passers_[index_of(node)];
    touched.insert(touched.end(), passers.begin(), passers.end());
  };
  for (const NodeId node : shadow.nodes) touch(node);
  for (const ArcId arc : shadow.arcs) touch(ground_.layout()[arc].from);
  for (const NodeId node : core_.dropped()) touch(node);
  std::ranges::sort(touched);
  touched.erase(std::unique(touched.begin(), touched.end()), touched.end());

  new_passers_.clear();
  for (const AnchorIndex anchor : touched) {
    if (anchor > newest || !usable_[anchor]) continue;
    if (find_way(anchor, along) && find_way(anchor, against)) continue;
    if (anchor == newest) return {Fit::shut_in, {}};
    return {Fit::shuts_in_anchor, {anchors_[anchor]}};
  }
  return {};
}

bool Parking::find_way(AnchorIndex anchor, Way way) {
  tree_.assign(1, {anchors_[anchor], 0});
  stamp_[index_of(anchors_[anchor])] = ++search_;
  for (std::size_t next = 0; next < tree_.size(); ++next, ++effort_) {
    if (core_.holds(tree_[next].first)) {
      for (; next != 0; next = tree_[next].second) {
        new_passers_.emplace_back(tree_[next].first, anchor);
      }
      new_passers_.emplace_back(anchors_[anchor], anchor);
      return true;
    }
    for (const Neighbour step : ground_.lanes().steps(way, tree_[next].first)) {
      const std::size_t node = index_of(step.node);
      if (stamp_[node] == search_ || !on_node_[node].open_to(anchor)) continue;
      if (!on_arc_[index_of(step.arc)].open_to(anchor)) continue;
      stamp_[node] = search_;
      tree_.emplace_back(step.node, next);
    }
  }
  return false;
}

}  // namespace anchorsim::siting
