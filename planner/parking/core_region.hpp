// The strongly connected part of a layout that stays open with every anchor occupied.
//
// Taking nodes and arcs out leaves it strongly connected if the nodes on the rim of the hole can
// still reach each other. That is nearly always settled close to the hole, so a change costs far
// less than finding the components again.
#pragma once

#include "anchorsim/planner/parking/site_graph.hpp"

namespace anchorsim::parking {

struct SearchLimits {
  static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

  /// How many nodes a search for a way round may visit. Few means that only short detours will do.
  std::size_t search = none;
  /// How many nodes outside the shadow may be cut off, none of them a station.
  std::size_t loss = none;
};

enum class Fit : std::uint8_t {
  fits,
  too_close,        ///< To the anchors in `nodes`.
  covers_station,   ///< Those in `nodes`.
  shuts_in_anchor,  ///< The one in `nodes`.
  shut_in,          ///< Itself.
  cuts_stations,    ///< Those in `nodes` from the others.
  cuts_nodes,       ///< More than the limit, among them those in `nodes`.
  no_room,          ///< Too few nodes would be left.
  unsure,           ///< The search reached its limit.
};

struct Verdict {
  Fit fit = Fit::fits;
  std::vector<NodeId> nodes;
};

class CoreRegion {
 public:
  /// At first the whole of the graph's component. The stations, which are in it, stay in it.
  CoreRegion(const ClassGraph& graph, std::span<const NodeId> stations);

  bool holds(NodeId node) const { return inside_[index_of(node)] != 0; }
  bool is_station(NodeId node) const { return station_[index_of(node)]; }
  std::size_t size() const { return size_; }
  /// The nodes that searches have visited so far.
  std::size_t effort() const { return effort_; }

  /// Begins a change by taking out a shadow that covers no station.
  void take_out(const Shadow& shadow);
  /// Drops what the hole has cut off, so that the rest is strongly connected again.
  Verdict mend(SearchLimits limits);
  /// The nodes that have left since the change began.
  const std::vector<NodeId>& dropped() const { return dropped_; }
  /// Takes back the latest change.
  void undo();

 private:
  enum class Search : std::uint8_t { joined, apart, given_up };

  void drop(NodeId node);
  /// If they are apart, `visited_[exhausted_]` has no way out, or no way in.
  Search join(NodeId from, NodeId to, std::size_t limit);
  Verdict drop_one_side(std::size_t allowed_loss);

  const ClassGraph& graph_;
  std::vector<std::uint8_t> inside_;
  std::vector<std::uint8_t> closed_;  ///< By arc: whether it is in a shadow.
  std::vector<bool> station_;
  std::size_t size_;
  std::size_t station_count_;
  std::size_t effort_ = 0;

  std::vector<NodeId> dropped_;
  std::vector<ArcId> newly_closed_;
  std::vector<NodeId> rim_;

  std::vector<std::uint64_t> stamp_;  ///< `search_ + way` for the nodes in `visited_[way]`.
  std::uint64_t search_ = 0;
  std::array<std::vector<NodeId>, 2> visited_;
  Direction exhausted_ = along;
};

}  // namespace anchorsim::parking
