// Pins the results of the benchmarks and the bundled scenarios. A run is the same on every machine,
// so a difference here means that timetables have changed. If that was meant, put the new figures
// here and in docs/benchmarks.md.
#include <fmt/core.h>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/run/run.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim {
namespace {

struct Expected {
  std::size_t delivered = 0;
  double service_time = 0;  ///< The mean, to a microsecond.
  double makespan = 0;
};

void check_run(const Scenario& scenario, const Expected& expected) {
  const Audit audit = audit_scenario(scenario, builtin_rules().make(scenario.planner), {});
  INFO(describe(audit.verdict.violations));
  CHECK(audit.verdict.ok());
  CHECK(audit.metrics.delivered == expected.delivered);
  CHECK(fmt::format("{:.6f}", audit.metrics.service_time.mean.value_or(0)) ==
        fmt::format("{:.6f}", expected.service_time));
  CHECK(audit.metrics.makespan == expected.makespan);
}

void check_bundled(const std::string& name, const Expected& expected,
                   const std::vector<std::string>& settings = {}) {
  INFO(name);
  check_run(load(test::source_path("scenarios/" + name + ".yaml"), {settings}), expected);
}

void check_kiva(const std::string& map, const std::string& tasks, const std::string& planner,
                const Expected& expected) {
  const auto map_file = test::shared_path("data/kiva/" + map + ".map");
  const auto task_file = test::shared_path("data/kiva/" + tasks + ".task");
  if (!map_file || !task_file) return;
  CAPTURE(map, tasks, planner);
  const test::Scratch scratch;
  const std::string text = fmt::format(
      "layout: {{file: {}}}\nfleet: {{buffer: 0.707}}\ndemands: {{file: {}}}\nplanner: {{{}}}\n",
      yaml_text(map_file->string()), yaml_text(task_file->string()), planner);
  check_run(load(scratch.write("kiva.yaml", text)), expected);
}

void check_small_kiva(const char* preset, int vehicles, int demands_a_second, double service_time,
                      double makespan) {
  check_kiva(fmt::format("kiva-{}-500-5", vehicles), fmt::format("kiva-{}", demands_a_second),
             fmt::format("preset: {}", preset), {500, service_time, makespan});
}

}  // namespace

TEST_CASE("the bundled scenarios keep their service times") {
  check_bundled("warehouse", {1772, 102.596729, 28888.932});
  check_bundled("site", {37, 141.540162, 2019.885}, {"demands.generate.duration=1800"});
  check_bundled("paper/full-zero", {40, 793.625525, 1755.001});
  check_bundled("paper/full-manhattan", {40, 792.000225, 1755});
  check_bundled("paper/partial-dijkstras", {40, 820.125775, 1875.001});
  check_bundled("paper/partial-manhattan", {40, 820.125775, 1875.001});
}

TEST_CASE("a small Kiva case of each fleet, each rate and each preset keeps its service time") {
  check_small_kiva("default", 10, 2, 319.926034, 1153.707);
  check_small_kiva("default", 30, 1, 27.000622, 561.414);
  check_small_kiva("default", 50, 10, 84.524356, 284);
  check_small_kiva("thorough", 10, 1, 229.820738, 1171);
}

// The rest take too long without optimisation, or with the sanitizers.
#if defined(NDEBUG) && !defined(__SANITIZE_ADDRESS__)
#define SLOW_TAG "[slow]"
#else
#define SLOW_TAG "[.][slow]"
#endif

TEST_CASE("the full site keeps its service time over a whole shift", SLOW_TAG) {
  check_bundled("site", {1000, 141.197619, 28967.852});
}

TEST_CASE("the other small Kiva cases keep their service times", SLOW_TAG) {
  check_small_kiva("default", 10, 1, 231.574364, 1186.121);
  check_small_kiva("default", 10, 10, 397.876712, 1151);
  check_small_kiva("default", 30, 2, 68.8821, 446);
  check_small_kiva("default", 30, 10, 135.33839, 441.414);
  check_small_kiva("default", 50, 1, 23.551974, 565);
  check_small_kiva("default", 50, 2, 30.139578, 335.707);
  check_small_kiva("thorough", 10, 2, 316.243464, 1173);
  check_small_kiva("thorough", 10, 10, 397.927808, 1154.707);
  check_small_kiva("thorough", 30, 1, 26.691184, 565.707);
  check_small_kiva("thorough", 30, 2, 68.586392, 441.707);
  check_small_kiva("thorough", 30, 10, 133.683388, 416.707);
  check_small_kiva("thorough", 50, 1, 23.389974, 562.707);
  check_small_kiva("thorough", 50, 2, 28.240444, 320.707);
  check_small_kiva("thorough", 50, 10, 83.666356, 286);
}

TEST_CASE("the large Kiva cases keep their service times", SLOW_TAG) {
  check_kiva("kiva-100-1000-50", "kiva-1000-50", "", {1000, 302.423636, 893});
  check_kiva("kiva-500-1000-50", "kiva-1000-50", "", {1000, 121.485846, 426.707});
  check_kiva("kiva-500-1000-50", "kiva-1000-50", "preset: thorough", {1000, 110.634310, 406.0});
  check_kiva("big-1000", "big-10000", "idle: stay", {10000, 159.473939, 2781.0});
}

}  // namespace anchorsim
