// Keeps the forecast true: it hears the reports, guesses how long stops will last, re-times, and
// finds other ways for those who are held up. Safety rests on the Guard alone.
#pragma once

#include <map>

#include "anchorsim/planner/dispatch/router.hpp"
#include "anchorsim/planner/guard/retimer.hpp"

namespace anchorsim {

class Watch {
 public:
  Watch(Traffic& traffic, Router& router);

  Guard& guard() { return guard_; }
  const Guard& guard() const { return guard_; }

  /// Returns whether that was a pickup or a delivery.
  bool hear_done(VehicleId vehicle, Time now);
  void hear_stopped(VehicleId vehicle, bool stopped, Time now);
  /// Returns false if no lane joins the two.
  bool hear_closure(NodeId a, NodeId b, Time now, Time until);

  /// For the start of a decision. Returns the vehicles that have stood so long that their work
  /// should go to others. With `exact`, the forecast is brought up to date whatever that costs.
  std::vector<VehicleId> update(bool exact);
  /// For its end.
  void decided();
  /// When a decision is next needed for something that was heard, or Time::forever().
  Time next_decision() const;
  /// Whether something was heard since the last decision that calls for one.
  bool owes_decision() const { return wanted_ != Time::forever(); }

 private:
  struct Halt {
    Time since;
    Time next_guess;
  };

  void want_decision(Time time) { wanted_ = std::min(wanted_, time); }
  bool strays(VehicleId vehicle, Time tolerance) const;
  void retime();
  bool reroute(VehicleId vehicle);

  Traffic& traffic_;
  Router& router_;
  Guard guard_;
  Retimer retimer_;
  std::map<VehicleId, Halt> halts_;
  std::set<VehicleId> stale_;        // Their forecasts are known to be wrong.
  std::vector<VehicleId> handlers_;  // Paused until the decision that follows their handling.
  Time wanted_ = Time::forever();
  Time next_retiming_;
  Time closed_until_;
};

}  // namespace anchorsim
