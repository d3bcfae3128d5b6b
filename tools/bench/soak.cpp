// Tries the guarantee: on random scenarios, every demand is delivered, the verifier agrees, and
// nobody moves while there is no work.
#include <fmt/core.h>

#include "anchorsim/framework/sim/simulate.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/planner/anchoring/areas.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "bench/benchmarks.hpp"
#include "bench/measure.hpp"
#include "bench/random_disturbances.hpp"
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
  std::size_t disturbed = 0;
  std::size_t limited = 0;
  const auto run = [&](Scenario scenario) {
    Timetable timetable;
    std::vector<DemandId> cancelled;
    const auto note = [&](DemandId id) { cancelled.push_back(id); };
    try {
      timetable = simulate(scenario, registry.make(scenario.planner), note);
    } catch (const InputError& error) {
      // Starts thrown anywhere may be too close or wedged, and only those may be refused.
      if (!std::string_view(error.what()).starts_with("fleet.start:")) throw;
      scenario.fleet.placement = Placement::random;
      timetable = simulate(scenario, registry.make(scenario.planner), note);
    }
    require_safe(scenario, timetable, cancelled);
    const bool can_be_late = scenario.disturbances.can_make_late();
    if (!can_be_late && cancelled.empty()) require_stillness(scenario, timetable);
    disturbed += can_be_late ? 1 : 0;
    limited += scenario.fleet.has_motion_limits() ? 1 : 0;
    making_way += scenario.site.anchors.size() < scenario.fleet.count ? 1 : 0;
    staying += scenario.planner.idle == Idle::stay ? 1 : 0;
    divided += Areas(scenario.site, scenario.fleet).all().size() > 1 ? 1 : 0;
    demands += scenario.demands.size() - cancelled.size();
    vehicles += scenario.fleet.count;
    mid_lane += scenario.fleet.placement == Placement::given ? 1 : 0;
  };
  for (std::uint64_t seed = settings.seed; seed < settings.seed + settings.count; ++seed) {
    try {
      Scenario scenario = random_scenario(seed, settings.full, settings.quick);
      add_random_disturbances(scenario, settings.late);
      run(std::move(scenario));
    } catch (const std::exception& error) {
      ++failures;
      fmt::print("seed {}: {}\n", seed, error.what());
      std::fflush(stdout);
    }
  }
  fmt::print(
      "{} runs over {} mixes of options, {} of them from mid-lane starts: {} vehicles delivered {} "
      "demands\n",
      settings.count, std::min(settings.count, option_mixes), mid_lane, vehicles, demands);
  fmt::print("{} had more vehicles than anchors, {} let vehicles stay, and {} had separate areas\n",
             making_way, staying, divided);
  fmt::print("{} had motion limits, and in {} vehicles ran late\n", limited, disturbed);
  fmt::print("{} passed, {} failed\n", settings.count - failures, failures);
  if (failures > 0) throw std::runtime_error("repeat one with --seed N --count 1");
}

}  // namespace anchorsim::bench
