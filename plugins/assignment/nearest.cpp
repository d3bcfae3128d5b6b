// The classic pair of rules: nearest vehicle while vehicles are spare, else nearest pickup.
#include <algorithm>

#include "anchorsim/plugins/assignment/in_turn.hpp"
#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

class NearestAssignment final : public InTurn {
 public:
  explicit NearestAssignment(const Parameters& parameters)
      : InTurn(parameters, parameters.duration("urgency"),
               static_cast<std::size_t>(parameters.integer("window"))) {}

 private:
  using Candidate = std::pair<Urgency, DemandId>;

  void hand_out(const View& view, Handout& handout) override {
    const auto by_arrival = [](VehicleId, Time arrival, Time) { return arrival.ticks(); };
    const Candidates& idle = handout.candidates();
    std::vector<Candidate> demands;
    for (const DemandId id : backlog().first(view, idle.size() + window() - 1, [&](DemandId each) {
           return handout.can_go(each) ? Backlog::Reply::take : Backlog::Reply::pass;
         })) {
      demands.emplace_back(backlog().standing(view, id), id);
    }
    std::ranges::stable_sort(demands, {}, &Candidate::first);
    while (!idle.empty() && !demands.empty()) {
      // A demand that is sure of a vehicle chooses one. Otherwise a vehicle chooses.
      const bool is_sure =
          demands.size() <= idle.size() || demands[0].first < demands[idle.size()].first;
      const Offer last = idle.offers().back();
      const auto chosen = is_sure ? demands.end() : nearest_to_last(view, handout, demands);
      if (chosen == demands.end()) {
        handout.give(demands.front().second, by_arrival);
        demands.erase(demands.begin());
      } else {
        handout.give(chosen->second, [&](VehicleId id, Time, Time) { return id != last.vehicle; });
        demands.erase(chosen);
      }
    }
    // All in the window may have been for one station, or for one class.
    handout.give_in_turn(by_arrival);
  }

  /// The most urgent that the last vehicle can take, and of those the one that it can load first.
  static std::vector<Candidate>::iterator nearest_to_last(const View& view, Handout& handout,
                                                          std::vector<Candidate>& demands) {
    const std::size_t row = handout.candidates().size() - 1;
    Candidates last(view, {handout.candidates()[row]});
    auto nearest = demands.end();
    Time least = Time::forever();
    for (auto each = demands.begin(); each != demands.end(); ++each) {
      if (nearest != demands.end() && nearest->first < each->first) break;
      const Time arrival = last.arrivals(each->second).front();
      if (arrival >= least) continue;
      if (const Time loading = arrival + handout.wait(row, each->second, arrival);
          loading < least) {
        least = loading;
        nearest = each;
      }
    }
    return nearest;
  }
};

}  // namespace

void add_nearest_assignment(Registry& registry) {
  registry.add<NearestAssignment>(
      {"nearest",
       "Pairs demands with the nearest idle vehicles",
       {Backlog::patience(),
        Backlog::urgency(),
        {.name = "window",
         .standard = 50,
         .summary = "Among how many demands a vehicle chooses when there is a backlog",
         .min = 1,
         .max = 10000}}});
}

}  // namespace anchorsim::builtin
