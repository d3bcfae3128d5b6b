// The dispatcher's records beside the plans: each demand's state, and who has been sent to charge.
#pragma once

#include <algorithm>
#include <bitset>
#include <cmath>
#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "anchorsim/models/demand.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/planner/plans/sliding_vector.hpp"
#include "anchorsim/planner/rules.hpp"

namespace anchorsim {

using ClassSet = std::bitset<Fleet::max_classes>;

class Ledger {
 public:
  struct Charging {
    double until = 0;         ///< The vehicle gets no work until it has this share.
    bool no_charger = false;  ///< It can reach none, so it works with whatever charge it has.
    bool for_demand = false;  ///< A demand waits for this charge, so no rule can cut it short.
  };

  /// What has happened to a demand since it was given to its vehicle.
  struct History {
    bool late = false;          ///< A plan for it has missed its deadline.
    bool keeps_turn = false;    ///< It has waited so long that nothing may overtake it.
    std::uint8_t setbacks = 0;  ///< How often its path has yielded to more urgent work.
  };

  /// `homes` has the place that each vehicle first held.
  explicit Ledger(std::vector<NodeId> homes)
      : homes_(std::move(homes)), charging_(homes_.size()), queued_(homes_.size()) {}

  NodeId home_of(VehicleId vehicle) const { return homes_[index_of(vehicle)]; }
  Charging& charging(VehicleId vehicle) { return charging_[index_of(vehicle)]; }
  const Charging& charging(VehicleId vehicle) const { return charging_[index_of(vehicle)]; }

  /// What View::queued gives.
  std::vector<DemandId>& queued(VehicleId vehicle) { return queued_[index_of(vehicle)]; }
  std::span<const DemandId> queued(VehicleId vehicle) const { return queued_[index_of(vehicle)]; }

  std::size_t released() const { return entries_.size(); }
  const Demand& operator[](DemandId id) const { return entries_[index_of(id)].demand; }
  /// The vehicle that the demand was given to. Absent while it waits.
  std::optional<VehicleId> carrier(DemandId id) const { return entries_[index_of(id)].carrier; }
  /// When it was given to that vehicle.
  std::optional<Time> assigned(DemandId id) const {
    return carrier(id) ? std::optional(entries_[index_of(id)].assigned) : std::nullopt;
  }
  /// The classes that can carry the demand.
  ClassSet carriers(DemandId id) const { return entries_[index_of(id)].carriers; }
  std::span<const DemandId> waiting() const { return waiting_.items(); }

  bool is_waiting(DemandId id) const { return std::ranges::binary_search(waiting(), id); }

  /// A pinned demand has its vehicle from the start. One that is `for_a_tour` is not among the
  /// waiting.
  DemandId add(Demand demand, ClassSet carriers, bool for_a_tour = false) {
    const auto id = id_at<DemandId>(entries_.size());
    const auto carrier = demand.vehicle;
    lowest_priority_ = std::min(lowest_priority_, demand.priority);
    const Time release = demand.release;
    entries_.push_back({std::move(demand), carriers, carrier, release});
    if (!carrier && !for_a_tour) waiting_.push_back(id);
    return id;
  }

  void assign(DemandId id, VehicleId vehicle, Time now) {
    if (is_waiting(id)) waiting_.erase(place_in_queue(id));
    entries_[index_of(id)].carrier = vehicle;
    entries_[index_of(id)].assigned = now;
  }

  void withdraw(DemandId id) {
    waiting_.insert(place_in_queue(id), id);
    entries_[index_of(id)].carrier.reset();
    history(id) = {};
    preferences_.erase(id);
  }

  History& history(DemandId id) { return entries_[index_of(id)].history; }
  const History& history(DemandId id) const { return entries_[index_of(id)].history; }
  /// The lowest priority of any released demand.
  double lowest_priority() const { return lowest_priority_; }

  /// For a demand that names a group: the members that the rule would like, and those that it uses.
  void set_preference(const StationChoice& choice) { preferences_[choice.demand] = choice; }
  StationChoice preference(DemandId id) const {
    const auto found = preferences_.find(id);
    return found == preferences_.end() ? StationChoice{id} : found->second;
  }
  void set_stations(DemandId id, NodeId pickup, NodeId dropoff) {
    entries_[index_of(id)].demand.pickup = pickup;
    entries_[index_of(id)].demand.dropoff = dropoff;
  }

  /// The demands that the dispatcher has taken from their vehicles, the earliest first.
  std::span<const DemandId> returned() const { return returned_; }
  void note_return(DemandId id) { returned_.push_back(id); }

  /// The demand must have no vehicle.
  void cancel(DemandId id) {
    if (is_waiting(id)) waiting_.erase(place_in_queue(id));
    entries_[index_of(id)].cancelled = true;
  }
  bool cancelled(DemandId id) const { return entries_[index_of(id)].cancelled; }

  /// A demand for which others make way stays with its vehicle.
  bool others_make_way(DemandId id) const { return entries_[index_of(id)].others_make_way; }
  void note_making_way(DemandId id) { entries_[index_of(id)].others_make_way = true; }

 private:
  struct Entry {
    Demand demand;
    ClassSet carriers;
    std::optional<VehicleId> carrier;
    Time assigned;
    bool others_make_way = false;
    bool cancelled = false;
    History history;
  };

  std::size_t place_in_queue(DemandId id) const {
    const auto queue = waiting();
    return std::lower_bound(queue.begin(), queue.end(), id) - queue.begin();
  }

  std::vector<NodeId> homes_;
  std::vector<Charging> charging_;
  std::vector<std::vector<DemandId>> queued_;
  std::deque<Entry> entries_;
  SlidingVector<DemandId> waiting_;
  std::vector<DemandId> returned_;
  std::map<DemandId, StationChoice> preferences_;
  double lowest_priority_ = HUGE_VAL;
};

}  // namespace anchorsim
