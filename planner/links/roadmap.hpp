// A layout as the planner searches it: arcs by node, with their durations at the fleet's top speed.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "anchorsim/models/layout.hpp"
#include "anchorsim/planner/links/lifts.hpp"
#include "anchorsim/planner/reservations/reservation.hpp"

namespace anchorsim {

/// An arc, seen from one of its ends.
struct Hop {
  ArcId arc{};
  NodeId node{};  ///< The other end.
  std::int32_t ticks = 0;

  Time duration() const { return Time(ticks); }
};

/// The arc's cruising time. Throws InputError if that is more than a week.
std::int32_t ticks_on(const Layout& layout, const Arc& arc, double speed);

class Roadmap {
 public:
  /// The nodes from `visible_nodes` on are hidden: they only cut lanes into pieces. Throws
  /// InputError if an arc takes more than a week.
  Roadmap(Layout layout, double speed, std::size_t visible_nodes = SIZE_MAX);
  /// The same resources, but with no hop along the arcs that are not `open`.
  Roadmap(const Roadmap& whole, const std::vector<bool>& open);

  const Layout& layout() const { return *layout_; }
  const Lifts& lifts() const { return lifts_; }
  double speed() const { return speed_; }
  std::size_t node_count() const { return node_count_; }
  std::size_t resource_count() const { return durations_.size(); }

  /// Arcs that lead back to their own node are of no use, and left out.
  std::span<const Hop> out(NodeId node) const { return out_.of(node); }
  std::span<const Hop> in(NodeId node) const { return in_.of(node); }

  static ResourceId resource(NodeId node) { return id_at<ResourceId>(index_of(node)); }
  ResourceId resource(ArcId arc) const { return id_at<ResourceId>(node_count() + index_of(arc)); }
  bool is_node(ResourceId id) const { return index_of(id) < node_count(); }
  ArcId arc_of(ResourceId id) const { return id_at<ArcId>(index_of(id) - node_count()); }

  bool curved(ArcId arc) const { return has_curves_ && !layout()[arc].via.empty(); }
  bool may_wait(NodeId node) const { return no_wait_.empty() || !no_wait_[index_of(node)]; }
  /// Whether the arc is a lift or has no drawn length, so that a vehicle just takes its time on it.
  bool is_ride(ArcId arc) const;
  /// Whether the guard must clear the whole arc at once, because nobody may stop part-way along it.
  bool is_cleared_whole(ArcId arc) const {
    return !may_wait(layout()[arc].from) || !may_wait(layout()[arc].to) || is_ride(arc);
  }
  bool visible(NodeId node) const { return index_of(node) < visible_nodes_; }

  /// Whether each place is one node, which any route may pass.
  bool is_plain() const { return !has_poses() && !has_no_through_; }
  bool has_poses() const { return !places_.empty(); }
  bool has_no_through() const { return has_no_through_; }
  NodeId place_of(NodeId node) const { return has_poses() ? places_[index_of(node)] : node; }
  /// The nodes of a place. It is its own only one, unless it has poses. `place` must outlive them.
  std::span<const NodeId> poses_of(const NodeId& place) const {
    return index_of(place) < poses_.size() && !poses_[index_of(place)].empty()
               ? poses_[index_of(place)]
               : std::span(&place, 1);
  }
  /// Whether a vehicle that stands on the node may load and unload at its place.
  bool may_work(NodeId node) const { return !has_poses() || may_work_[index_of(node)]; }
  bool is_turn(ArcId arc) const;
  /// Whether the arc leads from elsewhere to a `no_through` place.
  bool enters_no_through(ArcId arc) const {
    const Arc& lane = layout()[arc];
    return layout()[lane.to].no_through && place_of(lane.from) != place_of(lane.to);
  }

  /// The time to cross a resource: none for a node.
  Time duration(ResourceId id) const { return Time(durations_[index_of(id)]); }
  Time longest_duration() const { return longest_; }

 private:
  struct Adjacency {
    std::vector<std::uint32_t> first;
    std::vector<Hop> hops;

    std::span<const Hop> of(NodeId node) const {
      return {hops.data() + first[index_of(node)], hops.data() + first[index_of(node) + 1]};
    }
  };
  Adjacency group_by(NodeId Arc::*near, NodeId Arc::*far, const std::vector<bool>& open) const;

  std::shared_ptr<const Layout> layout_;
  std::size_t node_count_;
  std::size_t visible_nodes_;
  Lifts lifts_;
  double speed_;
  std::vector<std::int32_t> durations_;
  Time longest_;
  bool has_curves_ = false;
  std::vector<bool> no_wait_;  // Empty if no node is.
  bool has_no_through_ = false;
  // These three are empty where there are no poses.
  std::vector<NodeId> places_;
  std::vector<std::vector<NodeId>> poses_;
  std::vector<bool> may_work_;
  Adjacency out_;
  Adjacency in_;
};

}  // namespace anchorsim
