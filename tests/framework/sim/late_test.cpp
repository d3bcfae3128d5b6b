// Vehicles that run late, under guarded execution.
#include <cmath>

#include "anchorsim/framework/sim/simulate.hpp"
#include "anchorsim/framework/verify/verify.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim {
namespace {

Time after(double seconds) { return Time::from_seconds(seconds); }

struct LateRun {
  explicit LateRun(const std::string& text, const std::vector<std::string>& settings = {})
      : scenario(load(test::Scratch().write("late.yaml", text), {settings})) {
    scenario.planner.execution = Execution::guarded;
  }

  Verdict simulate_and_verify() {
    cancelled.clear();
    timetable = simulate(scenario, builtin_rules().make(scenario.planner),
                         [&](DemandId id) { cancelled.push_back(id); });
    return verify(scenario.site, scenario.fleet, scenario.demands, timetable,
                  {.disturbances = scenario.disturbances, .cancelled = cancelled});
  }

  void run() {
    const Verdict verdict = simulate_and_verify();
    INFO(describe(verdict.violations));
    REQUIRE(verdict.ok());
  }

  /// Who finished it, and when.
  std::pair<std::string, double> event(Event kind, std::size_t demand) const {
    for (std::size_t i = 0; i < timetable.size(); ++i) {
      for (const Waypoint& at : timetable[i]) {
        if (at.event == kind && index_of(at.demand) == demand)
          return {name_of(id_at<VehicleId>(i)), at.time.seconds()};
      }
    }
    return {"nobody", NAN};
  }
  double delivered(std::size_t demand) const { return event(Event::delivered, demand).second; }

  NodeId node(const std::string& id) const {
    const std::vector<Node>& nodes = scenario.site.layout.nodes;
    return id_at<NodeId>(std::ranges::find(nodes, id, &Node::id) - nodes.begin());
  }

  /// Each waypoint before `end`.
  std::vector<std::tuple<std::size_t, std::int64_t, double, double>> history(Time end) const {
    std::vector<std::tuple<std::size_t, std::int64_t, double, double>> rows;
    for (std::size_t i = 0; i < timetable.size(); ++i) {
      for (const Waypoint& at : timetable[i]) {
        if (at.time < end) rows.emplace_back(i, at.time.ticks(), at.x, at.y);
      }
    }
    return rows;
  }

  Scenario scenario;
  Timetable timetable;
  std::vector<DemandId> cancelled;
};

/// From A to B it is 40 m straight, or 80 m by way of C and D. A third vehicle works far away.
const std::string two_routes = R"(
layout:
  nodes:
    - {id: P1, x: -2, y: 0, anchor: true}
    - {id: P2, x: 0, y: -4, anchor: true}
    - {id: P3, x: 40, y: -60, anchor: true}
    - {id: A, x: 0, y: 0}
    - {id: B, x: 40, y: 0}
    - {id: C, x: 0, y: 20}
    - {id: D, x: 40, y: 20}
    - {id: E, x: 40, y: -50}
    - {id: F, x: 60, y: -50}
  edges:
    - {from: P1, to: A}
    - {from: P2, to: A}
    - {from: A, to: B}
    - {from: A, to: C}
    - {from: C, to: D}
    - {from: D, to: B}
    - {from: B, to: E}
    - {from: E, to: P3}
    - {from: E, to: F}
fleet: {count: 3, buffer: 1}
planner: {anchor: home}
demands:
  list:
    - {pickup: A, dropoff: B, vehicle: v1}
    - {release: 5, pickup: A, dropoff: B, vehicle: v2}
    - {release: 10, pickup: E, dropoff: F, vehicle: v3}
)";

const std::string busy = R"(
layout: {grid: {size: 6, spacing: 3}}
fleet: {count: 5, buffer: 1.5, load_time: 2, unload_time: 1}
demands: {generate: {count: 60, per_hour: 900}}
)";

std::vector<std::string> motion(bool limited) {
  if (!limited) return {};
  return {"fleet.acceleration=0.5", "fleet.turn_speed=45"};
}

}  // namespace

TEST_CASE("with nothing going wrong, a guarded vehicle keeps the times of the closed forms") {
  const bool limited = GENERATE(false, true);
  LateRun late(two_routes, motion(limited));
  late.run();
  CHECK(late.delivered(2) == Approx(limited ? 10 + 12 + 2 + 22 : 40).margin(0.003));
  CHECK(late.delivered(0) == Approx(limited ? 4 + 42 : 42).margin(0.003));
}

TEST_CASE("the stops that guarded execution survives break the buffer under timed execution") {
  LateRun late(busy, motion(GENERATE(false, true)));
  late.scenario.disturbances.random_stops = {{60, 10}};
  late.run();
  late.scenario.planner.execution = Execution::timed;
  const Verdict verdict = late.simulate_and_verify();
  REQUIRE_FALSE(verdict.violations.empty());
  for (const Violation& violation : verdict.violations)
    CHECK(violation.kind == ViolationKind::separation);
}

TEST_CASE("two runs that differ only in the length of one stop agree until the shorter ends") {
  LateRun late(busy, motion(GENERATE(false, true)));
  late.scenario.disturbances.handling = 0.3;
  late.scenario.disturbances.stops = {{after(30), VehicleId{1}, after(70)}};
  late.run();
  const LateRun shorter = late;
  late.scenario.disturbances.stops.front().duration = after(900);
  late.run();
  CHECK(late.history(after(100)).size() > 50);
  CHECK(late.history(after(100)) == shorter.history(after(100)));
  CHECK(late.history(after(200)) != shorter.history(after(200)));
}

TEST_CASE(
    "a load goes round a vehicle that has stopped for long, and those far away lose nothing") {
  LateRun late(two_routes, motion(GENERATE(false, true)));
  late.run();
  const double far_away = late.delivered(2);
  late.scenario.disturbances.stops = {{after(GENERATE(6, 20, 38)), VehicleId{0}, after(2000)}};
  late.run();
  CHECK(late.delivered(0) > 2000);
  CHECK(late.delivered(1) < 250);
  CHECK(late.delivered(2) == far_away);
}

TEST_CASE("a short stop delays the vehicle and its follower by its length, and no more") {
  LateRun late(two_routes);
  late.scenario.disturbances.stops = {{after(20), VehicleId{0}, after(4)}};
  late.run();
  CHECK(late.delivered(0) == Approx(46));
  const auto stopped = [](const Waypoint& at) { return at.doing == Doing::stopped; };
  const auto stop = std::ranges::find_if(late.timetable[0], stopped);
  REQUIRE(stop != late.timetable[0].end());
  CHECK(stop->time == after(24));
  CHECK(stop->x == 18);
}

TEST_CASE("a vehicle that is told to stop brakes where it is") {
  LateRun late(two_routes, motion(true));
  const double at = GENERATE(20, 20.3, 21.85);
  late.scenario.disturbances.stops = {{after(at), VehicleId{0}, after(5)}};
  late.run();
  // At 20 s it is 15 m along the lane, at full speed. Stopping and starting again cost 2 s.
  const auto stop = std::ranges::find(late.timetable[0], Doing::stopped, &Waypoint::doing);
  REQUIRE(stop != late.timetable[0].end());
  CHECK(stop->x == Approx(16 + at - 20).margin(0.002));
  CHECK(late.delivered(0) == Approx(46 + 5 + 2).margin(0.01));
}

TEST_CASE("a stop that falls due on a lane of a few millimetres is braked for in full") {
  LateRun late(R"(
layout:
  nodes: [{id: A, x: 0, y: 0, anchor: true}, {id: B, x: 20, y: 0}, {id: C, x: 20.0022, y: 0},
          {id: D, x: 40, y: 0}, {id: E, x: 44, y: 0}]
  edges: [{from: A, to: B}, {from: B, to: C}, {from: C, to: D}, {from: D, to: E}]
fleet: {count: 1, buffer: 1, acceleration: 0.5}
demands: {list: [{pickup: D, dropoff: E}]}
)");
  // It reaches B at 21 s.
  late.scenario.disturbances.stops = {
      {Time(GENERATE(range(20'998, 21'006))), VehicleId{0}, after(5)}};
  late.run();
  const auto stop = std::ranges::find(late.timetable[0], Doing::stopped, &Waypoint::doing);
  REQUIRE(stop != late.timetable[0].end());
  CHECK(stop->x == Approx(21).margin(0.01));
}

TEST_CASE("a vehicle that waits behind a long stop goes on as soon as the stop ends") {
  LateRun late(R"(
layout:
  nodes: [{id: P1, x: 0, y: 3, anchor: true}, {id: P2, x: 0, y: -3, anchor: true},
          {id: A, x: 0, y: 0}, {id: B, x: 60, y: 0}, {id: C, x: 30, y: 40}]
  edges: [{from: P1, to: A}, {from: P2, to: A}, {from: A, to: B, one_way: true},
          {from: B, to: C, one_way: true}, {from: C, to: A, one_way: true}]
fleet: {count: 2, buffer: 1}
demands: {list: [{pickup: A, dropoff: B, vehicle: v1}, {release: 9, pickup: A, dropoff: B, vehicle: v2}]}
disturbances: {events: [{at: 30, stop: v1, for: 640}]}
)");
  late.run();
  CHECK(late.delivered(0) == Approx(63 + 640).margin(0.01));
  CHECK(late.delivered(1) < late.delivered(0) + 8);
}

TEST_CASE("a late vehicle loses its place at a crossing, and the other keeps its time") {
  LateRun late(R"(
layout:
  nodes: [{id: P1, x: -32, y: 0, anchor: true}, {id: P2, x: 0, y: -37, anchor: true},
          {id: W, x: -30, y: 0}, {id: X, x: 0, y: 0}, {id: E, x: 30, y: 0},
          {id: S, x: 0, y: -35}, {id: N, x: 0, y: 30}]
  edges: [{from: P1, to: W}, {from: W, to: X}, {from: X, to: E},
          {from: P2, to: S}, {from: S, to: X}, {from: X, to: N}]
fleet: {buffer: 1, start: [P1, P2]}
demands: {list: [{pickup: W, dropoff: E, vehicle: v1}, {pickup: S, dropoff: N, vehicle: v2}]}
disturbances: {events: [{at: 10, stop: v1, for: 15}]}
)");
  late.run();
  CHECK(late.delivered(0) == Approx(62 + 15).margin(0.01));
  CHECK(late.delivered(1) == 67);
}

TEST_CASE("the unloaded work of a vehicle that has stopped for long goes to another") {
  LateRun late(two_routes, {"demands.list=[{pickup: D, dropoff: B}]", "fleet.count=2",
                            "planner.assignment=" +
                                std::string(GENERATE("matching", "nearest", "earliest-finish")),
                            "planner.update=" + std::string(GENERATE("reassign", "conservative"))});
  late.scenario.disturbances.stops = {{after(10), VehicleId{0}, after(2000)}};
  late.run();
  CHECK(late.event(Event::delivered, 0).first == "v2");
  CHECK(late.delivered(0) < 200);
}

TEST_CASE("a closed lane is waited for or gone round, whichever is sooner") {
  LateRun late(two_routes, {"demands.list=[{pickup: A, dropoff: B, vehicle: v1}]"});
  const auto [from, length, delivery] =
      GENERATE(table<double, double, double>({{1, 9, 50}, {1, 600, 82}, {3, 600, 42}}));
  late.scenario.disturbances.closures = {
      {after(from), late.node("B"), late.node("A"), after(length)}};
  late.run();
  CHECK(late.delivered(0) == Approx(delivery));
}

TEST_CASE("a demand that a stopped vehicle could load where it stands can still be cancelled") {
  LateRun late(two_routes);
  late.scenario.demands = {{"first", after(0), late.node("A"), late.node("A"), 0, {}, VehicleId{0}},
                           {"here", after(5), late.node("A"), late.node("B"), 0, {}, VehicleId{0}}};
  late.scenario.disturbances.stops = {{after(1.9), VehicleId{0}, after(100)}};
  late.scenario.disturbances.cancellations = {{after(6), DemandId{1}}};
  late.run();
  CHECK(late.cancelled == std::vector{DemandId{1}});
}

TEST_CASE("a demand can be cancelled until its loading begins") {
  LateRun late(two_routes, {"demands.list=[{release: 5, pickup: B, dropoff: A}]", "fleet.count=1",
                            "fleet.load_time=10"});
  late.scenario.planner.execution = GENERATE(Execution::timed, Execution::guarded);
  const double at = GENERATE(0, 20, 46.9, 47.1, 500);
  late.scenario.disturbances.cancellations = {{after(at), DemandId{0}}};
  late.run();
  CHECK(late.cancelled.size() == (at < 47 ? 1 : 0));
  CHECK(late.event(Event::delivered, 0).first == (at < 47 ? "nobody" : "v1"));
}

TEST_CASE("a vehicle that can no longer stop short of a no_wait pickup drives through empty") {
  LateRun late(R"(
layout:
  nodes:
    - {id: P, x: 0, y: 0, anchor: true}
    - {id: Near, x: 20, y: 0}
    - {id: N1, x: 30, y: 0, no_wait: true}
    - {id: N2, x: 32, y: 0, no_wait: true}
    - {id: End, x: 40, y: 0}
  edges: [{from: P, to: Near}, {from: Near, to: N1}, {from: N1, to: N2}, {from: N2, to: End}]
fleet: {count: 1, buffer: 1, load_time: 5, unload_time: 5}
demands:
  list:
    - {pickup: N1, dropoff: N2, vehicle: v1}
    - {pickup: N2, dropoff: End, vehicle: v1}
planner: {update: conservative}
)");
  // Loading would begin at 30 s, and take 5 s. So would unloading.
  const double at = GENERATE(2, 25, 29.9, 30.1);
  late.scenario.disturbances.cancellations = {{after(at), DemandId{0}}};
  late.run();
  CHECK(late.cancelled.size() == (at < 30 ? 1 : 0));
  CHECK(late.delivered(1) == (at < 30 ? 50 : 60));
}

TEST_CASE("whatever stops there were, the whole fleet never stands while none of it is stopped") {
  LateRun late(busy, motion(GENERATE(false, true)));
  late.scenario.seed = GENERATE(range(1, 11));
  late.scenario.disturbances.random_stops = {{30, 10}, {4, 400}};
  late.run();
  std::vector<std::pair<Time, Time>> holds;
  std::vector<std::pair<Time, Time>> reasons;
  for (const TimePath& path : late.timetable) {
    for (std::size_t i = 1; i < path.size(); ++i) {
      const Waypoint& at = path[i];
      const bool is_idle = at.doing == Doing::unsaid && at.event == Event::none &&
                           at.x == path[i - 1].x && at.y == path[i - 1].y;
      if (is_idle) continue;
      (at.doing == Doing::held ? holds : reasons).emplace_back(path[i - 1].time, at.time);
    }
  }
  REQUIRE_FALSE(holds.empty());
  std::ranges::sort(reasons);
  Time covered;
  Time longest;
  for (const auto& [start, end] : reasons) {
    for (const auto& [from, to] : holds)
      longest = std::max(longest, std::min(to, start) - std::max(from, covered));
    covered = std::max(covered, end);
  }
  // A planned wait may outlast its leader by the headway and the forecast's tolerance.
  CHECK(longest.seconds() < 6);
}

TEST_CASE("one vehicle's mean trip time under random stops is that of the closed form") {
  LateRun late(two_routes,
               {"fleet.count=1", "demands.list=[{pickup: A, dropoff: B}]", "planner.subdivide=4"});
  constexpr std::size_t trips = 1000;
  late.scenario.demands.resize(trips, late.scenario.demands.front());
  late.scenario.disturbances.random_stops = {{90, 10}};
  late.run();
  double sum = 0;
  for (const Waypoint& at : late.timetable[0]) {
    if (at.event == Event::picked_up) sum -= at.time.seconds();
    if (at.event == Event::delivered) sum += at.time.seconds();
  }
  // 40 s hold one stop of 10 s on average, and the variance of their sum is 2 * 10 * 10.
  CHECK(sum / trips == Approx(50).margin(3 * std::sqrt(200.0 / trips)));
}

TEST_CASE("handling times vary as asked, and a demand has the same luck in any fleet") {
  LateRun late(busy, {"demands.generate.count=300", "fleet.load_time=10"});
  late.scenario.disturbances.handling = 0.3;
  const auto loading_times = [&] {
    late.run();
    std::vector<double> times(late.scenario.demands.size());
    for (const TimePath& path : late.timetable) {
      for (std::size_t i = 1; i < path.size(); ++i) {
        if (path[i].event == Event::picked_up)
          times[index_of(path[i].demand)] = (path[i].time - path[i - 1].time).seconds();
      }
    }
    return times;
  };
  const std::vector<double> times = loading_times();
  double sum = 0;
  double squares = 0;
  for (const double time : times) {
    sum += time;
    squares += (time - 10) * (time - 10);
  }
  CHECK(sum / 300 == Approx(10).margin(0.55));
  CHECK(std::sqrt(squares / 300) == Approx(3).margin(0.5));
  late.scenario.fleet.count = 2;
  CHECK(loading_times() == times);
}

TEST_CASE("a guarded vehicle yields a lane that it has not claimed, and turns round inside one") {
  LateRun late(R"(
layout:
  nodes: [{id: P1, x: 0, y: -2, anchor: true}, {id: P2, x: 100, y: -2, anchor: true},
          {id: W, x: 0, y: 0}, {id: E, x: 100, y: 0}, {id: F, x: -3, y: 0},
          {id: A, x: 0, y: 3}, {id: B, x: 100, y: 3}]
  edges: [{from: P1, to: W}, {from: P2, to: E}, {from: W, to: E}, {from: F, to: W},
          {from: W, to: A}, {from: E, to: B}]
fleet: {buffer: 1, start: [P1, P2]}
demands:
  list:
    - {pickup: F, dropoff: B, vehicle: v1}
    - {release: 5, pickup: B, dropoff: A, vehicle: v2, priority: 9}
    - {release: 500, pickup: A, dropoff: B, vehicle: v1}
    - {release: 618, pickup: B, dropoff: B, vehicle: v1}
)",
               {"planner.anchor=home"});
  late.run();
  CHECK(late.delivered(1) == 116);
  // It is just cleared beyond the cut 4 m into the lane on its way home, and turns round at the
  // next cut, 4 m on. It would be back at 817 s from the far end.
  CHECK(late.delivered(3) == 633);
}

}  // namespace anchorsim
