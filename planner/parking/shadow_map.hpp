// A lane graph with a vehicle parked at every place: whose shadows lie on each node and arc, and
// what stays strongly connected outside all of them. Both parking conditions are tested on it.
#pragma once

#include <functional>
#include <limits>

#include "anchorsim/planner/links/shadows.hpp"
#include "anchorsim/planner/parking/lane_graph.hpp"

namespace anchorsim::parking {

/// A position in a list of anchors or slots.
using PlaceIndex = std::uint32_t;
inline constexpr PlaceIndex no_place = std::numeric_limits<PlaceIndex>::max();

/// Whose shadows lie on a node or an arc. Two block every vehicle that keeps to one anchor, and
/// three every move between two slots.
struct Cover {
  PlaceIndex first = no_place;
  PlaceIndex second = no_place;
  bool more = false;

  void add(PlaceIndex place) {
    if (place == no_place || place == first || place == second) return;
    if (second != no_place) {
      more = true;
    } else {
      (first == no_place ? first : second) = place;
    }
  }
  bool clear() const { return first == no_place; }
  /// Who blocks it for the vehicle of the place `own`, or `no_place`.
  PlaceIndex blocker(PlaceIndex own) const { return first == own ? second : first; }
};

/// The shadow need stay valid only until the next call.
using ShadowOfPlace = std::function<const Shadow&(PlaceIndex)>;

class ShadowMap {
 public:
  /// An arc from one component to another, with at most two shadows on it.
  struct Bridge {
    std::uint32_t to = 0;
    Cover cover;
  };

  /// Has the arcs that are `open`. `shadow_of` gives the shadow that a place casts for the
  /// vehicles that drive on them.
  ShadowMap(const Layout& layout, const std::vector<bool>& open, std::vector<NodeId> places,
            const ShadowOfPlace& shadow_of);

  const std::vector<NodeId>& places() const { return places_; }
  Cover cover(NodeId node) const { return node_cover_[index_of(node)]; }
  /// Includes what lies on the arc's ends.
  Cover cover(ArcId arc) const { return arc_cover_[index_of(arc)]; }
  /// The place at this node, or `no_place`.
  PlaceIndex place_at(NodeId node) const { return place_at_[index_of(node)]; }
  /// Another place whose shadow lies on this node, or `no_place`.
  PlaceIndex crowder(NodeId node) const { return cover(node).blocker(place_at(node)); }

  /// By node, its strongly connected component. A node in a shadow is a component by itself.
  const std::vector<std::uint32_t>& components() const { return component_; }
  std::uint32_t component(NodeId node) const { return component_[index_of(node)]; }
  std::size_t component_count() const { return component_count_; }
  std::span<const Bridge> bridges(Direction way, std::uint32_t component) const {
    return bridges_[way][component];
  }
  /// A count of the work that it took to make this.
  std::size_t effort() const { return effort_; }

 private:
  std::vector<NodeId> places_;
  std::vector<PlaceIndex> place_at_;
  std::vector<Cover> node_cover_;
  std::vector<Cover> arc_cover_;
  std::vector<std::uint32_t> component_;
  std::size_t component_count_ = 0;
  std::array<AdjacencyLists<Bridge>, 2> bridges_;
  std::size_t effort_;
};

}  // namespace anchorsim::parking
