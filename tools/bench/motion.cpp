// What motion limits cost: planning time and service time, against ideal vehicles.
#include <fmt/core.h>

#include <array>

#include "bench/benchmarks.hpp"
#include "bench/measure.hpp"

namespace anchorsim::bench {
namespace {

void compare_motions(const Settings& settings, const std::string& name, const std::string& scenario,
                     Table& table) {
  const TemporaryFolder folder;
  std::array<std::vector<double>, 2> planning;
  std::array<double, 2> service{};
  for (std::size_t i = 0; i < 2 * settings.repeats; ++i) {
    Words command{"run", scenario, "-o", folder / "run.db", "--force"};
    if (i % 2 == 1) {
      command.insert(command.end(),
                     {"--set", "fleet.acceleration=0.5", "--set", "fleet.turn_speed=45"});
    }
    const Yaml figures = measure_anchorsim(command).json();
    planning.at(i % 2).push_back(figures["wall"]["planning"].number());
    service.at(i % 2) = figures["service_time_mean"].number();
  }
  table.add({name, fmt::format("{:.3g}", median(planning[0])),
             fmt::format("{:.3g}", median(planning[1])),
             fmt::format("{:.2f}", median(planning[1]) / median(planning[0])),
             fmt::format("{:.2f}", service[0]), fmt::format("{:.2f}", service[1])});
}

}  // namespace

void measure_motion(const Settings& settings) {
  Table table("Ideal vehicles, against 0.5 m/s² and 45° a second",
              {"case", "planning, s", "with limits", "ratio", "service time, s", "with limits"});
  compare_motions(settings, "scenarios/warehouse.yaml", SOURCE_DIR "/scenarios/warehouse.yaml",
                  table);
  if (settings.quick || !available(settings.data / "peers.tsv")) return;
  const TemporaryFolder folder;
  for (const auto& [map, tasks] : {std::pair("kiva-50-500-5.map", "kiva-10.task"),
                                   std::pair("kiva-500-1000-50.map", "kiva-1000-50.task")}) {
    compare_motions(settings, map,
                    folder.write("case.yaml", kiva_scenario(settings.data, map, tasks)), table);
  }
}

}  // namespace anchorsim::bench
