// Calls the scheduling rules, and checks that their answers are legal.
#pragma once

#include "anchorsim/planner/dispatch/fleet_view.hpp"
#include "anchorsim/planner/dispatcher.hpp"

namespace anchorsim {

/// Each call throws RuleError, naming the rule, if the rule throws or its answer is illegal.
class RuleCaller {
 public:
  RuleCaller(const Schedule& schedule, const Ledger& ledger, Rules rules, std::uint64_t seed);

  const FleetView& view() const { return assignment_view_; }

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
  [[noreturn]] void blame(const char* kind, const RuleChoice& rule, const std::string& fault) const;
  template <class Call>
  auto blaming_exceptions(const char* kind, const RuleChoice& rule, Call call) const;

  const World& world_;
  const Schedule& schedule_;
  const Ledger& ledger_;
  Rules rules_;
  FleetView assignment_view_;
  FleetView anchor_view_;
  FleetView ordering_view_;
  FleetView charging_view_;
};

}  // namespace anchorsim
