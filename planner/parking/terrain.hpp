// Where each class could work before any anchor is chosen, on a layout with barred lanes.
#pragma once

#include <deque>
#include <vector>

#include "anchorsim/planner/parking/ground.hpp"
#include "anchorsim/planner/parking/lane_set.hpp"

namespace anchorsim::siting {

/// A strongly connected set of lanes, which one or more classes keep to in one area.
struct Terrain {
  Terrain(const Layout& layout, const SiteWishes& wishes, std::vector<bool> its_arcs);

  std::vector<bool> arcs;  ///< By arc of the whole layout.
  LaneSet lanes;
  Ground ground;  ///< Its main component is the terrain.
  std::uint32_t piece = 0;
  std::vector<NodeId> stations;  ///< Those wanted.
  bool open = false;             ///< None are given or marked, so any node may be one.
};

/// A class in an area where it may get vehicles.
struct Posting {
  ClassId id{};
  std::size_t terrain = 0;
};

struct Terrains {
  /// Both must outlive this.
  Terrains(const Layout& whole, const SiteWishes& site_wishes);

  bool holds(NodeId node) const;

  const Layout& layout;
  const SiteWishes& wishes;
  Shadows shadows;
  std::vector<std::uint32_t> piece;  ///< By node.
  std::vector<NodeId> stations;      ///< Those given or else marked, once each.
  std::deque<Terrain> all;
  std::vector<Posting> postings;  ///< Each class's best first.
};

}  // namespace anchorsim::siting
