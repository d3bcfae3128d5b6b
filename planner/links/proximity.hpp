// Which resources of a layout are near one another, or share an exclusive zone.
#pragma once

#include <memory>
#include <vector>

#include "anchorsim/models/layout.hpp"
#include "anchorsim/planner/links/body.hpp"
#include "anchorsim/planner/reservations/reservation.hpp"

namespace anchorsim {

/// A vehicle that is on one resource, and another that wants a second.
struct Bodies {
  /// Two discs that keep this distance.
  Bodies(double buffer) : own(Body::disc(buffer)), other(own) {}
  Bodies(Body its_own, Body the_others) : own(std::move(its_own)), other(std::move(the_others)) {}

  bool are_discs() const { return own.is_disc() && other.is_disc(); }

  Body own;
  Body other;
};

/// Resources are numbered as the layout's nodes and then its arcs.
class Proximity {
 public:
  /// `layout` must outlive this. The pieces of its curves are timed at `speed`.
  Proximity(const Layout& layout, const Bodies& bodies, double speed);
  ~Proximity();

  /// Replaces `found` by the resources on a level with `resource` that may be too near.
  void candidates(ResourceId resource, std::vector<ResourceId>& found) const;
  /// Appends all members of each zone that `resource` is in.
  void zone_mates(ResourceId resource, std::vector<ResourceId>& found) const;

  /// As `conflicting_offsets`, for resources that take these ticks to cross. The same pair in the
  /// other order, with the bodies swapped too, gives exactly the negation.
  std::optional<Range> offsets(ResourceId a, double duration_a, ResourceId b,
                               double duration_b) const;

  std::size_t node_count() const { return layout_.nodes.size(); }

 private:
  struct Chord;
  class PairMemo;
  struct Index;
  class Outlines;
  const Layout& layout_;
  double distance_;
  double reach_;                        // The farthest apart that two centres can be in a conflict.
  std::unique_ptr<Outlines> outlines_;  // Null for two discs.
  std::unique_ptr<Index> index_;
};

}  // namespace anchorsim
