// What the simple assignment rules share: demands go out one by one, each to the best vehicle left.
#pragma once

#include "anchorsim/plugins/assignment/backlog.hpp"
#include "anchorsim/plugins/assignment/queues.hpp"

namespace anchorsim::builtin {

/// Builds one decision, by giving out demands one at a time.
class Handout {
 public:
  /// The cost of a vehicle that would deliver the demand at `delivery`.
  using Cost = std::function<std::int64_t(VehicleId, Time arrival, Time delivery)>;

  Handout(const View& view, Backlog& backlog, Queues& queues, std::vector<Offer> offers);

  Candidates& candidates() { return candidates_; }

  /// Whether a vehicle can take the demand, and its stations will soon have room.
  bool can_go(DemandId id);
  /// How long the vehicle would stand in line, if it reached the pickup at `arrival`.
  Time wait(std::size_t row, DemandId id, Time arrival) const;
  /// Gives the demand to the vehicle of least cost, the first of equals. Those that would meet its
  /// deadline come first. Returns false if it cannot go now.
  bool give(DemandId id, const Cost& cost);
  /// Gives out the demands in turn, until they or the vehicles run out.
  void give_in_turn(const Cost& cost);

  Decision finish();

 private:
  bool is_given(DemandId id) const;

  const View& view_;
  Backlog& backlog_;
  Queues& queues_;
  Candidates candidates_;
  Decision decision_;
};

/// A rule derives from this, and says which vehicles it uses and how it picks one.
class InTurn : public AssignmentRule {
 public:
  /// A rule that looks no further than the first in turn has no use for an urgency.
  explicit InTurn(const Parameters& parameters, Time urgency = {}, std::size_t window = 1)
      : backlog_(parameters.duration("patience"), urgency), window_(window) {}

  Decision assign(const View& view) final;

 protected:
  virtual bool uses(const VehicleState& state) const { return state.idle(); }
  virtual void hand_out(const View& view, Handout& handout) = 0;

  Backlog& backlog() { return backlog_; }
  std::size_t window() const { return window_; }

 private:
  Backlog backlog_;
  Queues queues_;
  std::size_t window_;
};

}  // namespace anchorsim::builtin
