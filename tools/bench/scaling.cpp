// How the cost of runs, checks and studies grows with their size.
#include <fmt/core.h>

#include <algorithm>
#include <fstream>

#include "anchorsim/framework/io/scenario/loader.hpp"
#include "anchorsim/framework/run/run.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "bench/benchmarks.hpp"
#include "bench/measure.hpp"

namespace anchorsim::bench {
namespace {

/// The run whose time is the median.
Measurement median_run(const Settings& settings, const Words& arguments) {
  std::vector<Measurement> runs(settings.repeats);
  for (Measurement& run : runs) run = measure_anchorsim(arguments);
  std::sort(runs.begin(), runs.end(),
            [](const Measurement& a, const Measurement& b) { return a.seconds < b.seconds; });
  return runs[runs.size() / 2];
}

std::string two_places(double value) { return fmt::format("{:.2f}", value); }

constexpr const char* busy_warehouse =
    "layout: {warehouse: {aisles: 16, bays: 10, docks: 8, parking: 40, one_way: true}}\n"
    "fleet: {count: 30, speed: 1.5, buffer: 1.5, load_time: 5, unload_time: 5}\n"
    "demands: {generate: {count: 500, per_hour: 1000}}\n";

/// A hundred vehicles in columns, each zigzagging a step a second, close to its neighbours.
void write_long_timetable(const std::string& file, std::size_t waypoints) {
  std::ofstream out(file);
  out << "vehicle,time,x,y\n";
  for (std::size_t i = 0; i < waypoints; ++i) {
    const std::size_t vehicle = i % 100;
    const std::size_t time = i / 100;
    out << fmt::format("v{},{},{},{}\n", vehicle, time, 3 * vehicle + time % 2,
                       std::abs(static_cast<int>((time + 7 * vehicle) % 200) - 100));
  }
}

}  // namespace

void measure_growth(const Settings& settings) {
  const TemporaryFolder folder;
  const std::string scenario = folder.write("growth.yaml", busy_warehouse);
  const std::size_t few = settings.quick ? 100 : 5000;
  Table table(fmt::format("{} demands against {}", 10 * few, few),
              {"load", "greatest backlog", "seconds", "time ratio", "MB", "memory ratio"});
  for (const auto& [load, per_hour] : {std::pair("steady", "1000"), std::pair("overload", "20000"),
                                       std::pair("all at once", "null")}) {
    const auto run = [&, rate = per_hour](std::size_t count) {
      return median_run(settings, {"run", scenario, "-o", folder / "run.db", "--force", "--set",
                                   fmt::format("demands.generate.count={}", count), "--set",
                                   fmt::format("demands.generate.per_hour={}", rate)});
    };
    const Measurement small = run(few);
    const Measurement large = run(10 * few);
    table.add({load, large.json()["backlog_max"].text(),
               two_places(large.seconds) + " / " + two_places(small.seconds),
               two_places(large.seconds / small.seconds),
               fmt::format("{:.0f} / {:.0f}", large.megabytes, small.megabytes),
               two_places(large.megabytes / small.megabytes)});
  }
}

void measure_checks(const Settings& settings) {
  const TemporaryFolder folder;
  Table table("Checks", {"command", "input", "seconds", "µs a waypoint", "MB"});
  for (const std::size_t times : {1, 4, 16}) {
    const std::size_t waypoints = times * (settings.quick ? 2500 : 250'000);
    write_long_timetable(folder / "timetable.csv", waypoints);
    const Measurement run =
        median_run(settings, {"verify", folder / "timetable.csv", "--buffer", "1"});
    table.add({"`verify`", fmt::format("{} waypoints", waypoints), two_places(run.seconds),
               two_places(1e6 * run.seconds / static_cast<double>(waypoints)),
               fmt::format("{:.0f}", run.megabytes)});
  }
  const std::string map = settings.quick ? "kiva-50-500-5.map" : "big-1000.map";
  if (!available(settings.data / map)) return;
  const Measurement run = median_run(settings, {"check", settings.data / map, "--buffer", "0.707"});
  table.add({"`check`", fmt::format("{}, {} anchors", map, run.json()["anchors"].items().size()),
             two_places(run.seconds), "", fmt::format("{:.0f}", run.megabytes)});
}

void measure_studies(const Settings& settings) {
  const TemporaryFolder folder;
  const auto sweep = [&](const std::string& scenario, std::size_t runs, int jobs) {
    return median_run(settings,
                      {"sweep", scenario, "--replications", std::to_string(runs), "--jobs",
                       std::to_string(jobs), "-o", folder / "study.db", "--force"})
        .seconds;
  };
  Table table("Studies", {"comparison", "seconds", "ratio"});
  const std::string busy = folder.write("busy.yaml", busy_warehouse);
  const std::size_t runs = settings.quick ? 2 : 60;
  const double one = sweep(busy, runs, 1);
  const double two = sweep(busy, runs, 2);
  table.add({fmt::format("{} runs: one worker / two workers", runs),
             two_places(one) + " / " + two_places(two), two_places(one / two)});

  const std::string tiny = folder.write(
      "tiny.yaml",
      "layout: {grid: {size: 4}}\nfleet: {count: 2, buffer: 1}\ndemands: {generate: {count: 5}}\n");
  const std::size_t many = settings.quick ? 20 : 10'000;
  const double study = sweep(tiny, many, 1);
  ScenarioLoader loader(tiny);
  const Registry registry = builtin_rules();
  const double alone = seconds_of([&] {
    for (std::size_t seed = 1; seed <= many; ++seed) {
      const Scenario scenario = loader.load({.seed = seed});
      const RunResult result = run_scenario(scenario, registry.make(scenario.planner));
      if (!result.audit.verdict.ok()) throw std::runtime_error("a tiny run was not safe");
    }
  });
  table.add({fmt::format("{} tiny runs: as a study with one worker / in a bare loop", many),
             two_places(study) + " / " + two_places(alone), two_places(study / alone)});
}

}  // namespace anchorsim::bench
