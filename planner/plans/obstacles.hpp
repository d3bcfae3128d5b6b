// Closed lanes and broken-down vehicles, and how long drives take while they are in the way.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "anchorsim/planner/plans/world.hpp"

namespace anchorsim {

/// With no other traffic.
struct TravelTime {
  Time total;
  Time waiting;  ///< The part of it that is spent in front of an obstacle.
};

/// These times guide choices only. The search has the reservations, and does not need them.
class Obstacles {
 public:
  /// A delay that is worth making a choice again for.
  static constexpr Time long_delay{30'000};

  explicit Obstacles(const World& world) : world_(world) {}

  void close(ArcId arc, Time until);
  /// The vehicle is guessed to keep others off these arcs. If there is a short way round, only
  /// the stations under them count, which spares a large open floor its tables.
  void block(VehicleId vehicle, std::vector<ArcId> arcs, Time until);
  void unblock(VehicleId vehicle);
  /// Forgets the closures that are over.
  void advance(Time now);

  bool empty() const { return blocked_until_.empty() && shut_until_.empty(); }
  /// Whether an obstacle has appeared or grown since the last call.
  bool take_news() { return std::exchange(has_news_, false); }

  /// For a vehicle of that class that sets off at `now`, empty.
  TravelTime travel(ClassId vehicle_class, NodeId from, NodeId to, Time now) const {
    const Time free = world_.models.distances(vehicle_class, false).between(from, to);
    return empty() || free == Time::forever() ? TravelTime{free}
                                              : travel_round(vehicle_class, from, to, free, now);
  }

 private:
  /// One that sets off at t arrives at t + `drive`, but not before `earliest`.
  struct Way {
    Time drive = Time::forever();
    Time earliest;
  };

  struct Breakdown {
    std::vector<ArcId> arcs;
    std::vector<NodeId> shut_in;
    Time until;
  };

  TravelTime travel_round(ClassId vehicle_class, NodeId from, NodeId to, Time free, Time now) const;
  const std::vector<Way>& ways_to(ClassId vehicle_class, NodeId goal) const;
  bool has_short_way_round(const std::vector<ArcId>& arcs, std::vector<NodeId>& shut_in) const;
  void merge();

  const World& world_;
  std::map<ArcId, Time> closures_;
  std::map<VehicleId, Breakdown> breakdowns_;
  std::map<ArcId, Time> blocked_until_;  // By either.
  std::map<NodeId, Time> shut_until_;
  Time now_;
  Time all_clear_;
  bool has_news_ = false;
  mutable std::map<std::pair<ClassId, NodeId>, std::vector<Way>> tables_;
};

}  // namespace anchorsim
