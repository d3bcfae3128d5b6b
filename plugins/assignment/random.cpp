// The paper's assignment.
#include "anchorsim/plugins/assignment/cut_in.hpp"
#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

class RandomAssignment final : public AssignmentRule {
 public:
  Decision assign(const View& view) override {
    if (view.fleet().has_batteries()) return assign_by_charge(view);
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

 private:
  /// What a battery has left is known only once a demand is planned, so a vehicle with one gets a
  /// single demand in each decision.
  Decision assign_by_charge(const View& view) {
    backlog_.update(view);
    std::vector<Offer> offers;
    for (std::size_t i = 0; i < view.fleet().count && !view.waiting().empty(); ++i) {
      const VehicleState state = view.vehicle(id_at<VehicleId>(i));
      if (state.available()) offers.push_back(offer_when_free(id_at<VehicleId>(i), state));
    }
    Candidates candidates(view, std::move(offers));
    Decision decision;
    backlog_.first(view, view.waiting().size(), [&](DemandId id) {
      if (candidates.empty()) return Backlog::Reply::stop;
      if (!candidates.any_can_take(id)) return Backlog::Reply::pass;
      std::size_t row = 0;
      do {
        row = view.random().below(candidates.size());
      } while (!candidates.can_take(row, id));
      decision.assign.push_back({id, candidates[row].vehicle});
      if (view.fleet()[candidates[row].vehicle_class].battery) candidates.erase(row);
      return Backlog::Reply::take;
    });
    if (decision.assign.empty()) cut_in(view, backlog_, decision);
    if (decision.assign.size() < view.waiting().size()) {
      call_by(decision, view.now() + (decision.assign.empty() ? charge_poll : Time::tick()));
    }
    return decision;
  }

  Backlog backlog_{Time::from_seconds(std::get<double>(Backlog::patience().standard)), {}};
};

}  // namespace

void add_random_assignment(Registry& registry) {
  registry.add<RandomAssignment>(
      {"random", "Gives each demand at once to a random vehicle, busy or not"});
}

}  // namespace anchorsim::builtin
