// Urgent work displaces the plans of less urgent work, as far as those are not yet committed.
#pragma once

#include "anchorsim/planner/dispatch/regrouping.hpp"

namespace anchorsim {

/// The improver accepts new plans that are better in sum. Here the urgent vehicle's gain counts
/// for far more than the others' loss, and each urgent plan gets its try.
class RightOfWay {
 public:
  RightOfWay(Traffic& traffic, Ledger& ledger, Router& router, Random random);

  /// Takes note of a demand that has just been planned, as the vehicle's last.
  void planned(VehicleId vehicle, DemandId demand);
  /// Clears the way for those that are urgent and held up, the most urgent first.
  void clear();

 private:
  struct Claim {
    double rank = 0;  // The negated priority.
    DemandId demand{};
    VehicleId vehicle{};

    // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 trips over the comparison that it generates
    friend auto operator<=>(const Claim&, const Claim&) = default;
  };

  void clear_for(const Claim& claim);
  /// What is left of the other vehicle's plan after the lane that it is on, if it must yield.
  std::optional<Itinerary> yielding(VehicleId other, double priority, bool for_deadline) const;
  /// Returns the member that got no path, and then all is as it was.
  std::optional<std::size_t> attempt(Time give_up, bool parks_last);

  Traffic& traffic_;
  Ledger& ledger_;
  Router& router_;
  Regrouping group_;
  std::vector<Claim> claims_;
};

}  // namespace anchorsim
