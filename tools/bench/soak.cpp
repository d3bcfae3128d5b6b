// Tries the guarantee: on random scenarios, every demand is delivered, the verifier agrees, the
// run makes sense, and nobody moves while there is no work.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/run/recording.hpp"
#include "anchorsim/framework/sim/simulation.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/poses/pose_graph.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "bench/benchmarks.hpp"
#include "bench/random_disturbances.hpp"
#include "bench/random_plant.hpp"
#include "bench/random_scenario.hpp"
#include "bench/scenario_file.hpp"
#include "bench/sense.hpp"
#include "bench/stillness.hpp"

namespace anchorsim::bench {
namespace {

/// Far more than any run that ends has.
constexpr std::size_t most_waypoints = 3'000'000;

struct SoakLog : Recording {
  using Recording::Recording;

  Time longest_drive;
  Scenario as_run;
};

SoakLog log_of(const Scenario& scenario, const Registry& registry) {
  SoakLog log(scenario.fleet);
  std::size_t waypoints = 0;
  sim::Observers observers = log.observers();
  observers.reached = [&](VehicleId vehicle, std::span<const Waypoint> more) {
    waypoints += more.size();
    if (waypoints > most_waypoints) throw std::runtime_error("the vehicles drive without end");
    log.add(vehicle, more);
  };
  sim::Simulation simulation(scenario, registry.make(scenario.planner), std::move(observers));
  log.longest_drive = longest_drive(simulation.view());
  simulation.finish();
  log.assigned = simulation.assigned();
  log.as_run = simulation.scenario_as_run();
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

struct Outcome {
  SoakLog log;  ///< Empty if the run did not end.
  std::optional<std::string> failure;
};

Outcome outcome_of(Scenario& scenario, const Registry& registry) {
  Outcome outcome;
  SoakLog& log = outcome.log;
  try {
    log = log_with_any_starts(scenario, registry);
    const Audit audit = log.audit(log.as_run, {});
    if (!audit.verdict.ok()) throw std::runtime_error(describe(audit.verdict.violations, 3));
    require_finished_jobs(scenario, log.as_run);
    require_sense(log.as_run, audit.metrics, log.longest_drive);
    // Driving to a charger or on a round, or catching up, is no sign of unrest.
    if (!scenario.disturbances.can_make_late() && log.cancelled.empty() && log.charges.empty() &&
        !scenario.fleet.has_tours()) {
      require_stillness(log.as_run, log.timetable);
    }
  } catch (const std::exception& error) {
    outcome.failure = error.what();
  }
  return outcome;
}

bool same_timetable(const Timetable& one, const Timetable& other) {
  const auto fields = [](const Waypoint& at) {
    return std::tie(at.time, at.x, at.y, at.level, at.node, at.event, at.demand, at.doing);
  };
  return std::ranges::equal(one, other, [&](const TimePath& a, const TimePath& b) {
    return std::ranges::equal(a, b, {}, fields, fields);
  });
}

/// Also runs the file, and returns whether that repeats the run exactly.
bool save_scenario(const Scenario& scenario, const Outcome& outcome,
                   const std::filesystem::path& folder, const Registry& registry) {
  std::filesystem::create_directories(folder);
  const std::filesystem::path file = folder / fmt::format("seed-{}.yaml", scenario.seed);
  write_file(file, scenario_as_yaml(scenario), true);
  try {
    Scenario loaded = load_as_written(file);
    loaded.name = scenario.name;  // It is part of some messages.
    const Outcome again = outcome_of(loaded, registry);
    const bool same = again.failure == outcome.failure &&
                      same_timetable(again.log.timetable, outcome.log.timetable);
    fmt::print("{} {}\n", file.string(), same ? "repeats the run exactly" : "gives another run");
    return same;
  } catch (const InputError& error) {
    fmt::print("{} does not load: {}\n", file.string(), error.what());
    return false;
  }
}

void count_features(const Scenario& scenario, std::map<std::string, std::size_t>& runs_with) {
  const Fleet& fleet = scenario.fleet;
  const Areas areas(scenario.site, fleet);
  const std::initializer_list<std::pair<const char*, bool>> features{
      {"barred lanes or places", areas.classes_differ()},
      {"batteries", fleet.has_batteries()},
      {"footprints", fleet.has_footprints()},
      {"footprints and walls", fleet.has_footprints() && !scenario.site.layout.walls.empty()},
      {"headings that matter", needs_poses(scenario.site.layout, fleet.all_classes())},
      {"late vehicles", scenario.disturbances.can_make_late()},
      {"lifts", scenario.site.layout.levels.size() > 1},
      {"machines", !scenario.plant.machines.empty()},
      {"room for several loads",
       std::ranges::max(fleet.all_classes(), {}, &Fleet::capacity).capacity > 1},
      {"tours", fleet.has_tours()},
      {"followers", std::ranges::any_of(scenario.demands, &Demand::follows)},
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
  const SoakSize size = settings.quick   ? SoakSize::small
                        : settings.large ? SoakSize::large
                                         : SoakSize::medium;
  std::size_t failures = 0;
  std::size_t demands = 0;
  std::size_t vehicles = 0;
  std::map<std::string, std::size_t> runs_with;
  for (std::uint64_t seed = settings.seed; seed < settings.seed + settings.count; ++seed) {
    std::optional<Scenario> scenario;
    Outcome outcome;
    try {
      scenario = random_scenario(seed, settings.full, size);
      add_random_disturbances(*scenario, settings.late);
      outcome = outcome_of(*scenario, registry);
    } catch (const std::exception& error) {
      outcome.failure = error.what();
    }
    if (outcome.failure) {
      ++failures;
      fmt::print("seed {}: {}\n", seed, *outcome.failure);
    } else if (scenario) {
      count_features(*scenario, runs_with);
      demands += outcome.log.as_run.demands.size() - outcome.log.cancelled.size();
      vehicles += scenario->fleet.count;
    }
    if (scenario && !settings.save.empty() && (outcome.failure || settings.save_all)) {
      const bool repeats = save_scenario(*scenario, outcome, settings.save, registry);
      if (!repeats && !outcome.failure) ++failures;
    }
    std::fflush(stdout);
  }
  fmt::print("{} runs over {} mixes of options: {} vehicles delivered {} demands\n", settings.count,
             std::min(settings.count, option_mixes), vehicles, demands);
  for (const auto& [feature, runs] : runs_with) fmt::print("{:>8} had {}\n", runs, feature);
  fmt::print("{} passed, {} failed\n", settings.count - failures, failures);
  if (failures > 0)
    throw std::runtime_error("repeat one with --seed N --count 1, and keep it with --save FOLDER");
}

void replay_saved(const Settings& settings) {
  Scenario scenario = load_as_written(settings.scenario);
  const Outcome outcome = outcome_of(scenario, builtin_rules());
  if (outcome.failure) throw std::runtime_error(*outcome.failure);
  fmt::print("passed: {} vehicles delivered {} demands\n", scenario.fleet.count,
             outcome.log.as_run.demands.size() - outcome.log.cancelled.size());
}

}  // namespace anchorsim::bench
