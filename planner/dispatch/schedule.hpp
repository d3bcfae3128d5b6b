// Every vehicle's plan, kept in step with the reservations. The only code that reserves.
#pragma once

#include <set>
#include <vector>

#include "anchorsim/planner/dispatch/plan.hpp"
#include "anchorsim/planner/dispatcher.hpp"
#include "anchorsim/planner/links/reserver.hpp"
#include "anchorsim/planner/motion/gait.hpp"
#include "anchorsim/planner/reservations/time_graph.hpp"

namespace anchorsim {

class Schedule {
 public:
  /// The nodes from `visible_nodes` on are hidden.
  Schedule(Links& links, Reserver algorithm, std::size_t visible_nodes, const Gait& empty,
           const Gait& loaded);

  /// Begins afresh at time 0, with each vehicle holding its start for ever.
  void place(std::span<const NodeId> starts);

  Time now() const { return now_; }
  std::size_t size() const { return vehicles_.size(); }
  const TimeGraph& graph() const { return graph_; }
  bool visible(NodeId node) const { return index_of(node) < visible_nodes_; }

  const Plan& operator[](VehicleId vehicle) const {
    Entry& entry = vehicles_[index_of(vehicle)];
    entry.plan.advance(now_, entry.unsent);
    return entry.plan;
  }

  /// Whether the vehicle may stand at the cut until the traffic lets it go on.
  bool may_wait(VehicleId vehicle, const Cut& cut) const;
  /// The first cut from `cut` on at which it may. A search from there cannot fail.
  Cut resting_cut(VehicleId vehicle, Cut cut) const;

  /// Moves the clock on, and returns whether a pickup or delivery has happened meanwhile.
  bool advance(Time now);
  /// The vehicles that have finished a pickup or delivery since the clock last stood, or by a plan
  /// made since.
  std::span<const VehicleId> handlers() const { return handlers_; }
  bool has_work() const { return !events_.empty(); }
  /// The next pickup or delivery that `advance` has not yet reported.
  std::optional<Time> next_event() const;

  /// Swaps what follows the first `keep` steps for `steps`, with its reservations. With no `steps`
  /// the vehicle is lifted out of the traffic, and must be put back before the clock moves.
  void replace(VehicleId vehicle, std::size_t keep, std::span<const Step> steps);
  /// Replaces what follows `cut` by a path that was searched from there.
  void commit(VehicleId vehicle, const Cut& cut, std::span<const Step> path);

  /// What has changed since the last call.
  std::vector<Order> take_orders();

 private:
  static constexpr std::size_t all_sent = ~std::size_t{0};
  /// How many waypoints the steps up to this one gave on top of their own.
  struct Extra {
    std::size_t step = 0;
    std::size_t waypoints = 0;
  };
  struct Entry {
    Plan plan;
    std::size_t unsent = 0;  // The first step that the vehicle has not been told.
    Time next_event = Time::forever();
    SlidingVector<Extra> extras;  // For the steps that gave any.
  };

  void set_next_event(VehicleId vehicle, std::optional<Time> time);
  Order order_for(VehicleId vehicle);

  const Roadmap& roadmap_;
  const Gait& empty_;
  const Gait& loaded_;
  std::size_t visible_nodes_;
  PathReserver reserver_;
  TimeGraph graph_;
  Time now_;
  mutable std::vector<Entry> vehicles_;  // A plan forgets its past only when it is looked at.
  std::vector<VehicleId> changed_;
  std::vector<VehicleId> handlers_;
  std::set<std::pair<Time, VehicleId>> events_;
  bool handled_at_once_ = false;
};

}  // namespace anchorsim
