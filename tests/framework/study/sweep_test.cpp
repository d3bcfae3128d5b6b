#include "anchorsim/framework/study/sweep.hpp"

#include <fmt/core.h>

#include <csignal>
#include <fstream>

#include "anchorsim/framework/io/execution.hpp"
#include "anchorsim/framework/study/request.hpp"
#include "anchorsim/framework/study/runner.hpp"
#include "anchorsim/framework/study/sizing.hpp"
#include "anchorsim/framework/study/study_csv.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim {
namespace {

constexpr std::string_view small_grid = R"(
layout: {grid: {size: 5, spacing: 3}}
fleet: {count: 2, buffer: 1, load_time: 5}
demands: {generate: {count: 20, per_hour: 200}}
)";

struct Fatal final : OrderingRule {
  void order(const View&, std::vector<Assignment>&) override {}
  explicit Fatal(const Parameters& parameters) {
    if (parameters.text("by") == "signal") std::raise(SIGKILL);
    if (parameters.text("by") == "exception") throw std::runtime_error("two\nlines");
  }
};

struct Bench {
  test::Scratch scratch;
  Registry registry = builtin_rules();
  std::vector<std::string> warnings;

  StudyPlan plan(std::string_view scenario, StudyRequest request) {
    request.scenario = scratch.write("site.yaml", scenario);
    return plan_study(request, registry, warnings);
  }

  Study run(const StudyPlan& plan, std::size_t jobs = 2) const {
    return run_study(plan, registry, {.output = scratch / "study.db", .force = true, .jobs = jobs})
        .study;
  }
};

std::string demands_of(const StudyPlan& plan, std::size_t variant, std::size_t replication) {
  const Scenario scenario = Runner(plan).scenario(plan.run_of(variant, replication));
  const Layout& layout = scenario.site.layout;
  std::string text;
  for (const Demand& demand : scenario.demands) {
    text += fmt::format("{} {} {}\n", demand.release.ticks(), layout[demand.pickup].id,
                        layout[demand.dropoff].id);
  }
  return text;
}

}  // namespace

TEST_CASE("a rate of zero does not switch a variant to timed execution") {
  Bench bench;
  const std::string text =
      std::string(small_grid) +
      "disturbances: {stops: [{per_hour: 0, mean: 1}], events: [{at: 1, stop: v1, for: 0}]}";
  const auto guarded = [&](std::vector<std::string> vary) {
    const StudyPlan plan = bench.plan(text, {.vary = std::move(vary), .replications = 1});
    std::string marks;
    for (std::size_t run = 0; run < plan.runs(); ++run) {
      marks += execution_of(Runner(plan).scenario(run)) == Execution::guarded ? 'g' : 't';
    }
    return marks;
  };
  const std::string rates = "disturbances.stops.0.per_hour=0,0.0001";
  CHECK(guarded({rates}) == "gg");
  CHECK(guarded({"disturbances.events.0.for=0,5"}) == "gg");
  CHECK(guarded({"disturbances=null,{handling: 0.1}"}) == "gg");
  CHECK(guarded({"fleet.speed=1,2"}) == "tt");
  CHECK(guarded({rates, "planner.execution=timed,guarded"}) == "tgtg");
  CHECK_THROWS_AS(guarded({rates, "planner={weight: 1},{weight: 2}"}), InputError);
}

TEST_CASE("one vehicle with a fixed handling time at its own anchor is an M/D/1 queue") {
  Bench bench;
  const Study study = bench.run(bench.plan(
      R"(
layout:
  nodes: [{id: Bay, x: 0, y: 0, anchor: true}]
  stations: [Bay]
fleet: {count: 1, buffer: 1, load_time: 4, unload_time: 6}
demands: {generate: {count: 1500, per_hour: 1}}
)",
      {.vary = {"demands.generate.per_hour=108,216"}, .replications = 10, .warmup = 1000}));
  for (const VariantSummary& summary : study.summaries) {
    const double load = summary.variant == 0 ? 0.3 : 0.6;
    const double service = 10 + load * 10 / (2 * (1 - load));  // Pollaczek and Khinchine
    const Estimate found = figure_of(study.plan, summary, "service_time_mean");
    INFO(summary.reason);
    REQUIRE(found.samples == 10);
    CHECK(found.low.value_or(0) < service);
    CHECK(found.high.value_or(0) > service);
    CHECK(found.high.value_or(0) - found.low.value_or(0) < 0.1 * service);
  }
}

TEST_CASE("variants share their demands, replication by replication") {
  // No node is marked, so a larger fleet or buffer would otherwise leave other stations.
  Bench bench;
  const StudyPlan plan =
      bench.plan(R"(
layout:
  map: |
    .......
    .......
    .......
    .......
fleet: {buffer: 0.7}
demands: {generate: {count: 20, per_hour: 200}}
)",
                 {.vary = {"fleet.count=1,3,500", "fleet.buffer=0.7,1.2"}, .replications = 2});
  for (const std::size_t variant : {1, 2, 3}) {
    CHECK(demands_of(plan, variant, 0) == demands_of(plan, 0, 0));
    CHECK(demands_of(plan, variant, 1) == demands_of(plan, 0, 1));
  }
  CHECK(demands_of(plan, 0, 0) != demands_of(plan, 0, 1));
}

TEST_CASE("a variant that is infeasible, throws or crashes is recorded, and the rest go on") {
  Bench bench;
  bench.registry.add<Fatal>({"fatal", "Fails", {{"by", std::string("nothing"), "How"}}});
  const Study study = bench.run(bench.plan(
      small_grid, {.settings = {"planner.ordering=fatal"},
                   .vary = {"fleet.count=500,2", "planner.ordering.by=signal,exception,nothing"},
                   .replications = 2}));
  REQUIRE(study.summaries.size() == 6);
  CHECK(study.summaries[2].status == RunStatus::infeasible);
  CHECK_THAT(study.summaries[2].reason, ContainsSubstring("anchor"));
  CHECK(study.summaries[3].status == RunStatus::crashed);
  CHECK(study.summaries[3].failed == 2);
  CHECK_THAT(study.summaries[3].reason, ContainsSubstring("signal 9"));
  CHECK(study.summaries[4].status == RunStatus::failed);
  CHECK_THAT(study.summaries[4].reason, ContainsSubstring("two\nlines"));
  CHECK(study.summaries[5].failed == 0);
  CHECK(figure_of(study.plan, study.summaries[5], "delivered").mean == 20);
  CHECK(runs_csv(read_study(bench.scratch / "study.db")) == runs_csv(study));
}

TEST_CASE("a target alone searches upward and stops, with the answer of the whole range") {
  Bench bench;
  const std::vector<std::string> targets{"service_time_mean <= 30"};
  const Study searched = bench.run(bench.plan(small_grid, {.replications = 3, .targets = targets}));
  CHECK(searched.plan.variants.size() == 19);  // The grid has 16 anchors, and 20 slots.
  CHECK(searched.summaries.size() == 4);

  const Study whole = bench.run(bench.plan(
      small_grid, {.vary = {"fleet.count=1..16"}, .replications = 3, .targets = targets}));
  CHECK(whole.summaries.size() == 16);
  REQUIRE(size_fleets(whole).at(0).fleet > 1U);
  CHECK(size_fleets(searched).at(0).message == size_fleets(whole).at(0).message);
}

TEST_CASE("where every free node is a station, a search gives up half of them to grow") {
  Bench bench;
  const StudyPlan plan = bench.plan(R"(
layout: {map: ".....\n.....\n.....\n"}
fleet: {count: 2, buffer: 0.7}
demands: {generate: {count: 5}}
)",
                                    {.targets = {"makespan <= 1"}});
  CHECK(plan.variants.size() == 14);  // All cells but one, by making way.
  CHECK(plan.station_sets.at(0).size() == 7);
  CHECK_THAT(bench.warnings.front(),
             ContainsSubstring("8 vehicles can park, the study uses 7 of the 13"));
}

TEST_CASE("a target is held against the fleet that --set gives") {
  Bench bench;
  const Study study = bench.run(bench.plan(
      small_grid, {.settings = {"fleet.count=6"}, .targets = {"service_time_mean <= 30"}}));
  CHECK(study.summaries.size() == 1);
  CHECK_THAT(size_fleets(study).at(0).message,
             ContainsSubstring("is 6 vehicles") && ContainsSubstring("5 was not tried"));
}

TEST_CASE("the command line overrides a study that is written in the scenario") {
  Bench bench;
  const std::string scenario = std::string(small_grid) + R"(
study:
  vary:
    fleet.count: 1..3
    planner.assignment: [nearest, {name: matching, patience: 60}]
  replications: 7
  warmup: 30
)";
  const StudyPlan written = bench.plan(scenario, {});
  CHECK(written.runs() == 42);
  CHECK(written.warmup == 30);
  CHECK(variant_name(written, 1) ==
        "fleet.count=1, planner.assignment={name: matching, patience: 60}");

  CHECK_THROWS_WITH(bench.plan(scenario + "  target: soon\n", {}),
                    ContainsSubstring("site.yaml:12: the target"));

  const StudyPlan changed = bench.plan(
      scenario,
      {.settings = {"planner.assignment=nearest"}, .vary = {"fleet.count=4,5"}, .replications = 2});
  CHECK(changed.runs() == 4);
  CHECK(variant_name(changed, 0) == "fleet.count=4");
}

TEST_CASE("a result that was cut short by a kill is passed over, and those after it are read") {
  const test::Scratch scratch;
  const ResultWriter writer(scratch / "results");
  writer.append({1, {.figures = {0.1 + 0.2, std::nullopt}}});
  const std::string line = test::contents_of(scratch / "results");
  std::ofstream(scratch / "results", std::ios::app) << line.substr(0, line.size() - 5);
  std::size_t offset = 0;
  const std::vector<FinishedRun> first = read_results(scratch / "results", offset);
  REQUIRE(first.size() == 1);
  CHECK(first[0].record.figures == std::vector<std::optional<double>>{0.1 + 0.2, std::nullopt});

  writer.append({2, {RunStatus::failed, "why not"}});
  const std::vector<FinishedRun> second = read_results(scratch / "results", offset);
  REQUIRE(second.size() == 1);
  CHECK(second[0].record.reason == "why not");
}

}  // namespace anchorsim
