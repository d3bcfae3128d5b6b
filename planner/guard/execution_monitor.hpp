// Keeps the forecast true: it takes the reports, guesses how long stops will last, re-times, and
// finds other ways for those who are held up. Safety rests on the Guard alone.
#pragma once

#include <map>

#include "anchorsim/planner/guard/retimer.hpp"
#include "anchorsim/planner/plans/router.hpp"

namespace anchorsim {

class ExecutionMonitor {
 public:
  ExecutionMonitor(Schedule& schedule, Router& router);

  Guard& guard() { return guard_; }
  const Guard& guard() const { return guard_; }

  /// Returns whether that was a pickup or a delivery.
  bool note_done(VehicleId vehicle, Time now);
  void note_stopped(VehicleId vehicle, bool stopped, Time now);
  /// Returns false if no lane joins the two.
  bool note_closure(NodeId a, NodeId b, Time now, Time until);

  /// For the start of a decision. Returns the vehicles that have stood so long that their work
  /// should go to others. With `exact`, the forecast is brought up to date whatever that costs.
  std::vector<VehicleId> update(bool exact);
  /// For its end.
  void decided();
  /// When a decision is next needed for something that was reported, or Time::forever().
  Time next_decision() const;
  /// Whether something was reported since the last decision that calls for one.
  bool owes_decision() const { return wanted_ != Time::forever(); }

 private:
  struct OngoingStop {
    Time since;
    Time next_guess;
  };

  void want_decision(Time time) { wanted_ = std::min(wanted_, time); }
  bool strays(VehicleId vehicle, Time tolerance) const;
  void retime();
  bool reroute(VehicleId vehicle);

  const World& world_;
  Schedule& schedule_;
  Router& router_;
  Guard guard_;
  Retimer retimer_;
  std::map<VehicleId, OngoingStop> stops_;
  std::set<VehicleId> stale_;            // The vehicles whose forecasts are known to be wrong.
  std::vector<VehicleId> just_handled_;  // Paused until the decision that follows their handling.
  Time wanted_ = Time::forever();
  Time next_retiming_;
  Time closed_until_;
};

}  // namespace anchorsim
