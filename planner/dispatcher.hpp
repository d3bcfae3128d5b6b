// The planner's front door: feed it demands as they come, and it gives the vehicles their orders.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/models/timetable.hpp"
#include "anchorsim/planner/options.hpp"
#include "anchorsim/planner/rules.hpp"

namespace anchorsim {

/// The rules of one run. Messages call them by the names in PlannerOptions.
struct Rules {
  std::unique_ptr<AssignmentRule> assignment;
  std::unique_ptr<AnchorRule> anchor;
  std::unique_ptr<OrderingRule> ordering;
};

/// A change to one vehicle's time path: keep its first `keep` waypoints, counted from the start of
/// the run, and go on with `waypoints`. It never changes where the vehicle is up to now, and it
/// keeps every waypoint up to now.
struct Order {
  VehicleId vehicle{};
  std::size_t keep = 0;
  TimePath waypoints;
};

class Dispatcher {
 public:
  /// Anchors the fleet from time 0. Throws InputError if the options do not suit the site, the
  /// site does not keep the guarantee, or the vehicles start too close or wedged.
  Dispatcher(Site site, Fleet fleet, const PlannerOptions& options, Rules rules,
             std::uint64_t seed = 1);
  Dispatcher(Dispatcher&&) noexcept;
  Dispatcher& operator=(Dispatcher&&) noexcept;
  ~Dispatcher();

  /// Makes a demand known for the next decision. Demands must come in order of release, and each
  /// must join two stations of one area: otherwise this throws InputError.
  DemandId release(Demand demand);

  /// Asks the rules and plans what they chose. The first call is at time 0 and gives every vehicle
  /// its start; time never goes back. Throws RuleError, after which the dispatcher is of no more
  /// use, but the orders already given are still safe and still end at anchors.
  std::vector<Order> decide(Time now);

  /// When to decide again if nothing is released first: the next pickup or delivery, or a time that
  /// a rule asked for. Always after the latest decision; absent when nothing is left to happen.
  std::optional<Time> next_decision() const;

  /// Says that no more demands will come. From then on `decide` throws RuleError if the assignment
  /// rule leaves work undone for ever. Call it before the decision that follows the last release.
  void close();

 private:
  class Core;
  std::unique_ptr<Core> core_;
};

}  // namespace anchorsim
