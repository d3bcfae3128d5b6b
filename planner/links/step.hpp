// A time path as the planner keeps it: waypoints on the roadmap, with the arcs between them.
#pragma once

#include <algorithm>

#include "anchorsim/models/timetable.hpp"

namespace anchorsim {

/// Which way a vehicle faces at a node, and how fast it passes.
struct MotionState {
  /// The heading of a vehicle that has yet to leave its start, or that turns in no time.
  static constexpr ArcId any{~0U};

  ArcId heading = any;  ///< It faces as at the end of this arc.
  float speed = 0;      ///< Always 0 for a vehicle that stops at once.

  friend bool operator==(const MotionState&, const MotionState&) = default;
};

/// The end of a drive along `arc`, or of a stay at `node`. A vehicle that is parked for good ends
/// with a stay until Time::forever().
struct Step {
  static constexpr ArcId no_arc{~0U};

  Time time;
  NodeId node{};
  ArcId arc = no_arc;
  DemandId demand{};
  Event event = Event::none;
  Doing doing = Doing::unsaid;
  bool loaded = false;    ///< Set for drives only.
  MotionState motion;     ///< At its end. A turn keeps the old heading, until the drive after it.
  float entry = 0;        ///< The speed with which a drive begins.
  std::int32_t lead = 0;  ///< Under the guard: the ticks since the vehicle last could wait.

  bool drives() const { return arc != no_arc; }
  bool turns() const { return doing == Doing::turning; }
  bool waits() const { return !drives() && !turns() && event == Event::none; }
};

/// `time` as a Step's lead.
inline std::int32_t lead_of(Time time) {
  return static_cast<std::int32_t>(std::clamp<std::int64_t>(time.ticks(), 0, INT32_MAX));
}

}  // namespace anchorsim
