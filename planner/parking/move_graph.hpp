// The moves between slots. There is one from a to b if a vehicle can drive there while all other
// slots are occupied.
//
// On a large site most slots open on to one free region, and a move for each pair would be too
// many. So such a region is a vertex of the graph too, which vehicles pass and never end at.
#pragma once

#include <array>
#include <unordered_map>

#include "anchorsim/planner/parking/shadow_map.hpp"

namespace anchorsim::parking {

/// A slot, by its position in the list of slots, or after those a region.
using Vertex = PlaceIndex;

/// The drives that a station lies on: from each of some vertices to each of others.
struct StationDrives {
  std::vector<Vertex> from;
  std::vector<Vertex> to;

  bool exists() const { return !from.empty() && !to.empty(); }
};

class MoveGraph {
 public:
  /// A free part of the layout is a region if more slots than this border it. A move that needs
  /// the shadow of its start after a region, or that of its end before one, is then missed.
  static constexpr std::size_t many_neighbours = 16;

  /// The map's places are the slots.
  explicit MoveGraph(ShadowMap shadows, std::size_t most_neighbours = many_neighbours);

  const ShadowMap& shadows() const { return shadows_; }
  std::size_t slot_count() const { return slot_count_; }
  std::size_t size() const { return starts_.size(); }
  bool is_slot(Vertex vertex) const { return vertex < slot_count_; }
  NodeId node_of(Vertex slot) const { return shadows_.places()[slot]; }

  /// The vertices that one drive joins to this one, in ascending order.
  std::span<const Vertex> steps(Direction way, Vertex vertex) const { return steps_[way][vertex]; }
  /// The vertex's strongly connected component.
  std::uint32_t group(Vertex vertex) const { return group_[vertex]; }
  /// The slot itself, and the regions that a move from it can pass.
  std::vector<Vertex> onward(Vertex slot) const;
  /// By slot: whether the moves, taken both ways, fall into more pieces without it.
  std::vector<bool> cut_slots() const;

  /// Of the vertices that a region leads to, those that lead on to one that it does not.
  const std::vector<Vertex>& thoroughfares(Vertex region);
  /// The reference stays valid.
  const StationDrives& drives_through(NodeId station);

  /// A count of the work done so far.
  std::size_t effort() const { return effort_; }

 private:
  void find_regions(std::size_t most_neighbours);
  void find_moves();
  /// The vertices that a drive from a component can end at, if it may use the shadow of `own` and
  /// that of its end. It passes no region.
  std::vector<Vertex> explore(std::uint32_t start, Direction way, Vertex own);
  bool finds_slot(std::span<const Edge> entries, Direction way, Vertex own, std::uint32_t known);
  StationDrives find_drives(std::uint32_t component);

  ShadowMap shadows_;
  std::size_t slot_count_;
  std::vector<std::uint32_t> starts_;  ///< By vertex, its component.
  std::vector<Vertex> vertex_at_;      ///< By component.
  std::array<AdjacencyLists<Vertex>, 2> steps_;
  std::vector<std::uint32_t> group_;
  std::vector<bool> usable_;  ///< By vertex: false for a region that no move passes.
  std::unordered_map<std::uint32_t, StationDrives> drives_;
  std::unordered_map<Vertex, std::vector<Vertex>> thoroughfares_;
  std::size_t effort_;

  std::vector<std::uint32_t> seen_;
  std::uint32_t search_ = 0;
  std::vector<std::uint32_t> queue_;
  std::vector<Edge> entries_;  ///< Where the search met one other shadow: whose, and the component.
  std::vector<Vertex> bordered_;  ///< The owners of all shadows that it met.
};

}  // namespace anchorsim::parking
