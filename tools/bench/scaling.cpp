// How the cost of runs, checks and studies grows with their size.
#include <fmt/core.h>

#include <algorithm>
#include <fstream>

#include "anchorsim/framework/run/run.hpp"
#include "anchorsim/framework/scenario/loader.hpp"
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

using Pair = std::pair<Measurement, Measurement>;

double ratio_of(const Pair& pair) { return pair.first.seconds / pair.second.seconds; }

/// A machine's speed drifts, so the two take turns. Gives the turn whose ratio is the median.
Pair take_turns(const Settings& settings, const std::function<Measurement()>& first,
                const std::function<Measurement()>& second) {
  std::vector<Pair> turns(settings.repeats);
  for (Pair& turn : turns) turn = {first(), second()};
  std::ranges::sort(turns, {}, ratio_of);
  return turns[turns.size() / 2];
}

std::string seconds_text(const Pair& pair) {
  return fmt::format("{:.2f} / {:.2f}", pair.first.seconds, pair.second.seconds);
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
  const std::size_t few = settings.quick ? 20 : 5000;
  Table table(fmt::format("{} demands against {}", 10 * few, few),
              {"load", "greatest backlog", "seconds", "time ratio", "MB", "memory ratio"});
  for (const auto& [load, per_hour, stops] :
       {std::tuple("steady", "1000", 0), std::tuple("overload", "20000", 0),
        std::tuple("all at once", "null", 0), std::tuple("steady, with stops", "800", 6)}) {
    if (std::string_view(load).find(settings.only) == std::string_view::npos) continue;
    const auto run = [&, rate = per_hour, stops = stops](std::size_t count) {
      return measure_anchorsim(
          {"run", scenario, "-o", folder / "run.db", "--force", "--set",
           fmt::format("demands.generate.count={}", count), "--set",
           fmt::format("demands.generate.per_hour={}", rate), "--set",
           fmt::format("disturbances.stops=[{{per_hour: {}, mean: 20}}]", stops)});
    };
    // The mean of many short runs meets as much of the drift as one long run.
    const auto short_runs = [&] {
      const int count = settings.quick ? 1 : 10;
      Measurement mean = run(few);
      for (int i = 1; i < count; ++i) mean.seconds += run(few).seconds;
      mean.seconds /= count;
      return mean;
    };
    const Pair pair = take_turns(
        settings, [&] { return run(10 * few); }, short_runs);
    const auto& [large, small] = pair;
    table.add({load, large.json()["backlog_max"].text(), seconds_text(pair),
               two_places(ratio_of(pair)),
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
    return measure_anchorsim({"sweep", scenario, "--replications", std::to_string(runs), "--jobs",
                              std::to_string(jobs), "-o", folder / "study.db", "--force"});
  };
  Table table("Studies", {"comparison", "seconds", "ratio"});
  const std::string busy = folder.write("busy.yaml", busy_warehouse);
  const std::size_t runs = settings.quick ? 2 : 60;
  const Pair workers = take_turns(
      settings, [&] { return sweep(busy, runs, 1); }, [&] { return sweep(busy, runs, 2); });
  table.add({fmt::format("{} runs: one worker / two workers", runs), seconds_text(workers),
             two_places(ratio_of(workers))});

  const std::string tiny = folder.write(
      "tiny.yaml",
      "layout: {grid: {size: 4}}\nfleet: {count: 2, buffer: 1}\ndemands: {generate: {count: 5}}\n");
  const std::size_t many = settings.quick ? 20 : 10'000;
  ScenarioLoader loader(tiny);
  const Registry registry = builtin_rules();
  const auto bare_loop = [&] {
    for (std::size_t seed = 1; seed <= many; ++seed) {
      const Scenario scenario = loader.load({.seed = seed});
      const Audit audit = audit_scenario(scenario, registry.make(scenario.planner), {});
      if (!audit.verdict.ok()) throw std::runtime_error("a tiny run was not safe");
    }
  };
  const Pair overhead = take_turns(
      settings, [&] { return sweep(tiny, many, 1); },
      [&] { return Measurement{seconds_of(bare_loop)}; });
  table.add({fmt::format("{} tiny runs: as a study with one worker / in a bare loop", many),
             seconds_text(overhead), two_places(ratio_of(overhead))});
}

}  // namespace anchorsim::bench
