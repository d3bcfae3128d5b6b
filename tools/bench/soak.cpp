// Tries the guarantee: on random scenarios, every demand is delivered, the verifier agrees, and
// nobody moves while there is no work.
#include <fmt/core.h>

#include "anchorsim/framework/sim/simulate.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/planner/anchoring/areas.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "bench/benchmarks.hpp"
#include "bench/measure.hpp"
#include "bench/random_scenario.hpp"
#include "bench/stillness.hpp"

namespace anchorsim::bench {

void soak(const Settings& settings) {
  const Registry registry = builtin_rules();
  std::size_t failures = 0;
  std::size_t demands = 0;
  std::size_t vehicles = 0;
  std::size_t mid_lane = 0;
  std::size_t making_way = 0;
  std::size_t staying = 0;
  std::size_t divided = 0;
  const auto run = [&](Scenario scenario) {
    Timetable timetable;
    try {
      timetable = simulate(scenario, registry.make(scenario.planner));
    } catch (const InputError& error) {
      // Starts thrown anywhere may be too close or wedged, and only those may be refused.
      if (!std::string_view(error.what()).starts_with("fleet.start:")) throw;
      scenario.fleet.placement = Placement::random;
      timetable = simulate(scenario, registry.make(scenario.planner));
    }
    require_safe(scenario, timetable);
    require_stillness(scenario, timetable);
    making_way += scenario.site.anchors.size() < scenario.fleet.count ? 1 : 0;
    staying += scenario.planner.idle == Idle::stay ? 1 : 0;
    divided += Areas(scenario.site, scenario.fleet).all().size() > 1 ? 1 : 0;
    demands += scenario.demands.size();
    vehicles += scenario.fleet.count;
    mid_lane += scenario.fleet.placement == Placement::given ? 1 : 0;
  };
  for (std::uint64_t seed = settings.seed; seed < settings.seed + settings.count; ++seed) {
    try {
      run(random_scenario(seed, settings.full));
    } catch (const std::exception& error) {
      ++failures;
      fmt::print("seed {}: {}\n", seed, error.what());
    }
  }
  fmt::print(
      "{} runs over {} mixes of options, {} of them from mid-lane starts: {} vehicles delivered {} "
      "demands\n",
      settings.count, std::min(settings.count, option_mixes), mid_lane, vehicles, demands);
  fmt::print("{} had more vehicles than anchors, {} let vehicles stay, and {} had separate areas\n",
             making_way, staying, divided);
  fmt::print("{} passed, {} failed\n", settings.count - failures, failures);
  if (failures > 0) throw std::runtime_error("repeat one with --seed N --count 1");
}

}  // namespace anchorsim::bench
