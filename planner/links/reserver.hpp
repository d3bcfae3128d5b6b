// Geographic reservations: everything that a time path blocks.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "anchorsim/planner/links/links.hpp"
#include "anchorsim/planner/links/step.hpp"

namespace anchorsim {

class PathReserver {
 public:
  /// Swept links differ at each step, and a lift's or a headway's outlast it, so they are always
  /// reserved the naive way.
  PathReserver(Links& links, Reserver algorithm);

  /// The reservations of `path`, less what lies before `since`. Valid until the next call.
  std::span<const Reservation> reservations(std::span<const Step> path, Time since = {});

 private:
  /// How the linked set changes from one resource to the next.
  struct Change {
    std::vector<ResourceId> entering;
    std::vector<ResourceId> leaving;
  };
  struct Boundary {
    Change onto_arc;
    Change off_arc;
  };

  /// Every link of every step: O(n m) for n steps with m links each.
  void naive(std::span<const Step> path);
  /// Whether starting the arc blocks all that passing its first node does, as most arcs do.
  bool covers_its_start(ArcId arc);
  /// Only what enters or leaves the linked set: O(n + m), where few do at each step.
  void boundary(std::span<const Step> path);
  const Boundary& boundary_of(ArcId arc);
  template <class Items, class ReservationOf>
  void add(const Items& items, ReservationOf reservation_of);

  Links& links_;
  const Roadmap& roadmap_;
  bool by_boundary_;
  Time since_;
  std::vector<Reservation> result_;  // Only the first `size_` count.
  std::size_t size_ = 0;
  std::vector<std::uint32_t> latest_;  // By resource: where in the result it may have last stood.
  std::vector<std::optional<bool>> covers_start_;      // By arc.
  std::vector<Time> entered_;                          // By resource, for the boundary algorithm.
  std::vector<std::unique_ptr<Boundary>> boundaries_;  // By arc, likewise.
};

}  // namespace anchorsim
