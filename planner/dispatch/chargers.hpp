// Gets those who have been sent to charge on to chargers, and those who are done off them.
#pragma once

#include <map>
#include <set>

#include "anchorsim/planner/dispatch/counsel.hpp"
#include "anchorsim/planner/dispatch/regrouping.hpp"
#include "anchorsim/planner/dispatch/usher.hpp"

namespace anchorsim {

/// A charger is a slot, so going to one or leaving it is an ordinary change of a plan's tail. No
/// plan holds a wait for charge: the vehicle is parked, and is given no work meanwhile.
class Chargers {
 public:
  Chargers(Traffic& traffic, Ledger& ledger, Counsel& counsel, Router& router, Usher& usher);

  /// Makes those available again who have what they were sent for.
  void dismiss();
  /// Whether the vehicle can begin the demand after its first `jobs` jobs. If it has too little
  /// charge for that, it is sent for more.
  bool admit(VehicleId vehicle, std::size_t jobs, DemandId demand);
  /// Asks the charging rule, and sends vehicles in the order in which they began to wait.
  void serve();
  /// A vehicle is sent once in a round. Trips to chargers can drain batteries enough to call for
  /// further trips, so a fleet with no work must come to rest between rounds, or no run would end.
  void begin_round() { sent_.clear(); }
  /// Whether the vehicle's plan must go on ending where it does.
  bool holds(VehicleId vehicle) const;

  /// When somebody will have charged, or the rule wants to be asked. Time::forever() if never.
  Time next_decision() const { return next_decision_; }

 private:
  /// `shut_in`: it cannot get to a charger that it could have, and waits for one that is in use.
  enum class Outcome { sent, must_wait, shut_in, hopeless };
  struct Wish {
    Time since;
    std::optional<NodeId> charger;
    std::size_t overtaken = 0;  // By how many, while it was shut in.
  };

  bool is_charger(NodeId node) const { return traffic_.site.layout[node].charger; }
  bool can_charge(VehicleId vehicle) const;
  Cut end_of_work(VehicleId vehicle) const;
  std::vector<VehicleId> queue() const;
  void send_in_turn();
  bool gives_way(VehicleId holder, VehicleId vehicle) const;
  Outcome send(VehicleId vehicle, std::optional<NodeId> wish);
  std::optional<NodeId> free_anchor_for(VehicleId vehicle) const;
  bool move_off(VehicleId holder);
  bool swap_places(VehicleId first, VehicleId second);
  void note_holders();
  Time done_at(VehicleId vehicle) const;

  Traffic& traffic_;
  Schedule& schedule_;
  Ledger& ledger_;
  Counsel& counsel_;
  Usher& usher_;
  Regrouping pair_;
  std::map<VehicleId, Wish> wishes_;  // Of those who are to go.
  std::set<VehicleId> sent_;          // In this round.
  std::map<NodeId, VehicleId> holders_;
  Time next_decision_ = Time::forever();
};

}  // namespace anchorsim
