// Spreads wear evenly over the fleet.
#include "anchorsim/plugins/assignment/in_turn.hpp"
#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

class LeastUsedAssignment final : public InTurn {
 public:
  using InTurn::InTurn;

 private:
  void hand_out(const View& view, Handout& handout) override {
    handout.give_in_turn([&](VehicleId vehicle, Time, Time) {
      return static_cast<std::int64_t>(view.vehicle(vehicle).given);
    });
  }
};

}  // namespace

void add_least_used_assignment(Registry& registry) {
  registry.add<LeastUsedAssignment>(
      {"least-used",
       "Gives each demand to the idle vehicle that has had the fewest",
       {Backlog::patience()}});
}

}  // namespace anchorsim::builtin
