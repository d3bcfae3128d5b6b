// The anchor condition, under which every demand is served:
//
//   There is an anchor for each vehicle, and for each anchor, with all other anchors occupied,
//   that anchor and every station lie in one strongly connected component.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "anchorsim/models/layout.hpp"
#include "anchorsim/planner/links/shadows.hpp"

namespace anchorsim {

struct Problem {
  std::string message;        ///< One line in plain words, which names the nodes.
  std::vector<NodeId> nodes;  ///< Those that it is about.
};

/// Why the condition fails, or nothing if it holds. `shadows[i]` is the shadow of `anchors[i]`.
/// Where there are many problems, the first few stand for all.
std::vector<Problem> anchor_problems(const Layout& layout, std::span<const NodeId> anchors,
                                     std::span<const Shadow> shadows,
                                     std::span<const NodeId> stations, std::size_t vehicles);

/// The problem of a fleet that outnumbers its anchors.
Problem too_few_anchors(std::span<const NodeId> anchors, std::size_t vehicles);

}  // namespace anchorsim
