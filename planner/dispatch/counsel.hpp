// Asks the rules, and lets nothing illegal through.
#pragma once

#include "anchorsim/planner/dispatch/fleet_view.hpp"

namespace anchorsim {

/// Each call throws RuleError, naming the rule, if the rule throws or its answer is illegal.
class Counsel {
 public:
  Counsel(Traffic& traffic, const Ledger& ledger, Rules rules, std::uint64_t seed);

  const FleetView& view() const { return assignment_view_; }

  /// A demand that the rule gives to a vehicle that cannot carry it goes to one that can.
  Decision assign();
  void order(std::vector<Assignment>& assignments);
  /// The anchor that the vehicle is to make for: a free one, or its own.
  NodeId anchor(VehicleId vehicle, NodeId from);
  ChargingDecision charge();

  [[noreturn]] void blame_assignment(const std::string& fault) const;

 private:
  void check(const Decision& decision) const;
  void check_stations(const Decision& decision) const;
  std::string place_name(NodeId node) const;
  void check_call(const char* kind, const RuleChoice& rule, std::optional<Time> time) const;
  void redirect(std::vector<Assignment>& assignments) const;
  [[noreturn]] void blame(const char* kind, const RuleChoice& rule, const std::string& fault) const;
  template <class Call>
  auto guarded(const char* kind, const RuleChoice& rule, Call call) const;

  const Traffic& traffic_;
  const Ledger& ledger_;
  Rules rules_;
  FleetView assignment_view_;
  FleetView anchor_view_;
  FleetView ordering_view_;
  FleetView charging_view_;
};

}  // namespace anchorsim
