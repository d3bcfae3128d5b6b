// What is known of a site before any place is chosen: the areas that may get vehicles, the lanes
// that each class works on in each, and what the scenario wishes there.
#pragma once

#include "anchorsim/planner/parking/matching.hpp"
#include "anchorsim/planner/parking/shadow_map.hpp"
#include "anchorsim/planner/parking/site_choice.hpp"

namespace anchorsim::parking {

/// An area as some classes see it: those with the same lanes and the same buffer. The choice learns
/// where a class can drive, and what blocks it, from here alone.
struct ClassGraph {
  LaneGraph lanes;
  ShadowCache* shadows = nullptr;
  double buffer = 0;
  Classes classes;
  std::vector<NodeId> nodes;     ///< The strongly connected component that they keep to.
  std::vector<bool> holds;       ///< By node: whether it is one of `nodes`.
  std::vector<bool> may_rest;    ///< By node: whether nothing but other places can rule it out.
  std::vector<NodeId> stations;  ///< Those wanted, of `nodes`.

  /// What a vehicle with the buffer `parked` blocks for these classes. Valid until the next call.
  const Shadow& shadow(NodeId node, double parked) const {
    return shadows->of(node, parked, buffer);
  }
  ShadowMap shadow_map(std::span<const Place> places) const;
};

struct AreaGraph {
  std::vector<ClassGraph> graphs;  ///< The largest buffer first.
  /// Where vehicles can make way: the lanes that all share, for the largest. Absent if that is the
  /// first of `graphs`.
  std::optional<ClassGraph> own_shared;
  bool barred = false;           ///< Some lane of the site is barred to some class.
  bool open = false;             ///< No stations are given or marked, so any node may be one.
  std::vector<NodeId> nodes;     ///< Those of any of the graphs.
  std::vector<NodeId> stations;  ///< Those wanted, on any of the graphs.
  std::vector<NodeId> named;     ///< The places that the scenario insists on.
  std::vector<NodeId> marks;     ///< The other marked places.
  std::vector<NodeId> wished;    ///< Both of those.
  std::vector<NodeId> chargers;  ///< Those where a class with batteries may rest.

  const ClassGraph& shared() const { return own_shared ? *own_shared : graphs.front(); }
  /// Null if the class does not work here.
  const ClassGraph* graph_of(ClassId id) const;
  bool holds(NodeId node) const;
  /// A place at each node, for all the classes that may rest there or for the smallest of them.
  std::vector<Place> widest(std::span<const NodeId> at) const { return places_at(at, true); }
  std::vector<Place> narrowest(std::span<const NodeId> at) const { return places_at(at, false); }
  std::vector<Place> places_at(std::span<const NodeId> at, bool wide) const;
};

class SiteGraph {
 public:
  /// Both must outlive this. The layout has a node.
  SiteGraph(const Layout& site_layout, const SiteWishes& site_wishes);

  /// The number of the area that a node is in, if it is in any.
  std::optional<std::size_t> area_of(NodeId node) const {
    return area_of_piece_[piece_[index_of(node)]];
  }
  /// A node of another area that a vehicle of this size would block from here.
  std::optional<NodeId> intrusion(NodeId node, double buffer) const;

  const Layout& layout;
  const SiteWishes& wishes;
  std::vector<Fleet> classes;
  bool barred;                   ///< Some lane is barred to some class.
  std::vector<NodeId> stations;  ///< Those given, or else those marked, once each.
  std::vector<bool> removed;     ///< By node: the scenario has ruled it out as a place.
  std::vector<AreaGraph> areas;  ///< The main one first.

 private:
  struct Component;

  std::vector<Component> survey(const std::vector<std::uint32_t>& component,
                                std::span<const NodeId> origins) const;
  std::vector<Component> ranked(std::vector<Component> all) const;
  void add_class(ClassId id, std::span<const NodeId> origins);
  void add_shared_graph(AreaGraph& area);
  void add_wishes(AreaGraph& area) const;

  mutable ShadowCache shadows_;
  std::vector<std::uint32_t> piece_;
  std::vector<std::optional<std::size_t>> area_of_piece_;
};

/// The nodes for which `keep` is true, in order.
std::vector<NodeId> nodes_where(std::vector<NodeId> nodes, const std::function<bool(NodeId)>& keep);
/// The nodes whose flags are set, in order.
std::vector<NodeId> nodes_where(std::vector<NodeId> nodes, const std::vector<bool>& flags);
std::vector<bool> flags_of(const Layout& layout, std::span<const NodeId> nodes);
std::vector<NodeId> all_nodes(const Layout& layout);

template <class Item>
void append(std::vector<Item>& to, const std::vector<Item>& items) {
  to.insert(to.end(), items.begin(), items.end());
}

}  // namespace anchorsim::parking
