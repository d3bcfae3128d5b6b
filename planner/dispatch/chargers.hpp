// The queue for the chargers: who is sent to which charger, and when they may work again.
#pragma once

#include <map>
#include <set>

#include "anchorsim/planner/dispatch/make_way.hpp"
#include "anchorsim/planner/dispatch/rule_caller.hpp"

namespace anchorsim {

/// A charger is a slot, so going to one or leaving it is an ordinary change of where a plan ends.
/// No plan holds a wait for charge: the vehicle is parked, and is given no work meanwhile.
class Chargers {
 public:
  Chargers(const Schedule& schedule, Ledger& ledger, RuleCaller& rules, MakeWayPlanner& make_way);

  /// Makes the vehicles that have reached their target charge available for work again.
  void release_charged();
  /// Whether the vehicle can begin the demand after its first `jobs` jobs. If it has too little
  /// charge for that, it is sent for more.
  bool admit(VehicleId vehicle, std::size_t jobs, DemandId demand);
  /// Whether the vehicle has the charge for all of an itinerary.
  bool lasts_for(const Itinerary& itinerary) const;
  /// It starts no more work until it is full.
  void fill_up(VehicleId vehicle);
  /// Asks the charging rule, and sends vehicles in the order in which they began to wait.
  void serve();
  /// Brings the next decision forward, if a vehicle will now be charged sooner.
  void follow_plans();
  /// A vehicle is sent once in a round. Trips to chargers can drain batteries enough to call for
  /// further trips, so a fleet with no work must come to rest between rounds, or no run would end.
  void begin_round() { sent_.clear(); }
  /// Whether the vehicle's plan ends at a charger that it still needs.
  bool is_charging(VehicleId vehicle) const;

  /// When a vehicle will have charged, or the rule wants to be asked. Time::forever() if never.
  Time next_decision() const { return next_decision_; }

 private:
  enum class Outcome {
    sent,
    all_in_use,
    blocked,     ///< A charger is to be had, but a charging vehicle is in the way to it.
    unreachable  ///< Waiting would not help.
  };
  struct Request {
    Time since;
    std::optional<NodeId> charger;  // The rule's preference.
    std::size_t overtaken = 0;      // By how many vehicles, while it was blocked.
  };

  bool ends_at_charger(VehicleId vehicle) const {
    return world_.site.layout[schedule_.place_of(vehicle)].charger;
  }
  /// Whether it gets no work until it has charged. Otherwise it only tops up, if it can.
  bool must_charge(VehicleId vehicle) const { return ledger_.charging(vehicle).until > 0; }
  bool can_charge(VehicleId vehicle) const;
  std::vector<VehicleId> queue() const;
  void send_in_turn();
  bool gives_way(VehicleId holder, VehicleId vehicle) const;
  Outcome send(VehicleId vehicle, std::optional<NodeId> preferred);
  Time charged_at(VehicleId vehicle) const;

  const World& world_;
  const Schedule& schedule_;
  Ledger& ledger_;
  RuleCaller& rules_;
  MakeWayPlanner& make_way_;
  std::map<VehicleId, Request> requests_;
  std::set<VehicleId> sent_;  // In this round.
  Time next_decision_ = Time::forever();
};

}  // namespace anchorsim
