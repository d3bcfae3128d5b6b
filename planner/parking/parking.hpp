// A set of anchors that grows one at a time and always meets the anchor condition.
//
// It keeps to something a little stronger, which can be checked locally: all stations lie in the
// core region, and each anchor has a way to it and a way back that no other anchor's shadow covers.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "anchorsim/planner/parking/core_region.hpp"
#include "anchorsim/planner/parking/covering.hpp"

namespace anchorsim::siting {

class Parking {
 public:
  /// `stations` are distinct and in the main component. At least `least_room` nodes stay open.
  Parking(const Ground& ground, std::span<const NodeId> stations, std::size_t least_room);

  /// Makes the node an anchor if it fits, and else changes nothing. The limit on the search counts
  /// for each node of the shadow. Unless it is `usable`, only others park there, so it needs no
  /// way.
  Fitting add(NodeId node, Limits limits, bool usable = true);
  /// Takes back the latest addition, which fitted. Only once.
  void take_back();

  const std::vector<NodeId>& anchors() const { return anchors_; }
  bool is_anchor(NodeId node) const { return is_anchor_[index_of(node)]; }
  bool is_shadowed(NodeId node) const { return on_node_[index_of(node)].count > 0; }
  /// A count of the work done so far. Unlike a clock, it is the same on every machine.
  std::size_t effort() const { return effort_ + core_.effort(); }

 private:
  /// The shadows on a node or an arc. Where there is one, the XOR of their anchors names it.
  struct Shade {
    std::uint32_t count = 0;
    AnchorIndex anchors = 0;

    bool open_to(AnchorIndex anchor) const {
      return count == 0 || (count == 1 && anchors == anchor);
    }
  };

  Fitting overlaps(const Shadow& shadow) const;
  void shade(const Shadow& shadow, AnchorIndex anchor, int change);
  void remove_newest(const Shadow& shadow);
  Fitting settle(const Shadow& shadow, Limits limits);
  Fitting find_ways(const Shadow& shadow);
  bool find_way(AnchorIndex anchor, Way way);

  const Ground& ground_;
  CoreRegion core_;
  std::size_t least_room_;
  std::size_t effort_ = 0;
  std::vector<NodeId> anchors_;
  std::vector<bool> usable_;  ///< Of each of `anchors_`.
  std::vector<bool> is_anchor_;
  std::vector<Shade> on_node_;
  std::vector<Shade> on_arc_;

  /// By node, the anchors whose way to or from the core passes it, or once did.
  std::vector<std::vector<AnchorIndex>> passers_;
  std::vector<std::pair<NodeId, AnchorIndex>> new_passers_;

  std::vector<std::uint64_t> stamp_;
  std::uint64_t search_ = 0;
  std::vector<std::pair<NodeId, std::size_t>> tree_;  ///< Nodes, each with its parent's position.
};

}  // namespace anchorsim::siting
