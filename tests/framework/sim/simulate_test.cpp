#include "anchorsim/framework/sim/simulate.hpp"

#include <fmt/core.h>

#include <array>
#include <thread>

#include "anchorsim/framework/run/run.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim {
namespace {

Scenario busy_grid(const std::vector<std::string>& settings = {}) {
  const test::Scratch scratch;
  return load(scratch.write("grid.yaml", R"(
layout: {grid: {size: 6, spacing: 3}}
fleet: {count: 4, buffer: 1, load_time: 2, unload_time: 1}
demands: {generate: {count: 40, per_hour: 500}}
)"),
              {settings});
}

Rules rules_for(const Scenario& scenario) { return builtin_rules().make(scenario.planner); }

Timetable verified_run(const Scenario& scenario) {
  Timetable timetable = simulate(scenario, rules_for(scenario));
  const Verdict verdict = verify(scenario.site, scenario.fleet, scenario.demands, timetable);
  INFO(describe(verdict.violations));
  REQUIRE(verdict.ok());
  return timetable;
}

std::string text_before(const Timetable& timetable, Time end = Time::forever()) {
  std::string text;
  for (const TimePath& path : timetable) {
    for (const Waypoint& at : path) {
      if (at.time >= end) break;
      text += fmt::format("{} {} {} {}; ", at.time.ticks(), at.x, at.y, index_of(at.event));
    }
    text += '\n';
  }
  return text;
}

/// Does something else before each decision of the scenario's own assignment rule.
class WatchedRule final : public AssignmentRule {
 public:
  WatchedRule(std::unique_ptr<AssignmentRule> rule, std::function<void(const View&)> watch)
      : rule_(std::move(rule)), watch_(std::move(watch)) {}

  Decision assign(const View& view) override {
    watch_(view);
    return rule_->assign(view);
  }

 private:
  std::unique_ptr<AssignmentRule> rule_;
  std::function<void(const View&)> watch_;
};

Rules watched_rules(const Scenario& scenario, std::function<void(const View&)> watch) {
  Rules rules = rules_for(scenario);
  rules.assignment = std::make_unique<WatchedRule>(std::move(rules.assignment), std::move(watch));
  return rules;
}

}  // namespace

TEST_CASE("vehicles that queue at their anchors for one dock are held, not parked") {
  const test::Scratch scratch;
  const Scenario scenario = load(scratch.write("dock.yaml", R"(
layout:
  nodes:
    - {id: P1, x: -3, y: 0, anchor: true}
    - {id: P2, x: 3, y: 0, anchor: true}
    - {id: Gate, x: 0, y: 0}
    - {id: Dock, x: 0, y: 0.5}
  edges: [{from: P1, to: Gate}, {from: P2, to: Gate}, {from: Gate, to: Dock}]
fleet: {count: 2, buffer: 1, load_time: 100}
demands:
  list:
    - {pickup: Dock, dropoff: Gate, release: 1000, vehicle: v1}
    - {pickup: Dock, dropoff: Gate, release: 1010, vehicle: v2}
)"));
  const Metrics metrics =
      measure(scenario.site, scenario.fleet, scenario.demands, verified_run(scenario));
  const auto& second = metrics.vehicles[1].seconds;
  CHECK(second[index_of(Occupation::parked)] == 10);
  CHECK(second[index_of(Occupation::held)] == Approx(92.5).margin(1.5));
}

TEST_CASE("a run is the same whatever ran before it in the process") {
  const Scenario scenario = busy_grid();
  const std::string first = text_before(verified_run(scenario));
  CHECK(text_before(verified_run(busy_grid({"seed=2", "demands.generate.per_hour=0.001"}))) !=
        first);
  CHECK(text_before(verified_run(scenario)) == first);
}

TEST_CASE("nothing that happens before a demand's release depends on it") {
  const Scenario whole = busy_grid({GENERATE("planner.preset=default", "planner.preset=paper")});
  const Timetable with_all = verified_run(whole);
  for (const std::size_t known : {0, 1, 17, 39}) {
    Scenario part = whole;
    part.demands.resize(known);
    const Time release = whole.demands[known].release;
    CHECK(text_before(verified_run(part), release) == text_before(with_all, release));
  }
}

TEST_CASE("a tick has one decision, which follows its reports and all its releases") {
  Scenario scenario = busy_grid({"planner.update=conservative"});
  // Three demands are released on the very tick of the first delivery.
  Time first_delivery = Time::forever();
  scenario.demands.resize(1);
  for (const TimePath& path : verified_run(scenario)) {
    for (const Waypoint& waypoint : path) {
      if (waypoint.event == Event::delivered) first_delivery = waypoint.time;
    }
  }
  scenario.demands.resize(4, scenario.demands.front());
  for (std::size_t i = 1; i < 4; ++i) scenario.demands[i].release = first_delivery;

  std::size_t reported = 0;
  std::vector<std::array<std::size_t, 2>> seen;
  const auto watch = [&](const View& view) {
    if (view.now() == first_delivery) seen.push_back({reported, view.released()});
  };
  simulate(scenario, watched_rules(scenario, watch),
           [&](VehicleId, std::span<const Waypoint> reached) {
             for (const Waypoint& waypoint : reached)
               reported += waypoint.event == Event::delivered ? 1 : 0;
           });
  CHECK(seen == std::vector<std::array<std::size_t, 2>>{{1, 4}});
}

TEST_CASE("subdivision does not show in the log of a vehicle that never stops on a lane") {
  const Timetable timetable =
      verified_run(busy_grid({"fleet.count=1", "planner.subdivide=3", "planner.update=conservative",
                              "demands.generate.per_hour=null"}));
  for (const Waypoint& waypoint : timetable.front()) CHECK(waypoint.node);
}

TEST_CASE("rules run on the caller's thread, with room for a deep stack") {
  const Scenario scenario = busy_grid();
  std::size_t calls = 0;
  const auto watch = [&, caller = std::this_thread::get_id()](const View&) {
    std::array<volatile char, 1 << 20> deep;
    for (std::size_t i = 0; i < deep.size(); i += 4096) deep[i] = 1;
    calls += std::this_thread::get_id() == caller ? deep[0] : 0;
  };
  simulate(scenario, watched_rules(scenario, watch));
  CHECK(calls >= scenario.demands.size());
}

TEST_CASE("an exception ends the run, and the next run is none the worse") {
  const Scenario scenario = busy_grid();
  const std::string expected = text_before(verified_run(scenario));
  SECTION("from a rule") {
    const auto watch = [](const View& view) {
      if (view.released() > 20) throw std::runtime_error("no more");
    };
    CHECK_THROWS_AS(simulate(scenario, watched_rules(scenario, watch)), RuleError);
  }
  SECTION("from the log") {
    std::size_t reports = 0;
    const auto fill_up = [&](VehicleId, std::span<const Waypoint>) {
      if (++reports >= 30) throw std::runtime_error("the disk is full");
    };
    CHECK_THROWS_WITH(simulate(scenario, rules_for(scenario), fill_up), "the disk is full");
    CHECK(reports == 30);
  }
  SECTION("from a run within the run") {
    const auto nest = [&](VehicleId, std::span<const Waypoint>) { verified_run(scenario); };
    CHECK_THROWS_WITH(simulate(scenario, rules_for(scenario), nest),
                      ContainsSubstring("one run at a time"));
  }
  CHECK(text_before(verified_run(scenario)) == expected);
}

TEST_CASE("a run has the same figures in memory, in a database, and moving from one to the other") {
  const Scenario scenario = busy_grid();
  const auto values_of = [&](const Audit& audit) {
    std::vector<std::optional<double>> values;
    for (const Scalar& figure : figures_of(scenario, audit)) values.push_back(figure.value);
    return values;
  };
  const Audit logged = run_scenario(scenario, rules_for(scenario)).audit;
  REQUIRE(logged.verdict.waypoints > 200);
  CHECK(values_of(audit_scenario(scenario, rules_for(scenario), {})) == values_of(logged));
  CHECK(values_of(audit_scenario(scenario, rules_for(scenario), {}, 100)) == values_of(logged));
}

TEST_CASE("a run's log and figures do not depend on the number of threads") {
  const Scenario scenario = busy_grid();
  const test::Scratch scratch;
  std::vector<std::vector<std::optional<double>>> figures;
  for (const Threads threads : {Threads::one, Threads::two}) {
    const RunOptions options{.output = scratch / (threads == Threads::one ? "one.db" : "two.db"),
                             .audit = {.threads = threads}};
    const Audit audit = run_scenario(scenario, rules_for(scenario), options).audit;
    CHECK(audit.verdict.ok());
    figures.emplace_back();
    for (const Scalar& figure : figures_of(scenario, audit)) figures.back().push_back(figure.value);
  }
  CHECK(figures[0] == figures[1]);
  CHECK((test::contents_of(scratch / "one.db") == test::contents_of(scratch / "two.db")));
}

TEST_CASE("a whole run measures what it logged, and times its decisions") {
  const Scenario scenario = busy_grid();
  std::size_t delivered = 0;
  RunOptions options;
  options.progress = [&](std::string_view, std::size_t done, std::size_t) { delivered = done; };
  RunResult result = run_scenario(scenario, rules_for(scenario), options);
  CHECK(result.audit.verdict.ok());
  CHECK(result.audit.metrics.delivered == 40);
  CHECK(delivered == 40);
  CHECK(text_before({result.log.path(VehicleId{2})}) == text_before({verified_run(scenario)[2]}));

  const PlanningTimes& times = result.planning;
  CHECK(times.decisions > 40);
  CHECK(times.decision_median > 0);
  CHECK(times.decision_median <= times.decision_p99);
  CHECK(times.decision_p99 <= times.decision_max);
  CHECK(times.decision_max < times.total);
}

}  // namespace anchorsim
