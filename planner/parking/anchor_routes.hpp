// Keeps the anchor condition for one class graph while anchors are added, one at a time.
//
// It keeps to something a little stronger, which can be checked locally: all stations lie in the
// core region, and each anchor has a route to it and one back that no other anchor's shadow covers.
#pragma once

#include "anchorsim/planner/parking/core_region.hpp"

namespace anchorsim::parking {

class AnchorRoutes {
 public:
  /// At least `least_room` nodes must stay in the core region. `graph` must outlive this.
  AnchorRoutes(const ClassGraph& graph, std::span<const NodeId> stations, std::size_t least_room);

  /// Adds an anchor, or gives one a larger shadow, if that fits. Otherwise it changes nothing.
  /// Unless it is `usable`, only other classes park there, so it needs no route. The limit on the
  /// search counts for each node of the shadow.
  Verdict put(PlaceIndex anchor, const Place& place, bool usable, SearchLimits limits);
  /// Takes back the latest `put`, which fitted. Only once.
  void undo();

  /// Whether the shadow of any anchor but `own` lies on the node.
  bool is_blocked(NodeId node, PlaceIndex own) const {
    return !on_node_[index_of(node)].open_to(own);
  }
  std::size_t effort() const { return effort_ + core_.effort(); }

 private:
  struct Anchor {
    NodeId node{};
    double buffer = 0;  ///< 0 for an anchor that has been taken back.
    bool usable = false;
  };
  /// The shadows on a node or an arc. Where there is one, the XOR of their anchors names it.
  struct Shade {
    std::uint32_t count = 0;
    PlaceIndex anchors = 0;

    bool open_to(PlaceIndex anchor) const {
      return count == 0 || (count == 1 && anchors == anchor);
    }
  };

  /// Replaces the anchor that is being changed, and its shadow. Returns what it was.
  Anchor exchange(Anchor anchor);
  Verdict find_overlaps(NodeId own, const Shadow& shadow) const;
  Verdict reconnect(const Shadow& shadow, SearchLimits limits);
  Verdict find_routes(const Shadow& shadow);
  bool find_route(PlaceIndex anchor, Direction way);

  const ClassGraph& graph_;
  CoreRegion core_;
  std::size_t least_room_;
  std::size_t effort_ = 0;
  std::vector<Anchor> anchors_;
  std::vector<bool> is_usable_;  ///< By node: whether it is a usable anchor.
  std::vector<Shade> on_node_;
  std::vector<Shade> on_arc_;
  /// By node, the anchors whose route to or from the core passes it, or once did.
  std::vector<std::vector<PlaceIndex>> passers_;

  PlaceIndex changed_ = 0;
  Anchor before_;
  std::vector<std::pair<NodeId, PlaceIndex>> new_passers_;
  std::vector<std::uint64_t> stamp_;
  std::uint64_t search_ = 0;
  std::vector<std::pair<NodeId, std::size_t>> tree_;  ///< Nodes, each with its parent's position.
};

}  // namespace anchorsim::parking
