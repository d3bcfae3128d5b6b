// Looks one demand ahead: a vehicle about to unload nearby beats an idle one far away.
#include "anchorsim/plugins/assignment/in_turn.hpp"
#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

class EarliestFinishAssignment final : public InTurn {
 public:
  using InTurn::InTurn;

 private:
  /// One pending demand each at most, so that plans stay short however long the backlog is.
  bool uses(const VehicleState& state) const override { return state.pending.empty(); }

  void hand_out(const View& /*view*/, Handout& handout) override {
    handout.give_in_turn([](VehicleId, Time, Time delivery) { return delivery.ticks(); });
  }
};

}  // namespace

void add_earliest_finish_assignment(Registry& registry) {
  registry.add<EarliestFinishAssignment>(
      {"earliest-finish",
       "Gives each demand to the vehicle, idle or carrying, that would finish it first",
       {Backlog::patience()}});
}

}  // namespace anchorsim::builtin
