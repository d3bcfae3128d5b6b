// Which resources of a layout are near one another, or share an exclusive zone.
#pragma once

#include <memory>
#include <vector>

#include "anchorsim/models/layout.hpp"
#include "anchorsim/planner/links/geometry.hpp"
#include "anchorsim/planner/reservations/reservation.hpp"

namespace anchorsim {

/// Resources are numbered as the layout's nodes and then its arcs.
class Proximity {
 public:
  /// `layout` must outlive this. The pieces of its curves are timed at `speed`.
  Proximity(const Layout& layout, double buffer, double speed);
  ~Proximity();

  /// Replaces `found` by the resources on a level with `resource` that may be within the buffer.
  void candidates(ResourceId resource, std::vector<ResourceId>& found) const;
  /// Appends all members of each zone that `resource` is in.
  void zone_mates(ResourceId resource, std::vector<ResourceId>& found) const;

  /// As `conflicting_offsets`, for resources that take these ticks to cross. The same pair in the
  /// other order gives exactly the negation.
  std::optional<Range> offsets(ResourceId a, double duration_a, ResourceId b,
                               double duration_b) const;

  std::size_t node_count() const { return layout_.nodes.size(); }

 private:
  struct Chord;
  class PairMemo;
  struct Index;
  const Layout& layout_;
  double distance_;
  std::unique_ptr<Index> index_;
};

}  // namespace anchorsim
