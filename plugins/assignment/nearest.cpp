// The classic pair of rules: nearest vehicle while vehicles are spare, else nearest pickup.
#include "anchorsim/plugins/assignment/backlog.hpp"
#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

class NearestAssignment final : public AssignmentRule {
 public:
  explicit NearestAssignment(const Parameters& parameters)
      : backlog_(parameters), window_(static_cast<std::size_t>(parameters.integer("window"))) {}

  Decision assign(const View& view) override {
    const auto arrival = [&](const Candidate& vehicle, DemandId id) {
      return vehicle.state.free.time + view.travel(vehicle.state.free.node, view.demand(id).pickup);
    };
    Decision decision;
    std::vector<Candidate> idle = idle_vehicles(view);
    if (idle.empty()) {
      backlog_.cut_in(view, decision);
      return decision;
    }
    std::vector<DemandId> demands =
        backlog_.first(view, idle.size() + window_ - 1,
                       [&](DemandId id) { return any_can_carry(view, idle, id); });
    while (!idle.empty() && !demands.empty()) {
      const auto suits_last = [&](DemandId id) { return view.can_carry(idle.back().id, id); };
      if (const DemandId first = demands.front(); !any_can_carry(view, idle, first)) {
        demands.erase(demands.begin());
      } else if (demands.size() <= idle.size() || backlog_.overdue(view, first) ||
                 std::ranges::none_of(demands, suits_last)) {
        const auto nearest = take_cheapest(idle, [&](auto& each) { return arrival(each, first); });
        decision.assign.push_back({first, nearest.id});
        demands.erase(demands.begin());
      } else {
        const DemandId nearest = take_cheapest(demands, [&](DemandId id) {
          return std::tuple(!suits_last(id), -view.demand(id).priority, arrival(idle.back(), id));
        });
        decision.assign.push_back({nearest, idle.back().id});
        idle.pop_back();
      }
    }
    return decision;
  }

 private:
  Backlog backlog_;
  std::size_t window_;
};

}  // namespace

void add_nearest_assignment(Registry& registry) {
  registry.add<NearestAssignment>(
      {"nearest",
       "Pairs demands with the nearest idle vehicles",
       {Backlog::patience(),
        {.name = "window",
         .standard = 50,
         .summary = "Among how many demands a vehicle chooses when there is a backlog",
         .min = 1,
         .max = 10000}}});
}

}  // namespace anchorsim::builtin
