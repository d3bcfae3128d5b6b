// The graph that a fleet can really drive, given its shapes, its fronts and the walls.
//
// Where headings matter, a node is a pose: a place and a heading. Drives, forwards or backwards,
// and turns on the spot are all arcs. One that would touch a wall, or that the layout or the class
// forbids, is absent or is kept for the other classes. Each place keeps its number, which goes to
// its resting pose. The other poses follow the places.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// A drive or a turn that a class cannot make, because it would touch a wall.
struct Misfit {
  ClassId vehicle_class{};
  NodeId from{};
  NodeId to{};          ///< The same as `from` for a turn.
  double overlap = 0;   ///< The metres by which its outline is too large, all round.
  std::string message;  ///< Once the site is chosen.
};

/// Whether it matters to any of these classes which way it faces.
bool needs_poses(const Layout& layout, std::span<const Fleet> classes);

/// Nothing if the layout will do as it is. Classes with no vehicles do not count.
std::optional<Layout> pose_graph_of(const Layout& layout, std::span<const Fleet> classes);

/// For each class: the lanes that it cannot drive either way round, and the places where it cannot
/// make some turn, either way round.
std::vector<Misfit> misfits_of(const Layout& layout, std::span<const Fleet> classes);

}  // namespace anchorsim
