#include "anchorsim/framework/scenario/disturbance_section.hpp"
#include "support/catch.hpp"
#include "support/scenario_text.hpp"

namespace anchorsim::test {
namespace {

const std::string disturbed_line = line_site + R"(demands:
  list:
    - {id: order-7, release: 9, pickup: A, dropoff: C}
    - {id: lost, pickup: A, dropoff: P2}
    - {id: order-1, release: 1, pickup: C, dropoff: A}
disturbances:
  stops: [{per_hour: 6, mean: 20}, {per_hour: 0, mean: 900}]
  events:
    - {at: 100, stop: v2, for: 60}
    - {at: 50, stop: V1, for: 0.5}
    - {at: 200, close_lane: {from: B, to: A}, for: 600}
    - {at: 300, cancel: order-7}
    - {at: 30, cancel: order-7}
    - {at: 30, cancel: lost}
)";

std::string refusal_of_event(const std::string& event) {
  return refusal_of_text(disturbed_line, {"disturbances.events.0=" + event});
}

/// The seconds of an event in a scenario whose demands are released at these times, or the refusal.
std::string time_of_event(const std::string& at, const std::string& first, const std::string& last,
                          const std::string& setting = "seed=1") {
  std::string found;
  const std::string refusal = refusal_of([&] {
    const Scenario scenario =
        load_text(line_site + "demands: {file: o.csv}\n",
                  {"disturbances.events=[{at: '" + at + "', stop: v1, for: 1}]", setting},
                  {{"o.csv", "release,from,to\n" + first + ",A,C\n" + last + ",A,C\n"}});
    found = std::to_string(scenario.disturbances.stops.at(0).at.ticks() / 1000);
  });
  return found.empty() ? refusal : found;
}

}  // namespace

TEST_CASE("disturbances are read in order of time, without those that do nothing") {
  const Scenario scenario = load_text(disturbed_line, {"disturbances.handling=0.3"});
  const Disturbances& read = scenario.disturbances;
  REQUIRE(read.random_stops.size() == 1);
  CHECK(read.random_stops[0].mean == 20);
  CHECK(read.handling == 0.3);
  REQUIRE(read.stops.size() == 2);
  CHECK(read.stops[0].vehicle == VehicleId{0});
  CHECK(read.stops[0].duration == Time(500));
  CHECK(ids_in(scenario, {read.closures.at(0).from, read.closures.at(0).to}) == "B A");
  REQUIRE(read.cancellations.size() == 1);
  CHECK(read.cancellations[0].at == Time(30'000));
  CHECK(read.cancellations[0].demand == DemandId{1});
  CHECK(execution_of(scenario) == Execution::guarded);

  const Scenario calm =
      load_text(disturbed_line, {"disturbances.stops.0.mean=0", "disturbances.events.0.for=0",
                                 "disturbances.events.1=null", "disturbances.events[2].for=0"});
  CHECK(execution_of(calm) == Execution::timed);
  CHECK(calm.disturbances.cancellations.size() == 1);
}

TEST_CASE("a cancellation makes execution guarded where a route's times depend on the load") {
  const auto execution = [](std::vector<std::string> settings) {
    settings.emplace_back("disturbances.events.0={at: 1, cancel: d1}");
    return execution_of(load_text(line_scenario, settings));
  };
  const std::string no_wait = "layout.nodes.2.no_wait=true";
  CHECK(execution({no_wait}) == Execution::timed);
  CHECK(execution({"fleet.load_time=5", "fleet.speed_loaded=0.5"}) == Execution::timed);
  CHECK(execution({no_wait, "fleet.load_time=5"}) == Execution::guarded);
  CHECK(execution({"fleet.speed_loaded=2"}) == Execution::guarded);
}

TEST_CASE("a cancellation may name a demand that only some seeds draw") {
  const std::string text = R"(
layout: {grid: {size: 4}}
fleet: {count: 1, buffer: 0.5}
demands: {generate: {duration: 600, per_hour: 60}}
disturbances: {events: [{at: 1, cancel: d500}]}
)";
  const Scenario scenario = load_text(text);
  CHECK(scenario.disturbances.cancellations.empty());
  CHECK_THAT(scenario.warnings.back(), ContainsSubstring("left out where fewer demands are drawn"));
  CHECK_THROWS_WITH(load_text(text, {"disturbances.events.0.cancel=x500"}),
                    ContainsSubstring("is not among"));
}

TEST_CASE("timed execution refuses a cancellation whose route it could not keep to") {
  const std::string text = R"(
layout:
  nodes:
    - {id: P, x: 0, y: 0, anchor: true}
    - {id: A, x: 10, y: 0}
    - {id: Door, x: 20, y: 0, no_wait: true}
    - {id: B, x: 30, y: 0}
  edges: [{from: P, to: A}, {from: A, to: Door}, {from: Door, to: B}]
  groups: {Either: [B, Door]}
fleet: {count: 1, buffer: 1, load_time: 5}
planner: {execution: timed}
demands: {list: [{id: d1, release: 0, pickup: A, dropoff: B}]}
disturbances: {events: [{at: 1, cancel: d1}]}
)";
  CHECK(execution_of(load_text(text)) == Execution::timed);
  const std::string setting = GENERATE("demands.list.0.pickup=Door", "demands.list.0.dropoff=Door",
                                       "demands.list.0.dropoff=Either");
  CHECK_THAT(refusal_of_text(text, {setting}),
             ContainsSubstring(R"(only guarded execution can cancel demand "d1", because its )"
                               R"(vehicle could be left standing on the no_wait station "Door")"));
  CHECK(execution_of(load_text(text, {setting, "fleet.load_time=0"})) == Execution::timed);
  CHECK_THAT(refusal_of_text(text, {"fleet.speed_loaded=9"}),
             ContainsSubstring("fleet.speed_loaded is above fleet.speed"));
}

TEST_CASE("an override may add the next stop or event") {
  const Scenario scenario =
      load_text(line_scenario, {"disturbances.stops.0.per_hour=6", "disturbances.stops.0.mean=20",
                                "disturbances.stops.1={per_hour: 1, mean: 5}",
                                "disturbances.events.0={at: 1, cancel: d1}"});
  CHECK(scenario.disturbances.random_stops.size() == 2);
  CHECK(scenario.disturbances.cancellations.size() == 1);
  CHECK_THAT(refusal_of_text(line_scenario, {"disturbances.stops.1.mean=2"}),
             ContainsSubstring("has no item \"1\""));
}

TEST_CASE("an event that makes no sense is refused, with a guess at what was meant") {
  using Case = std::pair<std::string, std::string>;
  const auto [event, cause] = GENERATE(
      Case{"{at: 1, stop: v3, for: 1}", R"(vehicle "v3" is not in the fleet, which is v1 to v2)"},
      Case{"{at: 1, stop: v0, for: 0}", R"(vehicle "v0" is not in the fleet)"},
      Case{"{at: 1, stop: AGV 2, for: 1}", R"(did you mean "v2"?)"},
      Case{"{at: 1, close_lane: {from: A, to: C}, for: 1}",
           R"(no lane joins "A" and "C"; did you mean the lane from "A" to "B"?)"},
      Case{"{at: 1, close_lane: {from: A, to: p1}, for: 1}", R"(did you mean "P1"?)"},
      Case{"{at: 1, cancel: order7}", R"(not among the 3 demands; did you mean "order-7"?)"},
      Case{"{at: 1, cancel: [order-7]}", R"("cancel" must be)"},
      Case{"{at: 1, cancel: order-7, for: 1}", R"("for" goes with stop and close_lane)"},
      Case{"{at: 1, stop: v1}", R"("for" is missing)"},
      Case{"{stop: v1, for: 1}", R"("at" is missing)"},
      Case{"{at: soon, stop: v1, for: 1}", R"("at" must be seconds or a clock time)"},
      Case{"{at: 1, for: 1}", "an event has one of"},
      Case{"{at: 1, stop: v1, cancel: lost}", "an event has one of"});
  CHECK_THAT(refusal_of_event(event),
             ContainsSubstring("--set disturbances.events.0: ") && ContainsSubstring(cause));
}

TEST_CASE("stops that would leave no time to drive are refused") {
  CHECK_THAT(refusal_of_text(line_scenario, {"disturbances.stops=[{per_hour: 3600, mean: 2000}]"}),
             ContainsSubstring("would stand for 2000 hours for each that it drives"));
}

TEST_CASE("the execution must suit the disturbances and the links") {
  CHECK_THAT(refusal_of_text(disturbed_line, {"planner.execution=timed"}),
             ContainsSubstring("s.yaml:24: close_lane needs vehicles that can be told to wait"));
  CHECK_THAT(refusal_of_text(disturbed_line, {"planner.links=adjacency"}),
             ContainsSubstring("guarded execution, which the disturbances need"));
  CHECK_THAT(
      refusal_of_text(line_scenario, {"planner.links=adjacency", "planner.execution=guarded"}),
      ContainsSubstring("adjacency links do not work with guarded execution;"));
  const Scenario timed =
      load_text(line_scenario, {"planner.execution=timed", "disturbances.handling=0.1"});
  CHECK_THAT(timed.warnings.back(), ContainsSubstring("timed, which is not safe"));
}

TEST_CASE("where a study varies the fleet, a small one goes without the stops of others") {
  const std::string text = line_scenario + "disturbances: {events: [{at: 1, stop: v2, for: 9}]}";
  ScenarioLoader loader("s.yaml", {{"s.yaml", text}});
  const Scenario small = loader.load({.settings = {"fleet.count=1"}, .fleet_varies = true});
  CHECK(small.disturbances.stops.empty());
  CHECK(execution_of(small) == Execution::guarded);
  CHECK(small.warnings.at(0) == "the stop of v2 is left out where the fleet is smaller than 2");
  CHECK_THROWS_AS(loader.load({{"fleet.count=1"}}), InputError);
}

TEST_CASE("an event's time may be written as the demands' are") {
  CHECK(time_of_event("08:30", "08:00", "09:00") == "30600");
  CHECK_THAT(time_of_event("2024-03-01 08:30", "08:00", "09:00"),
             ContainsSubstring("is a date, but the demands have none"));

  const std::string start = "2024-03-01 06:00";
  const std::string end = "2024-03-02 05:00";
  CHECK(time_of_event("90", start, end) == "90");
  CHECK(time_of_event("6:30", start, end) == "1800");
  CHECK(time_of_event("2024-03-02T01:00", start, end) == "68400");
  CHECK(time_of_event("01.03.2024 07:00", start, end) == "3600");
  CHECK(time_of_event("03/01/2024 07:00", start, end, "demands.date_format=MM/DD/YYYY") == "3600");
  CHECK_THAT(time_of_event("03/01/2024 07:00", start, end), ContainsSubstring("day or the month"));
  CHECK_THAT(time_of_event("05:30", start, end), ContainsSubstring("before time 0"));
  CHECK_THAT(time_of_event("6:30", start, "2024-03-03 05:00"), ContainsSubstring("add its date"));
  CHECK_THAT(time_of_event("2024-03-01T07:00Z", start, end), ContainsSubstring("has a time zone"));

  const std::string zoned = "2024-03-01T06:00:00+01:00";
  CHECK(time_of_event("2024-03-01T06:00:00Z", zoned, zoned) == "3600");
  CHECK(time_of_event("2024-03-01 06:10", zoned, zoned) == "600");
  CHECK(time_of_event("06:10", zoned, zoned) == "600");
}

}  // namespace anchorsim::test
