// Anchored time-pathing: one search through a vehicle's stops to a place that it holds for ever.
#pragma once

#include <deque>

#include "anchorsim/planner/plans/itinerary.hpp"
#include "anchorsim/planner/plans/loops.hpp"
#include "anchorsim/planner/plans/plan_edit.hpp"
#include "anchorsim/planner/search/partial_graph.hpp"
#include "anchorsim/planner/search/time_pathing.hpp"

namespace anchorsim {

/// When a search gives up. SearchOptions describes both.
struct SearchLimits {
  Time give_up = Time::forever();
  std::size_t most_labels = SIZE_MAX;
};

class Router {
 public:
  /// `schedule` must outlive this.
  explicit Router(const Schedule& schedule);

  /// Gives the vehicle a path for its itinerary. This cannot fail if the vehicle could drive the
  /// itinerary once all others have parked: at worst it keeps to its old plan until then.
  void plan(PlanEdit& edit, Itinerary itinerary);
  /// Gives the vehicle a path that starts right at the cut, if there is one within the limits.
  bool try_to_plan(PlanEdit& edit, const Itinerary& itinerary, SearchLimits limits = {});
  /// Takes one job out of the vehicle's plan, which keeps its route. This cannot fail.
  void drop_demand(PlanEdit& edit, VehicleId vehicle, std::size_t job);

  /// Finds such a path, and changes nothing. Null if there is none; valid until the next search.
  const FoundPath* search(const Itinerary& itinerary, SearchLimits limits = {});

  /// The itinerary as the search takes it, with the end place as the last stop. Valid until the
  /// next call or search, and while `itinerary` lives.
  std::span<const Stop> stops_of(const Itinerary& itinerary);
  /// The same without the end place.
  std::span<const Stop> station_stops_of(const Itinerary& itinerary) {
    return stops_of(itinerary).first(itinerary.stops.size());
  }

  TimePather& pather_for(VehicleId vehicle) {
    return pathers_[index_of(world_.fleet.class_of(vehicle))];
  }
  /// The work of all searches so far.
  std::size_t labels_made() const;

 private:
  /// `old_plan` has the steps that follow the cut.
  const FoundPath* search(const Itinerary& itinerary, std::span<const Step> old_plan,
                          SearchLimits limits);
  /// Searches the path's route with its loops left out, and returns that if it is hardly later.
  const FoundPath* without_loops(const FoundPath& path, const Source& source,
                                 SearchOptions options);
  /// Keeps the drives that follow the cut, without their demands. Returns the cut at their end.
  Cut keep_route(PlanEdit& edit, VehicleId vehicle, const Cut& cut);

  const World& world_;
  const Schedule& schedule_;
  std::deque<TimePather> pathers_;     // By class.
  std::vector<PartialGraph> partial_;  // By class, unless the search is full.
  LoopEraser loops_;
  FoundPath looping_;
  std::vector<Stop> stops_;
  std::vector<NodeId> stations_;
};

}  // namespace anchorsim
