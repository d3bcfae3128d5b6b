#include "anchorsim/framework/sim/simulation.hpp"

#include <fmt/core.h>

#include <thread>

#include "anchorsim/framework/verify/verify.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim {
namespace {

Scenario grid_to_step(const std::string& setting = "seed=1") {
  const test::Scratch scratch;
  return load(scratch.write("grid.yaml", R"(
layout: {grid: {size: 6, spacing: 3}}
fleet: {count: 4, buffer: 1, load_time: 2, unload_time: 1}
demands: {generate: {count: 20, per_hour: 400}}
)"),
              {{setting}});
}

/// A simulation that keeps its log.
struct Stepped {
  explicit Stepped(const Scenario& given)
      : timetable(given.fleet.count),
        simulation(given, builtin_rules().make(given.planner),
                   {[this](VehicleId vehicle, std::span<const Waypoint> reached) {
                      TimePath& path = timetable[index_of(vehicle)];
                      path.insert(path.end(), reached.begin(), reached.end());
                    },
                    [this](DemandId demand) { cancelled.push_back(demand); }}) {}

  /// The whole log as text, once it is verified.
  std::string finish() {
    decisions = simulation.finish().decisions;
    const Scenario scenario = simulation.scenario_as_run();
    const VerifyOptions options{.disturbances = scenario.disturbances, .cancelled = cancelled};
    const Verdict verdict =
        verify(scenario.site, scenario.fleet, scenario.demands, timetable, options);
    INFO(describe(verdict.violations));
    REQUIRE(verdict.ok());
    std::string text;
    for (const TimePath& path : timetable) {
      for (const Waypoint& at : path) {
        text += fmt::format("{} {} {} {} {} {}; ", at.time.ticks(), at.x, at.y, index_of(at.event),
                            index_of(at.demand), index_of(at.doing));
      }
    }
    return text;
  }

  Timetable timetable;
  std::vector<DemandId> cancelled;
  std::size_t decisions = 0;
  sim::Simulation simulation;
};

}  // namespace

TEST_CASE("a run is the same in any steps, looked at or not, and even if stepped past its end") {
  const Scenario scenario = grid_to_step(GENERATE(
      "seed=1", "fleet.acceleration=0.5",
      "disturbances={stops: [{per_hour: 60, mean: 15}], events: [{at: 30, stop: v2, for: 40}, "
      "{at: 50, cancel: d9}, {at: 3000, stop: v1, for: 9}]}"));
  std::string whole;
  std::size_t decisions = 0;
  {
    Stepped run(scenario);
    whole = run.finish();
    decisions = run.decisions;
  }
  for (const std::int64_t end : {0, 70'000, 5'000'000}) {
    Stepped run(scenario);
    Random random(end, "steps");
    for (Time time; time <= Time(end); time += Time(1 + random.below(1 + end / 300))) {
      run.simulation.advance(time);
      const View& view = run.simulation.view();
      REQUIRE(view.vehicle(VehicleId{1}).next.time >= time);
      view.travel(view.vehicle(VehicleId{0}).free.node, scenario.site.stations.back());
    }
    CHECK(run.finish() == whole);
    CHECK(run.decisions == decisions);
  }
  Stepped run(scenario);
  std::size_t steps = 0;
  while (run.simulation.advance_to_decision()) ++steps;
  CHECK(steps > scenario.demands.size());
  CHECK(run.finish() == whole);
}

TEST_CASE("demands and a stop that come as the run goes give the run that lists them") {
  Scenario listed = grid_to_step("planner.execution=guarded");
  listed.demands.back().release += Time(900'000);  // Long after all have parked.
  listed.disturbances.stops.push_back({Time(40'123), VehicleId{2}, Time(30'000)});
  const std::string whole = Stepped(listed).finish();

  Scenario live = listed;
  live.demands.resize(1);
  live.disturbances = {};
  Stepped run(live);
  for (const Demand& demand : std::span(listed.demands).subspan(1)) {
    run.simulation.advance(demand.release);
    if (run.simulation.add_demand(demand) != sim::DemandKey{1}) continue;
    run.simulation.add_stop(listed.disturbances.stops.front());
  }
  CHECK(run.finish() == whole);
}

TEST_CASE("a demand that is added ahead of others changes no key and no id") {
  // Handling times are drawn by a demand's id, so they would show any other numbering.
  Scenario listed = grid_to_step("disturbances.handling=0.5");
  listed.disturbances.cancellations = {{Time(), DemandId{12}}, {Time(1), DemandId{16}}};
  const std::string whole = Stepped(listed).finish();

  Scenario live = listed;
  live.demands.erase(live.demands.begin() + 16);
  live.demands.erase(live.demands.begin() + 5);
  live.disturbances.cancellations = {{Time(), DemandId{11}}};
  Stepped run(live);
  const sim::DemandKey late = run.simulation.add_demand(listed.demands[16]);
  run.simulation.advance(Time(1));
  CHECK(run.simulation.add_demand(listed.demands[5]) != late);
  run.simulation.add_cancellation(Time(1), late);
  while (run.simulation.advance_to_decision()) {
    const View& view = run.simulation.view();
    for (std::size_t i = 0; i < view.released(); ++i) {
      REQUIRE(view.demand(id_at<DemandId>(i)).id == listed.demands[i].id);
    }
  }
  CHECK(run.finish() == whole);
  CHECK(run.cancelled == std::vector{DemandId{12}, DemandId{16}});
}

TEST_CASE("demands with the same release get their ids in the order in which they came") {
  const std::vector<Demand> listed{{"a", Time(5)}, {"b", Time(9)}};
  sim::DemandQueue queue(listed);
  const sim::DemandKey c = queue.add({"c", Time(9)});
  queue.add({"d", Time(5)});
  queue.release_until(Time(5));
  CHECK_THROWS_WITH(queue.id_of(c), ContainsSubstring("before its release"));
  queue.add({"e", Time(5)});
  queue.add({"f", Time(9)});
  queue.release_until(Time(9));
  std::string order;
  for (std::size_t i = 0; i < queue.released(); ++i) order += queue[id_at<DemandId>(i)].id;
  CHECK(order == "adebcf");
  CHECK(queue.id_of(c) == DemandId{4});
}

TEST_CASE("a simulation refuses what it cannot take, and goes on unchanged") {
  const Scenario scenario = grid_to_step();
  const std::string whole = Stepped(scenario).finish();
  Stepped run(scenario);
  sim::Simulation& simulation = run.simulation;
  const Time now = scenario.demands.back().release;
  simulation.advance(now);
  CHECK_THROWS_WITH(simulation.advance(Time()), ContainsSubstring("past"));
  CHECK_THROWS_WITH(simulation.add_demand(scenario.demands.front()), ContainsSubstring("past"));
  CHECK_THROWS_WITH(simulation.add_cancellation(now, sim::DemandKey{20}),
                    ContainsSubstring("no such demand"));
  CHECK_THROWS_WITH(simulation.add_stop({now, VehicleId{0}, Time(1)}),
                    ContainsSubstring("guarded"));
  CHECK(run.finish() == whole);
}

TEST_CASE("a simulation that is given up, or has a rival, leaves the next one none the worse") {
  const Scenario scenario = grid_to_step();
  const std::string whole = Stepped(scenario).finish();
  {
    Stepped run(scenario);
    run.simulation.advance(Time(50'000));
    CHECK_THROWS_WITH(Stepped(scenario), ContainsSubstring("one run at a time"));
  }
  std::string refusal;
  std::thread([&] {
    try {
      const Stepped elsewhere(scenario);
    } catch (const std::logic_error& error) {
      refusal = error.what();
    }
  }).join();
  CHECK_THAT(refusal, ContainsSubstring("on the same thread"));
  CHECK(Stepped(scenario).finish() == whole);
}

}  // namespace anchorsim
