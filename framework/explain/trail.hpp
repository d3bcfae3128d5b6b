// The recent moves of each vehicle, as stretches, and the holds that are still to be explained.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "anchorsim/framework/explain/stretch.hpp"
#include "anchorsim/framework/explain/subject.hpp"
#include "anchorsim/framework/verify/figure.hpp"
#include "anchorsim/framework/verify/lane_follower.hpp"
#include "anchorsim/models/timetable.hpp"

namespace anchorsim::explain {

/// What a vehicle did from one waypoint to the next.
struct LoggedMove {
  const Waypoint& from;
  const Waypoint& to;
  Occupation occupation{};
  std::span<const verifier::Step> steps;  ///< Of a drive, if its lanes are known.
};

/// A stand with work to do, and what is known of the way that the vehicle then drove.
struct OpenHold {
  Time start;
  Time end;
  /// The way is the one that it waited for only from this time on. It may have had other work
  /// before, and if it lost its work or broke down, the log does not show the whole way at all.
  Time way_known_from;
  bool has_work = false;        ///< The log says so.
  int stops = 0;                ///< How many it has reached since.
  std::optional<Time> way_end;  ///< A little after its next stop, so that it can leave that too.
};

struct Trail {
  std::deque<Stretch> floor;   ///< Without a gap, in order.
  std::deque<Stretch> others;  ///< Zones, lifts and lanes that close, in order of start.
  std::deque<OpenHold> holds;
  Time known_until = -Time::forever();
};

class TrailWriter {
 public:
  /// `extent` is the longer side of the floor, in metres.
  TrailWriter(const Subject& subject, double extent);

  /// Takes a vehicle's next move or stand, and returns how many stretches that added.
  std::size_t add(VehicleId vehicle, const LoggedMove& move);

  std::vector<Trail>& trails() { return trails_; }
  /// Of a stretch on the floor, in metres.
  double longest() const { return longest_; }

 private:
  struct Progress {
    double time_error = 0;              // Of the last stretch, from the moves that it has taken in.
    std::optional<double> exit_metres;  // Still to drive, of the ways that have reached a stop.
    std::optional<ArcId> arc;
  };

  void add_to_floor(const Stretch& stretch);
  bool try_to_extend(Stretch& last, const Stretch& next);
  void add_others(const Stretch& whole, const LoggedMove& move);
  void follow_holds(VehicleId vehicle, const LoggedMove& move, double metres);

  const Subject& subject_;
  verifier::Figures figures_;
  double longest_;
  std::vector<Trail> trails_;
  std::vector<Progress> progress_;
  std::multimap<NodeId, std::uint32_t> zones_of_node_;
  std::multimap<ArcId, std::uint32_t> zones_of_arc_;
  std::multimap<std::pair<NodeId, NodeId>, std::uint32_t> closures_of_lane_;
  std::map<NodeId, NodeId> lift_at_;
};

}  // namespace anchorsim::explain
