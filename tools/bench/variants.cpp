// What motion limits, guarding and stops cost, against the same case without them.
#include <fmt/core.h>

#include <array>

#include "bench/benchmarks.hpp"
#include "bench/measure.hpp"

namespace anchorsim::bench {
namespace {

constexpr const char* demo_scenario = SOURCE_DIR "/scenarios/warehouse.yaml";
constexpr const char* frequent_stops = "disturbances.stops=[{per_hour: 6, mean: 20}]";

/// Runs cases with two sets of overrides, in turns.
class Comparison {
 public:
  Comparison(const Settings& settings, const std::string& title, Words before, Words after)
      : settings_(settings),
        overrides_{std::move(before), std::move(after)},
        table_(title, {"case", "planning, s", "whole command, s", "service time, s"}) {}

  void add(const std::string& name, const std::string& scenario) { add(name, scenario, scenario); }

  void add(const std::string& name, const std::string& first, const std::string& second) {
    std::array<std::vector<double>, 2> planning;
    std::array<std::vector<double>, 2> whole;
    std::array<std::vector<double>, 2> service;
    for (std::size_t i = 0; i < 2 * settings_.repeats; ++i) {
      Words command{"run", i % 2 == 0 ? first : second, "-o", folder_ / "run.db", "--force"};
      for (const std::string& each : overrides_.at(i % 2))
        command.insert(command.end(), {"--set", each});
      const Measurement run = measure_anchorsim(command);
      planning.at(i % 2).push_back(run.json()["wall"]["planning"].number());
      whole.at(i % 2).push_back(run.seconds);
      service.at(i % 2).push_back(run.json()["service_time_mean"].number());
    }
    const auto cell = [](const std::array<std::vector<double>, 2>& values) {
      const double before = median(values[0]);
      const double after = median(values[1]);
      return fmt::format("{:.4g} to {:.4g} ({:.3f}×)", before, after, after / before);
    };
    table_.add({name, cell(planning), cell(whole), cell(service)});
  }

  void add_demo() { add("scenarios/warehouse.yaml", demo_scenario); }

  void add_kiva(const std::string& map, const std::string& tasks) {
    if (settings_.quick || !available(settings_.data / map)) return;
    add(map, folder_.write("case.yaml", kiva_scenario(settings_.data, map, tasks)));
  }

 private:
  const Settings& settings_;
  std::array<Words, 2> overrides_;
  Table table_;
  TemporaryFolder folder_;
};

/// With `--quick`, the demo's shift is cut short.
Words shift_of(const Settings& settings, Words overrides) {
  if (settings.quick) overrides.emplace_back("demands.generate.duration=600");
  return overrides;
}

}  // namespace

void measure_motion(const Settings& settings) {
  Comparison limits(settings, "Ideal vehicles, against 0.5 m/s² and 45° a second",
                    shift_of(settings, {}),
                    shift_of(settings, {"fleet.acceleration=0.5", "fleet.turn_speed=45"}));
  limits.add_demo();
  limits.add_kiva("kiva-50-500-5.map", "kiva-10.task");
  limits.add_kiva("kiva-500-1000-50.map", "kiva-1000-50.task");
}

void measure_classes(const Settings& settings) {
  const auto compare = [&](const char* classes) {
    return Comparison(settings, "One class, against two of different sizes", shift_of(settings, {}),
                      shift_of(settings, {fmt::format("fleet.classes={}", classes)}));
  };
  compare("[{name: a, count: 6}, {name: b, count: 6, buffer: 1.4}]").add_demo();
  compare("[{name: a, count: 25}, {name: b, count: 25, buffer: 0.5}]")
      .add_kiva("kiva-50-500-5.map", "kiva-10.task");
  compare("[{name: a, count: 250}, {name: b, count: 250, buffer: 0.5}]")
      .add_kiva("kiva-500-1000-50.map", "kiva-1000-50.task");
}

void measure_site(const Settings& settings) {
  Comparison(settings, "The plain demo, against the full site", {}, {})
      .add("scenarios/warehouse.yaml to scenarios/site.yaml", demo_scenario,
           SOURCE_DIR "/scenarios/site.yaml");
}

void measure_lateness(const Settings& settings) {
  Comparison guarding(settings, "Timed against guarded, with nothing going wrong",
                      shift_of(settings, {}), shift_of(settings, {"planner.execution=guarded"}));
  guarding.add_demo();
  guarding.add_kiva("kiva-50-500-5.map", "kiva-10.task");
  Comparison(settings, "No stops, against 6 an hour of 20 s", shift_of(settings, {}),
             shift_of(settings, {frequent_stops}))
      .add_demo();
}

}  // namespace anchorsim::bench
