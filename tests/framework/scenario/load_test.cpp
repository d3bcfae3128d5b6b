#include "anchorsim/framework/layouts/layout_file.hpp"
#include "anchorsim/framework/scenario/draft.hpp"
#include "anchorsim/framework/scenario/settings.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/scenario_text.hpp"

namespace anchorsim::test {

TEST_CASE("a scenario of format 1 is read as it always was") {
  const Scenario scenario = load(source_path("tests/fixtures/scenarios/format-1.yaml"));
  CHECK(ids_in(scenario, scenario.site.anchors) == "P2 P1");
  CHECK(ids_in(scenario, scenario.site.stations) == "Dock 007 C");
  CHECK(scenario.site.layout.arcs.back().max_speed == 0.25);
  CHECK(demands_in(scenario) == "d1@1323 C>Dock, d2@31627 007>C, d3@33096 C>007");
  CHECK(settings_text(scenario) == R"(format: 1
seed: 7
fleet:
  count: 2
  speed: 1.5
  buffer: 0.707
  load_time: 2
  unload_time: 3.5
  start:
    - P1
    - {from: "007", to: C, at: 0.4}
planner:
  assignment: {name: matching, patience: 900}
  anchor: {name: nearest}
  ordering: {name: oldest-first}
  update: reassign
  search: star
  heuristic: zero
  links: {name: adjacency, hops: 3}
  subdivide: {pieces: 2, max_length: 1.5}
  reserver: naive
  anchoriser: greedy
  weight: 1.25
  stop_by_stop: true
  effort: 4
  charging: {name: opportunity}
)");
}

TEST_CASE("a scenario's settings read back from their text") {
  Scenario scenario =
      GENERATE(load(source_path("tests/fixtures/scenarios/format-1.yaml")),
               load_text(line_scenario, {"fleet.start=random", "planner.anchor.note=a: \"b\""}));
  scenario.seed = ~std::uint64_t{0};
  Scenario copy;
  copy.site = scenario.site;
  read_settings(settings_text(scenario), copy);
  CHECK(settings_text(copy) == settings_text(scenario));
  CHECK(copy.fleet.placement == scenario.fleet.placement);
}

TEST_CASE("every scenario that we ship loads, with demands and none rejected") {
  std::size_t loaded = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(source_path("scenarios"))) {
    if (entry.path().extension() != ".yaml" || !is_scenario_file(entry.path())) continue;
    INFO(entry.path());
    const Scenario scenario = load(entry.path());
    CHECK(scenario.demands.size() + scenario.plant.routes.size() > 0);
    CHECK(scenario.rejected.empty());
    ++loaded;
  }
  CHECK(loaded > 0);
}

TEST_CASE("bad input gets one line with the file, the line and the cause") {
  CHECK(refusal_of_text(line_site + "demand: {}") ==
        R"(s.yaml:14: unknown key "demand"; did you mean "demands"?)");
  CHECK(refusal_of_text(line_site + "demands:\n  list:\n    - {pickup: A, dropoff: P3}") ==
        R"(s.yaml:16: dropoff "P3" is not in the layout; did you mean "P1"?)");
  CHECK(refusal_of_text(line_site + "demands: {list: [], file: o.csv}") ==
        R"(s.yaml:14: "demands" has both "file" and "list"; keep one)");
  CHECK(refusal_of_text(line_site) == R"(s.yaml:1: "demands" is missing)");
  CHECK_THAT(refusal_of_text("format: 1\nnodes: []"), ContainsSubstring("is not a scenario"));
  CHECK_THAT(refusal_of_text(""), ContainsSubstring("s.yaml: is empty"));
  CHECK_THAT(refusal_of_text("format: 2\nnew_key: 1"),
             ContainsSubstring("s.yaml:1: format 2 is newer"));
  CHECK_THAT(refusal_of([] { load("no/such.yaml"); }),
             ContainsSubstring("no/such.yaml: cannot be read"));
}

TEST_CASE("a value that is negative, not finite, absurd or at odds with another is refused") {
  const auto [setting, cause] = GENERATE(table<std::string, std::string>({
      {"fleet.speed=-1", R"(--set fleet.speed: "speed" must be from 0.001 to 1000, not "-1")"},
      {"fleet.buffer=.inf", "must be a finite number"},
      {"fleet.buffer=null", R"("fleet.buffer" is missing)"},
      {"fleet.load_time=nan", "must be a finite number"},
      {"fleet.count=2.5", "a whole number from 1 to 20000"},
      {"fleet.count=1000000000", "a whole number from 1 to 20000"},
      {"fleet.count=9", "anchors"},
      {"fleet.start=[P1]", R"("start" lists only 1)"},
      {"fleet.start=[A, A]", R"(v1 and v2 both start on "A")"},
      {"fleet.start=[B, {from: A, to: C, at: 0.5}]", R"(no lane joins "A" and "C")"},
      {"seed=-1", "a whole number from 0"},
      {"layout.anchors=[P1, P1]", R"("P1" is in "anchors" twice)"},
      {"layout.nodes.1.id=P1", "P1"},
      {"layout.grid.size=100000", "a whole number from 2 to 1000"},
      {"layout.warehouse={aisles: 1000, bays: 1000}", "the limit is 1000000"},
      {"layout.graph=2", R"("graph" goes with "file", not with "nodes")"},
      {"planner.search=stars", "one of full, chain, star"},
      {"planner.links.hops=2", "for adjacency links only"},
  }));
  INFO(setting);
  CHECK_THAT(refusal_of_text(line_scenario, {setting}), ContainsSubstring(cause));
}

TEST_CASE(
    "a demand for a station that was dropped is rejected with the reason, and the rest stay") {
  const Scenario scenario =
      load_text(line_site + "demands: {list: [{pickup: A, dropoff: P2}, {pickup: A, dropoff: B}]}");
  CHECK(demands_in(scenario) == "d2@0 A>B");
  REQUIRE(scenario.rejected.size() == 1);
  CHECK_THAT(scenario.rejected[0].reason, ContainsSubstring(R"(dropoff "P2" )"));
  CHECK_THAT(scenario.warnings.back(), ContainsSubstring(R"(demand "d1" is rejected)"));
  CHECK(load_text(line_scenario, {"layout.stations=[A, B]"}).rejected.at(0).reason ==
        R"(dropoff "C" is not one of the stations)");
}

TEST_CASE("a scenario with no demands loads even where no station has room") {
  const Scenario scenario = load_text(
      "layout: {nodes: [{id: P, x: 0, y: 0, anchor: true}]}\nfleet: {buffer: 1}\ndemands: {list: "
      "[]}");
  CHECK(ids_in(scenario, scenario.site.anchors) == "P");
}

TEST_CASE("a start on a one-way lane may be given from either end") {
  const Scenario scenario = load_text(
      line_scenario, {"layout.edits=[{add_lane: {from: A, to: C, one_way: true}}]",
                      "fleet.start=[{from: C, to: A, at: 0.25}, {from: C, to: P2, at: 1}]"});
  const std::vector<Start>& starts = scenario.fleet.starts;
  CHECK(ids_in(scenario, {starts[0].from, starts[0].to, starts[1].from}) == "A C P2");
  CHECK(starts[0].at == 0.75);
  CHECK(starts[1].at == 0);
}

TEST_CASE("a draft has the layout and the fleet even where the fleet does not fit") {
  const Draft draft = ScenarioLoader("s.yaml", {{"s.yaml", line_site}}).draft({{"fleet.count=50"}});
  CHECK(draft.scenario.site.layout.nodes.size() == 5);
  CHECK(draft.wishes.vehicles == 50);
}

TEST_CASE("variations of one scenario share their demands, given the stations and the seed") {
  ScenarioLoader loader("s.yaml", {{"s.yaml",
                                    "layout: {map: \"....\\n....\\n....\"}\nfleet: {buffer: "
                                    "1}\ndemands: {generate: {count: 20}}"}});
  const Scenario largest = loader.load({{"fleet.count=4"}, 5});
  std::vector<std::string> stations;
  for (const NodeId node : largest.site.stations) stations.push_back(largest.site.layout[node].id);
  CHECK(demands_in(loader.load({{"fleet.count=4"}, 5, stations})) == demands_in(largest));
  CHECK(demands_in(loader.load({{"fleet.count=1"}, 6, stations})) != demands_in(largest));
  CHECK(demands_in(loader.load({{"fleet.count=1"}, 5, stations})) == demands_in(largest));
  CHECK(loader.load({{"fleet.count=1"}, {}, stations}).seed == 1);
}

}  // namespace anchorsim::test
