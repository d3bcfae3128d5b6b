// Anchored time-pathing: one search through a vehicle's stops to an anchor that it holds for ever.
#pragma once

#include <optional>

#include "anchorsim/planner/dispatch/ledger.hpp"
#include "anchorsim/planner/dispatch/loops.hpp"
#include "anchorsim/planner/dispatch/traffic.hpp"
#include "anchorsim/planner/search/partial_graph.hpp"

namespace anchorsim {

/// What is to follow a cut in one vehicle's plan.
struct Itinerary {
  VehicleId vehicle{};
  Cut cut;
  std::optional<DemandId> on_board;  ///< A load to deliver first.
  std::optional<DemandId> next;      ///< A demand to carry after that.
  NodeId anchor{};
  bool keeps_load = false;  ///< The last of those is not delivered yet, but taken to the anchor.
  Time making_way_from = Time::forever();  ///< The drives that end later are only to make way.
  std::vector<DemandId> later;             ///< More demands to carry after `next`.
};

class Router {
 public:
  Router(Traffic& traffic, const Ledger& ledger);

  /// `old_plan` holds the steps that follow the cut. The path is valid until the next search.
  const FoundPath* search(const Itinerary& itinerary, std::span<const Step> old_plan,
                          Time give_up = Time::forever(), std::size_t most_labels = SIZE_MAX);

  /// Searches and commits. The old plan is still there to fall back on, so this cannot fail: at
  /// worst the vehicle keeps to it as far as the next place where it may wait, or to its end.
  void replan(Itinerary itinerary);

  /// What is left of the vehicle's plan. Absent if it has more than `most_jobs` to begin, or is to
  /// make way.
  std::optional<Itinerary> itinerary_of(VehicleId vehicle, std::size_t most_jobs = 1) const;

  /// The stops of `itinerary`, the anchor last. Valid until the next call, and while it lives.
  std::span<const Stop> stops_of(const Itinerary& itinerary);

 private:
  /// Tries the path's route with its loops left out, and returns that if it is hardly later.
  const FoundPath* without_loops(const FoundPath& path, const Source& source,
                                 SearchOptions options);
  /// Keeps the drives that follow the cut, without their demands. Returns the cut at their end.
  Cut keep_route(VehicleId vehicle, const Cut& cut);

  Traffic& traffic_;
  const Ledger& ledger_;
  std::vector<PartialGraph> partial_;  // By class, unless the search is full.
  LoopEraser loops_;
  FoundPath looping_;
  std::vector<Stop> stops_;
  std::vector<NodeId> stations_;
};

}  // namespace anchorsim
