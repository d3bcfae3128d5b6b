// A time path as the planner keeps it: waypoints on the roadmap, with the arcs between them.
#pragma once

#include "anchorsim/models/timetable.hpp"

namespace anchorsim {

/// The end of a drive along `arc`, or of a stay at `node`. A vehicle that is parked for good ends
/// with a stay until Time::forever().
struct Step {
  static constexpr ArcId no_arc{~0U};

  Time time;
  NodeId node{};
  ArcId arc = no_arc;
  DemandId demand{};
  Event event = Event::none;

  bool drives() const { return arc != no_arc; }
};

}  // namespace anchorsim
