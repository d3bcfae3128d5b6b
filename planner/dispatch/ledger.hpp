// Who has what: the released demands, those that wait, the anchors that are free, and who is
// away to charge.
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
#include "anchorsim/planner/dispatch/sliding_vector.hpp"
#include "anchorsim/planner/rules.hpp"

namespace anchorsim {

using ClassSet = std::bitset<Fleet::max_classes>;

class Ledger {
 public:
  struct Charging {
    double until = 0;       ///< The share before which the vehicle gets no work, or 0.
    bool hopeless = false;  ///< No charger can be had, so it works with whatever it has.
    bool firm = false;      ///< A demand is held for it, so no rule can let it go sooner.
  };

  /// What has happened to a demand since it was given to its vehicle.
  struct History {
    bool late = false;          ///< A plan for it has missed its deadline.
    bool keeps_turn = false;    ///< It has waited so long that nothing may overtake it.
    std::uint8_t setbacks = 0;  ///< How often its path has yielded to more urgent work.
  };

  explicit Ledger(std::size_t vehicles) : charging_(vehicles) {}

  Charging& charging(VehicleId vehicle) { return charging_[index_of(vehicle)]; }
  const Charging& charging(VehicleId vehicle) const { return charging_[index_of(vehicle)]; }

  std::size_t released() const { return entries_.size(); }
  const Demand& operator[](DemandId id) const { return entries_[index_of(id)].demand; }
  /// The vehicle that has it or had it. Absent while it waits.
  std::optional<VehicleId> carrier(DemandId id) const { return entries_[index_of(id)].carrier; }
  /// The classes that can carry it.
  ClassSet carriers(DemandId id) const { return entries_[index_of(id)].carriers; }
  std::span<const DemandId> waiting() const { return waiting_.items(); }
  std::span<const NodeId> free_anchors() const { return free_anchors_; }

  /// A pinned demand has its vehicle from the start.
  DemandId add(Demand demand, ClassSet carriers) {
    const auto id = id_at<DemandId>(entries_.size());
    const auto carrier = demand.vehicle;
    lowest_priority_ = std::min(lowest_priority_, demand.priority);
    entries_.push_back({std::move(demand), carriers, carrier});
    if (!carrier) waiting_.push_back(id);
    return id;
  }

  void assign(DemandId id, VehicleId vehicle) {
    waiting_.erase(place_in_queue(id));
    entries_[index_of(id)].carrier = vehicle;
  }

  void withdraw(DemandId id) {
    waiting_.insert(place_in_queue(id), id);
    entries_[index_of(id)].carrier.reset();
    history(id) = {};
    wishes_.erase(id);
  }

  History& history(DemandId id) { return entries_[index_of(id)].history; }
  const History& history(DemandId id) const { return entries_[index_of(id)].history; }
  /// Of all that have been released.
  double lowest_priority() const { return lowest_priority_; }

  /// For a demand that names a group: the members that the rule would like, and those that it uses.
  void note_wish(const StationChoice& wish) { wishes_[wish.demand] = wish; }
  StationChoice wish(DemandId id) const {
    const auto found = wishes_.find(id);
    return found == wishes_.end() ? StationChoice{id} : found->second;
  }
  void set_stations(DemandId id, NodeId pickup, NodeId dropoff) {
    entries_[index_of(id)].demand.pickup = pickup;
    entries_[index_of(id)].demand.dropoff = dropoff;
  }

  /// Those that the dispatcher itself has withdrawn, in the order of that.
  std::span<const DemandId> returned() const { return returned_; }
  void note_return(DemandId id) { returned_.push_back(id); }

  /// The demand must be waiting.
  void cancel(DemandId id) {
    waiting_.erase(place_in_queue(id));
    entries_[index_of(id)].cancelled = true;
  }
  bool cancelled(DemandId id) const { return entries_[index_of(id)].cancelled; }

  /// Others make way for a firm demand, so it stays with its vehicle.
  bool firm(DemandId id) const { return entries_[index_of(id)].firm; }
  void make_firm(DemandId id) { entries_[index_of(id)].firm = true; }

  /// `taken` is free no more, and `left` is free in its place.
  void swap_free_anchor(std::optional<NodeId> taken, std::optional<NodeId> left) {
    const auto place = taken ? std::ranges::find(free_anchors_, *taken) : free_anchors_.end();
    if (taken && left) {
      *place = *left;
    } else if (taken) {
      free_anchors_.erase(place);
    } else if (left) {
      free_anchors_.push_back(*left);
    }
  }

 private:
  struct Entry {
    Demand demand;
    ClassSet carriers;
    std::optional<VehicleId> carrier;
    bool firm = false;
    bool cancelled = false;
    History history;
  };

  std::size_t place_in_queue(DemandId id) const {
    const auto queue = waiting();
    return std::lower_bound(queue.begin(), queue.end(), id) - queue.begin();
  }

  std::vector<Charging> charging_;
  std::deque<Entry> entries_;
  SlidingVector<DemandId> waiting_;
  std::vector<DemandId> returned_;
  std::vector<NodeId> free_anchors_;
  std::map<DemandId, StationChoice> wishes_;
  double lowest_priority_ = HUGE_VAL;
};

}  // namespace anchorsim
