#include "bench/random_disturbances.hpp"

#include "anchorsim/models/random.hpp"

namespace anchorsim::bench {

void add_random_disturbances(Scenario& scenario, bool always) {
  Random random(scenario.seed, "disturbances");
  const auto up_to = [&](std::size_t seconds) {
    // Whole seconds often fall on a release or an arrival.
    const std::size_t ticks = random.below(seconds) * 1000 + random.below(2) * random.below(1000);
    return Time(static_cast<std::int64_t>(ticks) + (seconds > 300 ? 1 : 0));
  };
  Disturbances& luck = scenario.disturbances;
  const bool late = always || random.below(5) == 0;
  for (std::size_t i = late || random.below(8) == 0 ? random.below(4) : 0; i > 0; --i) {
    const std::size_t demand = random.below(scenario.demands.size());
    luck.cancellations.push_back(
        {scenario.demands[demand].release + up_to(40), id_at<DemandId>(demand)});
  }
  // Cancellations that follow each other closely meet plans that the last one has just changed.
  if (Random many(scenario.seed, "cancellations"); many.below(10) == 0) {
    luck.cancellations.clear();
    for (std::size_t i = 0; i < scenario.demands.size(); ++i) {
      if (many.below(3) == 0) continue;
      luck.cancellations.push_back({scenario.demands[i].release + up_to(15), id_at<DemandId>(i)});
    }
  }
  if (!late) {
    if (random.below(16) == 0) scenario.planner.execution = Execution::guarded;
    return;
  }
  luck.random_stops = {{20 + 200 * random.uniform(), 1 + 10 * random.uniform()}, {3, 400}};
  if (random.below(2) == 0) luck.handling = random.uniform();
  for (std::size_t i = random.below(3); i > 0; --i) {
    luck.stops.push_back(
        {up_to(200), id_at<VehicleId>(random.below(scenario.fleet.count)), up_to(400)});
  }
  const std::vector<Arc>& arcs = scenario.site.layout.arcs;
  for (std::size_t i = random.below(4); i > 0; --i) {
    const Arc& arc = arcs[random.below(arcs.size())];
    if (arc.from != arc.to) luck.closures.push_back({up_to(200), arc.from, arc.to, up_to(400)});
  }
}

}  // namespace anchorsim::bench
