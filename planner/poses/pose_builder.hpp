// Lists every pose, drive and turn of a layout, and which classes can make each.
#pragma once

#include <bitset>
#include <deque>
#include <map>

#include "anchorsim/planner/poses/pose_graph.hpp"
#include "anchorsim/planner/poses/walls.hpp"

namespace anchorsim {

/// Poses are in order of their places, and not yet numbered as `pose_graph_of` has them.
struct PoseList {
  using Classes = std::bitset<Fleet::max_classes>;
  struct ArcFacts {
    Classes open;
    std::optional<ArcId> lane;  ///< Absent for a turn.
  };

  Layout graph;  ///< Only its nodes and arcs.
  std::vector<ArcFacts> facts;
  std::vector<Misfit> misfits;  ///< Only if asked for.
};

/// Where no class needs poses, each place has one node, and the arcs are the lanes.
PoseList list_poses(const Layout& layout, std::span<const Fleet> classes,
                    bool with_misfits = false);

}  // namespace anchorsim
