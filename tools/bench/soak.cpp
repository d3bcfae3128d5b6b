// Tries the guarantee: on random scenarios, every demand is delivered, the verifier agrees, and
// nobody moves while there is no work.
#include <fmt/core.h>

#include <map>

#include "anchorsim/framework/sim/simulate.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "bench/benchmarks.hpp"
#include "bench/measure.hpp"
#include "bench/random_disturbances.hpp"
#include "bench/random_scenario.hpp"
#include "bench/stillness.hpp"

namespace anchorsim::bench {
namespace {

/// Far more than any run that ends has.
constexpr std::size_t most_waypoints = 3'000'000;

struct SoakLog {
  Timetable timetable;
  std::vector<DemandId> cancelled;
  std::vector<ChargeCurve> charges;
};

SoakLog log_of(const Scenario& scenario, const Registry& registry) {
  SoakLog log{Timetable(scenario.fleet.count)};
  if (scenario.fleet.has_batteries()) log.charges.resize(scenario.fleet.count);
  std::size_t waypoints = 0;
  simulate(
      scenario, registry.make(scenario.planner),
      [&](VehicleId vehicle, std::span<const Waypoint> more) {
        waypoints += more.size();
        if (waypoints > most_waypoints) throw std::runtime_error("the vehicles drive without end");
        TimePath& path = log.timetable[index_of(vehicle)];
        path.insert(path.end(), more.begin(), more.end());
      },
      [&](DemandId id) { log.cancelled.push_back(id); },
      [&](VehicleId vehicle, ChargePoint point) {
        log.charges[index_of(vehicle)].push_back(point);
      });
  return log;
}

/// Starts thrown anywhere may be too close or wedged, and only those may be refused.
SoakLog log_with_any_starts(Scenario& scenario, const Registry& registry) {
  try {
    return log_of(scenario, registry);
  } catch (const InputError& error) {
    if (!std::string_view(error.what()).starts_with("fleet.start:")) throw;
    scenario.fleet.placement = Placement::random;
    return log_of(scenario, registry);
  }
}

void count_features(const Scenario& scenario, std::map<std::string, std::size_t>& runs_with) {
  const Fleet& fleet = scenario.fleet;
  const Areas areas(scenario.site, fleet);
  const std::initializer_list<std::pair<const char*, bool>> features{
      {"barred lanes", areas.bars_lanes()},
      {"batteries", fleet.has_batteries()},
      {"late vehicles", scenario.disturbances.can_make_late()},
      {"lifts", scenario.site.layout.levels.size() > 1},
      {"mid-lane starts", fleet.placement == Placement::given},
      {"more vehicles than anchors", scenario.site.anchors.size() < fleet.count},
      {"motion limits", std::ranges::any_of(fleet.all_classes(), &Fleet::has_motion_limits)},
      {"separate areas", areas.all().size() > 1},
      {"several classes", fleet.classes.size() > 1},
      {"vehicles that stay", scenario.planner.idle == Idle::stay}};
  for (const auto& [name, has] : features) runs_with[name] += has ? 1 : 0;
}

}  // namespace

void soak(const Settings& settings) {
  const Registry registry = builtin_rules();
  std::size_t failures = 0;
  std::size_t demands = 0;
  std::size_t vehicles = 0;
  std::map<std::string, std::size_t> runs_with;
  for (std::uint64_t seed = settings.seed; seed < settings.seed + settings.count; ++seed) {
    try {
      Scenario scenario = random_scenario(seed, settings.full, settings.quick);
      add_random_disturbances(scenario, settings.late);
      const SoakLog log = log_with_any_starts(scenario, registry);
      require_safe(scenario, log.timetable, log.cancelled, log.charges);
      // Driving to a charger, or catching up, is no sign of unrest.
      if (!scenario.disturbances.can_make_late() && log.cancelled.empty() && log.charges.empty()) {
        require_stillness(scenario, log.timetable);
      }
      count_features(scenario, runs_with);
      demands += scenario.demands.size() - log.cancelled.size();
      vehicles += scenario.fleet.count;
    } catch (const std::exception& error) {
      ++failures;
      fmt::print("seed {}: {}\n", seed, error.what());
      std::fflush(stdout);
    }
  }
  fmt::print("{} runs over {} mixes of options: {} vehicles delivered {} demands\n", settings.count,
             std::min(settings.count, option_mixes), vehicles, demands);
  for (const auto& [feature, runs] : runs_with) fmt::print("{:>8} had {}\n", runs, feature);
  fmt::print("{} passed, {} failed\n", settings.count - failures, failures);
  if (failures > 0) throw std::runtime_error("repeat one with --seed N --count 1");
}

}  // namespace anchorsim::bench
