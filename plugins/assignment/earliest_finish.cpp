// Looks one demand ahead: a vehicle about to unload nearby beats an idle one far away.
#include "anchorsim/plugins/assignment/backlog.hpp"
#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

class EarliestFinishAssignment final : public AssignmentRule {
 public:
  explicit EarliestFinishAssignment(const Parameters& parameters) : backlog_(parameters) {}

  Decision assign(const View& view) override {
    // One pending demand each at most, so that plans stay short however long the backlog is.
    std::vector<Candidate> open;
    for (std::size_t i = 0; i < view.fleet().count; ++i) {
      const VehicleState state = view.vehicle(id_at<VehicleId>(i));
      if (state.pending.empty()) open.push_back({id_at<VehicleId>(i), state});
    }
    // The loaded trip is the same for all, so the first to arrive is the first to finish.
    return assign_in_turn(view, backlog_, std::move(open),
                          [&](const VehicleState& state, const Demand& demand) {
                            return state.free.time + view.travel(state.free.node, demand.pickup);
                          });
  }

 private:
  Backlog backlog_;
};

}  // namespace

void add_earliest_finish_assignment(Registry& registry) {
  registry.add<EarliestFinishAssignment>(
      {"earliest-finish",
       "Gives each demand to the vehicle, idle or carrying, that would finish it first",
       {Backlog::patience()}});
}

}  // namespace anchorsim::builtin
