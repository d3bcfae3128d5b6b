// Keeps the forecast true: it takes the reports, guesses how long stops will last, and has the
// plans of those that stray from it repaired. Safety rests on the Guard alone.
#pragma once

#include <map>

#include "anchorsim/planner/guard/guard.hpp"
#include "anchorsim/planner/guard/plan_repair.hpp"

namespace anchorsim {

class ExecutionMonitor {
 public:
  ExecutionMonitor(Schedule& schedule, Router& router);

  Guard& guard() { return guard_; }
  const Guard& guard() const { return guard_; }

  /// The vehicle has finished its commands up to this number. Returns whether that is news of a
  /// pickup or a delivery.
  bool note_done(VehicleId vehicle, std::uint64_t command, Time now);
  void note_stop(VehicleId vehicle, const StopReport& stop, Time now);
  /// Returns false if no lane joins the two.
  bool note_closure(NodeId a, NodeId b, Time now, Time until);

  /// For the start of a decision. The plans of the `exact` vehicles are brought up to date however
  /// little they stray. Returns the vehicles that have stood so long that their work should go to
  /// others.
  std::vector<VehicleId> update(std::span<const VehicleId> exact);
  /// For its end.
  void decided();
  /// When a decision is next needed for something that was reported, or Time::forever().
  Time next_decision() const;
  /// Whether something was reported since the last decision that calls for one.
  bool owes_decision() const { return wanted_ != Time::forever(); }
  /// Whether a pickup, a delivery, a stop or a closure was reported since the last decision.
  bool has_news() const { return has_news_; }

 private:
  struct OngoingStop {
    Time since;
    Time next_guess;
  };

  void want_decision(Time time) { wanted_ = std::min(wanted_, time); }
  void require_given(VehicleId vehicle, std::uint64_t command) const;
  bool can_afford_repair(Time now) const;
  bool is_overdue(VehicleId vehicle) const;
  std::vector<ArcId> arcs_blocked_by(VehicleId vehicle) const;
  void look_for_detours(std::vector<VehicleId> vehicles);

  const World& world_;
  Schedule& schedule_;
  Guard guard_;
  PlanRepair repair_;
  Time tolerance_;  // A forecast that is out by less than this is left alone.
  std::map<VehicleId, OngoingStop> stops_;
  Time short_stops_;  // The total length of those that are over.
  std::int64_t short_stop_count_ = 0;
  std::set<VehicleId> to_repair_;
  std::set<VehicleId> straying_;         // To be repaired if the budget allows.
  std::set<VehicleId> to_retime_;        // They are only a little out, but it matters.
  std::vector<VehicleId> just_handled_;  // Paused until the decision that follows their handling.
  std::size_t actions_done_ = 0;
  bool has_news_ = false;
  Time wanted_ = Time::forever();
};

}  // namespace anchorsim
