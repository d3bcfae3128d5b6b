// Vehicles take turns, like taxis at a rank.
#include "anchorsim/plugins/assignment/backlog.hpp"
#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

class LongestIdleAssignment final : public AssignmentRule {
 public:
  explicit LongestIdleAssignment(const Parameters& parameters) : backlog_(parameters) {}

  Decision assign(const View& view) override {
    return assign_in_turn(
        view, backlog_, idle_vehicles(view),
        [](const VehicleState& state, const Demand&) { return state.idle_since; });
  }

 private:
  Backlog backlog_;
};

}  // namespace

void add_longest_idle_assignment(Registry& registry) {
  registry.add<LongestIdleAssignment>(
      {"longest-idle",
       "Gives each demand to the vehicle that has been idle longest",
       {Backlog::patience()}});
}

}  // namespace anchorsim::builtin
