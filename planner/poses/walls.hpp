// Whether a body would touch a wall.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "anchorsim/planner/links/passages.hpp"

namespace anchorsim {

class WallMap {
 public:
  /// `layout` must outlive this.
  explicit WallMap(const Layout& layout);
  ~WallMap();

  /// Whether any wall may be within this distance of the node.
  bool is_near(const Node& node, double distance) const;
  /// Whether these shapes, grown by `radius` all round, touch a wall of the level. A radius below 0
  /// shrinks them.
  bool touches(std::span<const MovingShape> shapes, double radius, LevelId level) const;
  /// Whether a class that stands in this pose touches a wall. One with no footprint never does.
  bool touches(const Fleet& own, const Node& pose) const;
  /// By how many metres they would have to shrink all round to be clear of the walls.
  double overlap(std::span<const MovingShape> shapes, const Body& body, LevelId level) const;

 private:
  struct Index;
  std::unique_ptr<Index> index_;
};

}  // namespace anchorsim
