// The moves between slots. There is one from a to b if a vehicle can drive there while all other
// slots are occupied.
//
// On a large site most slots open on to one free region, and a move for each pair would be too
// many. So such a region is a place of the graph too, which vehicles pass and never end at.
#pragma once

#include <array>
#include <unordered_map>

#include "anchorsim/planner/parking/covering.hpp"
#include "anchorsim/planner/parking/lanes.hpp"

namespace anchorsim::siting {

/// A slot, by its position in the list of slots, or after those a region.
using Place = AnchorIndex;
inline constexpr Place no_place = no_anchor;

/// The drives that a station lies on: from each of some places to each of others.
struct Passage {
  std::vector<Place> from;
  std::vector<Place> to;

  bool exists() const { return !from.empty() && !to.empty(); }
};

class MoveGraph {
 public:
  /// A free part of the layout is a region if more slots than this border it. A move that needs
  /// the shadow of its start after a region, or that of its end before one, is then missed.
  static constexpr std::size_t many_neighbours = 16;

  /// `shadows[i]` is the shadow of `slots[i]`.
  MoveGraph(const Layout& layout, std::span<const NodeId> slots, std::span<const Shadow> shadows,
            std::size_t most_neighbours = many_neighbours);

  const Covering& covering() const { return covering_; }
  std::size_t slot_count() const { return slot_count_; }
  std::size_t size() const { return starts_.size(); }
  bool is_slot(Place place) const { return place < slot_count_; }
  NodeId node_of(Place slot) const { return covering_.node_of(slot); }

  /// The places that one drive joins to this one, in ascending order.
  std::span<const Place> steps(Way way, Place place) const { return steps_[way][place]; }
  /// The place's strongly connected component.
  std::uint32_t group(Place place) const { return group_[place]; }
  /// The slot itself, and the regions that a move from it can pass.
  std::vector<Place> onward(Place slot) const;
  /// By slot: whether the moves, taken both ways, fall into more pieces without it.
  std::vector<bool> cut_slots() const;

  /// Of the places that a region leads to, those that lead on to one that it does not.
  const std::vector<Place>& thoroughfares(Place region);
  /// The reference stays valid.
  const Passage& passage(NodeId station);

  /// A count of the work done so far.
  std::size_t effort() const { return effort_; }

 private:
  /// An arc between two components of the covering.
  struct Bridge {
    std::uint32_t to = 0;
    Cover cover;
  };

  void find_bridges(const Layout& layout);
  void find_regions(std::size_t most_neighbours);
  void find_moves();
  /// The places that a drive from a component can end at, if it may use the shadow of `own` and
  /// that of its end. It passes no region.
  std::vector<Place> explore(std::uint32_t start, Way way, Place own);
  bool finds_slot(std::span<const Edge> entries, Way way, Place own, std::uint32_t known);
  Passage find_passage(std::uint32_t component);

  Covering covering_;
  std::size_t slot_count_;
  std::array<Lists<Bridge>, 2> bridges_;
  std::vector<std::uint32_t> starts_;  ///< By place, its component.
  std::vector<Place> place_at_;        ///< By component.
  std::array<Lists<Place>, 2> steps_;
  std::vector<std::uint32_t> group_;
  std::vector<bool> usable_;  ///< By place: false for a region that no move passes.
  std::unordered_map<std::uint32_t, Passage> passages_;
  std::unordered_map<Place, std::vector<Place>> thoroughfares_;
  std::size_t effort_;

  std::vector<std::uint32_t> seen_;
  std::uint32_t search_ = 0;
  std::vector<std::uint32_t> queue_;
  std::vector<Edge> entries_;  ///< Where the search met one other shadow: whose, and the component.
  std::vector<Place> bordered_;  ///< The owners of all shadows that it met.
};

}  // namespace anchorsim::siting
