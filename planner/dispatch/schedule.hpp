// Every vehicle's plan, kept in step with the reservations. The only code that reserves.
#pragma once

#include <set>
#include <utility>
#include <vector>

#include "anchorsim/planner/dispatch/plan.hpp"
#include "anchorsim/planner/dispatcher.hpp"
#include "anchorsim/planner/links/reserver.hpp"
#include "anchorsim/planner/links/sizes.hpp"
#include "anchorsim/planner/reservations/time_graph.hpp"
#include "anchorsim/planner/search/mobility.hpp"

namespace anchorsim {

class Schedule {
 public:
  /// All three must outlive this.
  Schedule(const Fleet& fleet, Sizes& sizes, const Mobility& mobility, Reserver algorithm);

  /// Begins afresh at time 0, with each vehicle holding its start for ever.
  void place(std::span<const NodeId> starts);

  Time now() const { return now_; }
  std::size_t size() const { return vehicles_.size(); }
  /// Each size has a time graph, in which every vehicle reserves what it blocks for that size.
  const TimeGraph& graph_for(VehicleId vehicle) const { return graphs_[sizes_.of(vehicle)]; }
  Time closed_until(ArcId arc) const { return graphs_[0].closed_until(roadmap_.resource(arc)); }

  const Plan& operator[](VehicleId vehicle) const {
    Entry& entry = vehicles_[index_of(vehicle)];
    entry.plan.advance(now_, std::min(entry.unsent, entry.done), cabin_);
    return entry.plan;
  }

  /// A hint that the plans after this vehicle's will be looked at, in turn.
  [[gnu::always_inline]] void prefetch_after(VehicleId vehicle) const {
    constexpr std::size_t lead = 4;
    if (index_of(vehicle) + lead < size()) vehicles_[index_of(vehicle) + lead].plan.prefetch();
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

  /// Calls `visit(vehicle, first, plan)` for each plan that has changed since the last call, from
  /// step number `first` on.
  template <class Visit>
  void take_changes(Visit visit) {
    for (const VehicleId vehicle : changed_) {
      Entry& entry = vehicles_[index_of(vehicle)];
      visit(vehicle, std::exchange(entry.unsent, all_sent), entry.plan);
    }
    changed_.clear();
  }
  /// The same changes, as orders.
  std::vector<Order> take_orders();
  Waypoint waypoint_of(const Step& step) const;

  // For vehicles that report their progress.

  /// The vehicle has finished `done` steps, and none after those is forgotten, whatever the time.
  /// No cut keeps fewer than `firm`.
  void set_progress(VehicleId vehicle, std::optional<std::size_t> done, std::size_t firm) {
    vehicles_[index_of(vehicle)].done = done.value_or(all_sent);
    vehicles_[index_of(vehicle)].plan.make_firm(firm);
  }
  void hold(VehicleId vehicle, Time until) { vehicles_[index_of(vehicle)].plan.hold_until(until); }
  void close(ArcId arc, Time until) {
    for (TimeGraph& graph : graphs_) graph.close(roadmap_.resource(arc), until);
  }
  /// Step number `last` ended at `time` with `charge`, and `steps` are the same actions as before
  /// at new times.
  void retime(VehicleId vehicle, std::size_t last, Time time, double charge,
              std::span<const Step> steps);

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
    std::size_t done = all_sent;
    Time next_event = Time::forever();
    SlidingVector<Extra> extras;  // For the steps that gave any.
  };

  void reserve(VehicleId vehicle, std::span<const Step> steps, Time since);
  void release(VehicleId vehicle, Time since);
  void set_next_event(VehicleId vehicle, std::optional<Time> time);
  Order order_for(VehicleId vehicle, std::size_t first);

  const Fleet& fleet_;
  Sizes& sizes_;
  const Mobility& mobility_;
  const Roadmap& roadmap_;
  Time cabin_;  // No step blocks anything for longer than this after its end.
  std::vector<PathReserver> reservers_;  // By a vehicle's size, and then the graph's.
  std::vector<TimeGraph> graphs_;
  std::vector<std::optional<Gauge>> gauges_;  // By class.
  Time now_;
  mutable std::vector<Entry> vehicles_;  // A plan forgets its past only when it is looked at.
  std::vector<VehicleId> changed_;
  std::vector<VehicleId> handlers_;
  std::set<std::pair<Time, VehicleId>> events_;
  bool handled_at_once_ = false;
};

}  // namespace anchorsim
