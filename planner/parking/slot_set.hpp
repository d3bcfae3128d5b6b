// A growing set of slots that meets the slot condition on the lanes that an area's classes share.
// Any vehicle may have to take any slot, so each is a place for all of them.
#pragma once

#include "anchorsim/planner/parking/place_set.hpp"
#include "anchorsim/planner/parking/slot_condition.hpp"

namespace anchorsim::parking {

class SlotSet final : public PlaceSet {
 public:
  /// About a tenth of a second's work.
  static constexpr std::size_t usual_effort = 3'000'000;

  /// Starts from the slots `insisted` on, which more slots may make feasible. Each class must keep
  /// those of `stations` that are on its lanes. It stops growing after `most_effort`.
  SlotSet(const AreaGraph& area, const std::vector<NodeId>& insisted, std::vector<NodeId> stations,
          std::size_t most_effort = usual_effort);

  std::span<const Place> places() const override {
    return {slots_.data(), feasible_ ? slots_.size() : 0};
  }
  void take_all(std::span<const Place> wanted) override;
  std::size_t effort() const override { return effort_; }

  /// Why the first of `nodes` that is clear of the slots does not fit. The reason follows the name
  /// of the node at fault, and ends with a cure.
  std::optional<LeftOut> bottleneck(std::span<const NodeId> nodes);

 private:
  /// Each test looks at the whole area, so nodes are tried in batches, which grow while they fit.
  bool take_next(Candidates& list, const ClassGraph& graph) override;
  /// Adds a slot without a test, unless it is too near another.
  bool offer(NodeId node);
  /// Takes out slots, given in ascending order.
  void drop(std::span<const PlaceIndex> slots);
  SlotFaults find_faults();
  /// Drops slots from number `first_new` on until the rest fit. Those that may be innocent go back
  /// on `list`. Returns whether there were any.
  bool drop_faulty(std::size_t first_new, Candidates& list);

  const AreaGraph& area_;
  const ClassGraph& shared_;
  std::vector<NodeId> stations_;
  std::size_t most_effort_;
  std::size_t effort_ = 0;
  std::vector<Place> slots_;
  std::vector<std::uint32_t> shade_;  ///< By node: how many shadows lie on it.
  bool feasible_ = false;
};

}  // namespace anchorsim::parking
