// An assignment rule that keeps state: the vehicles take demands in turn, busy or not.
#include <anchorsim/plugins/plugin.hpp>

using namespace anchorsim;

namespace {

class RoundRobin : public AssignmentRule {
 public:
  explicit RoundRobin(const Parameters& parameters)
      : queue_(static_cast<std::size_t>(parameters.integer("queue"))) {}

  Decision assign(const View& view) override {
    const std::size_t vehicles = view.fleet().count;
    std::vector<std::size_t> given_now(vehicles);
    Decision decision;
    for (const DemandId demand : view.waiting()) {
      // Some vehicle can carry each released demand, so this ends.
      while (!view.can_carry(id_at<VehicleId>(turn_ % vehicles), demand)) ++turn_;
      const auto vehicle = id_at<VehicleId>(turn_ % vehicles);
      // The rest go on waiting, and we are asked again at that vehicle's next pickup.
      if (view.vehicle(vehicle).pending.size() + given_now[index_of(vehicle)]++ >= queue_) break;
      decision.assign.push_back({demand, vehicle});
      ++turn_;
    }
    return decision;
  }

 private:
  std::size_t queue_;
  std::size_t turn_ = 0;
};

}  // namespace

ANCHORSIM_PLUGIN(registry) {
  const Parameter queue{
      .name = "queue", .standard = 2, .summary = "Most demands pending for one vehicle", .min = 1};
  registry.add<RoundRobin>({"round-robin", "Gives demands to the vehicles in turn", {queue}});
}
