// Spreads wear evenly over the fleet.
#include "anchorsim/plugins/assignment/backlog.hpp"
#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

class LeastUsedAssignment final : public AssignmentRule {
 public:
  explicit LeastUsedAssignment(const Parameters& parameters) : backlog_(parameters) {}

  Decision assign(const View& view) override {
    return assign_in_turn(view, backlog_, idle_vehicles(view),
                          [](const VehicleState& state, const Demand&) { return state.given; });
  }

 private:
  Backlog backlog_;
};

}  // namespace

void add_least_used_assignment(Registry& registry) {
  registry.add<LeastUsedAssignment>(
      {"least-used",
       "Gives each demand to the idle vehicle that has had the fewest",
       {Backlog::patience()}});
}

}  // namespace anchorsim::builtin
