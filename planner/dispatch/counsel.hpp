// Asks the rules, and lets nothing illegal through.
#pragma once

#include "anchorsim/planner/dispatch/fleet_view.hpp"

namespace anchorsim {

/// Each call throws RuleError, naming the rule, if the rule throws or its answer is illegal.
class Counsel {
 public:
  Counsel(Traffic& traffic, Ledger& ledger, Rules rules, std::uint64_t seed);

  const FleetView& view() const { return assignment_view_; }

  Decision assign();
  void order(std::vector<Assignment>& assignments);
  /// The vehicle's next anchor, which is booked for it in the ledger.
  NodeId anchor(VehicleId vehicle, NodeId from);

  [[noreturn]] void blame_assignment(const std::string& fault) const;

 private:
  void check(const Decision& decision) const;
  [[noreturn]] void blame(const char* kind, const RuleChoice& rule, const std::string& fault) const;
  template <class Call>
  auto guarded(const char* kind, const RuleChoice& rule, Call call) const;

  const Traffic& traffic_;
  Ledger& ledger_;
  Rules rules_;
  FleetView assignment_view_;
  FleetView anchor_view_;
  FleetView ordering_view_;
};

}  // namespace anchorsim
