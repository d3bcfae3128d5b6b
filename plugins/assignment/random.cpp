// The paper's assignment.
#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

class RandomAssignment final : public AssignmentRule {
 public:
  Decision assign(const View& view) override {
    Decision decision;
    for (const DemandId id : view.waiting()) {
      VehicleId vehicle{};
      do {
        vehicle = id_at<VehicleId>(view.random().below(view.fleet().count));
      } while (!view.can_carry(vehicle, id));
      decision.assign.push_back({id, vehicle});
    }
    return decision;
  }
};

}  // namespace

void add_random_assignment(Registry& registry) {
  registry.add<RandomAssignment>(
      {"random", "Gives each demand at once to a random vehicle, busy or not"});
}

}  // namespace anchorsim::builtin
