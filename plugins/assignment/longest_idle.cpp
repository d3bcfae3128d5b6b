// Vehicles take turns, like taxis at a rank.
#include "anchorsim/plugins/assignment/in_turn.hpp"
#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

class LongestIdleAssignment final : public InTurn {
 public:
  using InTurn::InTurn;

 private:
  void hand_out(const View& view, Handout& handout) override {
    handout.give_in_turn(
        [&](VehicleId vehicle, Time, Time) { return view.vehicle(vehicle).idle_since.ticks(); });
  }
};

}  // namespace

void add_longest_idle_assignment(Registry& registry) {
  registry.add<LongestIdleAssignment>(
      {"longest-idle",
       "Gives each demand to the vehicle that has been idle longest",
       {Backlog::patience()}});
}

}  // namespace anchorsim::builtin
