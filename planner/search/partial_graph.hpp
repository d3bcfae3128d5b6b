// Partial search: a small set of arcs on which anchored time-pathing still cannot fail.
#pragma once

#include <span>
#include <vector>

#include "anchorsim/planner/links/links.hpp"
#include "anchorsim/planner/links/step.hpp"
#include "anchorsim/planner/search/goal_estimate.hpp"

namespace anchorsim {

/// The graph has the rest of the old plan, whole, and routes from the old anchor through the stops
/// to the new anchor that avoid all other anchors' shadows. So the vehicle can always finish its
/// old plan, wait until the others have parked, and drive those routes.
class PartialGraph {
 public:
  /// With Heuristic::zero the routes are found by Dijkstra's algorithm, otherwise by A*.
  PartialGraph(Links& links, Distances& distances, std::span<const NodeId> anchors,
               SearchGraph shape, Heuristic heuristic);

  /// A mark for each arc, valid until the next call. `old_plan` ends at the old anchor, and the
  /// search will start at `source`. Empty, which allows every arc, if there are no such routes: a
  /// move may lead through slots that are empty.
  std::span<const std::uint8_t> build(std::span<const Step> old_plan, NodeId source,
                                      std::span<const NodeId> stops, NodeId new_anchor);

 private:
  struct Visit {
    Time time = Time::forever();
    ArcId arc = Step::no_arc;
  };

  void shade(NodeId anchor, int change);
  void allow(ArcId arc);
  bool try_route(NodeId from, NodeId to);

  Links& links_;
  const Roadmap& roadmap_;
  Distances& distances_;
  SearchGraph shape_;
  Heuristic heuristic_;
  std::vector<int> shadows_;  // By resource: how many anchors' shadows it is in.
  std::vector<std::uint8_t> allowed_;
  std::vector<ArcId> marked_;
  std::vector<Visit> visits_;
  std::vector<NodeId> visited_;
};

}  // namespace anchorsim
