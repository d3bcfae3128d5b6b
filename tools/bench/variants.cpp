// What motion limits, guarding and stops cost, against the same case without them.
#include <fmt/core.h>

#include <array>

#include "bench/benchmarks.hpp"
#include "bench/measure.hpp"

namespace anchorsim::bench {
namespace {

constexpr const char* demo_scenario = SOURCE_DIR "/scenarios/warehouse.yaml";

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

void measure_shapes(const Settings& settings) {
  const auto compare = [&](const char* footprint) {
    const Words limits{"fleet.acceleration=0.5", "fleet.turn_speed=45", "fleet.reverse=true"};
    Words shaped = limits;
    shaped.push_back(fmt::format("fleet.footprint={}", footprint));
    return Comparison(settings, "Discs, against rectangles that turn in the same circle",
                      shift_of(settings, limits), shift_of(settings, shaped));
  };
  compare("{length: 1.7, width: 1.05}").add_demo();
  Comparison robots = compare("{length: 0.8, width: 0.59}");
  robots.add_kiva("kiva-50-500-5.map", "kiva-10.task");
  robots.add_kiva("kiva-500-1000-50.map", "kiva-1000-50.task");
}

void measure_site(const Settings& settings) {
  Comparison(settings, "The plain demo, against the full site", {}, {})
      .add("scenarios/warehouse.yaml to scenarios/site.yaml", demo_scenario,
           SOURCE_DIR "/scenarios/site.yaml");
}

void measure_lateness(const Settings& settings) {
  const TemporaryFolder folder;
  std::vector<std::pair<std::string, std::string>> cases;
  const auto add_site = [&](const std::string& name, std::string_view text) {
    const char* shift = settings.quick ? "300" : "1800";
    cases.emplace_back(
        name,
        folder.write(
            name + ".yaml",
            fmt::format("{}\ndisturbances: {{stops: [{{per_hour: 6, mean: 20}}], handling: 0.2}}\n",
                        fmt::format(fmt::runtime(text), shift))));
  };
  add_site("5 forklifts", R"(
layout: {{warehouse: {{aisles: 5, bays: 6, docks: 2, parking: 6}}}}
fleet: {{count: 5, speed: 1.8, buffer: 2, load_time: 15, unload_time: 15, acceleration: 0.6, turn_speed: 40}}
demands: {{generate: {{duration: {}, per_hour: 80}}}})");
  if (!settings.quick) {
    add_site("30 carts", R"(
layout: {{warehouse: {{aisles: 12, bays: 14, cross_aisles: 1, docks: 6, parking: 40, one_way: true}}}}
fleet: {{count: 30, speed: 1.2, buffer: 1.2, load_time: 8, unload_time: 8, acceleration: 0.8, turn_speed: 90}}
demands: {{generate: {{duration: {}, per_hour: 400}}}})");
    add_site("200 robots", R"(
layout: {{grid: {{size: 60, spacing: 1.5}}}}
fleet: {{count: 200, speed: 1.5, buffer: 1, load_time: 3, unload_time: 3}}
demands: {{generate: {{duration: {}, per_hour: 5000}}}})");
    for (const char* name : {"sixty-vehicles", "hundred-vehicles", "forty-on-a-tight-site"}) {
      const auto file = settings.data / "../../cases/speed" / (std::string(name) + ".yaml");
      if (available(file)) cases.emplace_back(name, file.string());
    }
  }
  const Words timed{"disturbances=null", "planner.execution=timed"};
  for (const bool stops : {false, true}) {
    Comparison comparison(
        settings,
        stops ? "Timed, against guarded with stops"
              : "Timed against guarded, with nothing going wrong",
        timed, stops ? Words() : Words{"disturbances=null", "planner.execution=guarded"});
    for (const auto& [name, file] : cases) comparison.add(name, file);
  }
}

}  // namespace anchorsim::bench
