#include <fmt/core.h>

#include <set>

#include "anchorsim/framework/scenario/draft.hpp"
#include "support/catch.hpp"
#include "support/scenario_text.hpp"

namespace anchorsim::test {
namespace {

const std::string any_demands = "fleet: {buffer: 1}\ndemands: {generate: {count: 1}}\n";

Layout edited(const std::string& edits, const std::string& zones = "[]") {
  return ScenarioLoader("s.yaml", {{"s.yaml", line_site}})
      .draft({{"layout.edits=" + edits, "layout.zones=" + zones}})
      .scenario.site.layout;
}

/// In order of the alphabet, each with its speed limit if it has one.
std::string arcs_text(const Layout& layout, const std::vector<Arc>& arcs) {
  std::multiset<std::string> sorted;
  for (const Arc& arc : arcs) {
    sorted.insert(layout[arc.from].id + layout[arc.to].id +
                  (arc.max_speed ? fmt::format("@{}", *arc.max_speed) : ""));
  }
  std::string text;
  for (const std::string& arc : sorted) text.append(text.empty() ? "" : " ").append(arc);
  return text;
}

std::string arcs_after(const std::string& edits) {
  const Layout layout = edited(edits);
  return arcs_text(layout, layout.arcs);
}

}  // namespace

TEST_CASE("the paper's grid has anchors round its edge, no corners, and no lanes between anchors") {
  const Scenario smallest =
      load_text(any_demands + "layout: {grid: {size: 2, spacing: 3}, stations: [1_1]}");
  CHECK(ids_in(smallest, smallest.site.anchors) == "1_0 0_1 2_1 1_2");
  CHECK(smallest.site.layout.arcs.size() == 8);
  CHECK(smallest.site.layout.nodes.back().y == 6);

  const Scenario scenario =
      load_text(any_demands + "layout: {grid: {size: 10}}", {"fleet.count=36"});
  CHECK(scenario.site.layout.nodes.size() == 11 * 11 - 4);
  CHECK(scenario.site.stations.size() == 9 * 9);
}

TEST_CASE("a generated warehouse meets the anchor condition with every parking bay taken") {
  const std::size_t aisles = GENERATE(2, 5);
  const std::size_t bays = GENERATE(1, 6);
  const std::size_t parking = GENERATE(1, 23);
  const bool one_way = GENERATE(false, true);
  const double buffer = GENERATE(0.5, 2.5, 7.0);
  const Scenario scenario =
      load_text(any_demands + fmt::format("layout: {{anchors: marked, warehouse: {{aisles: {}, "
                                          "bays: {}, parking: {}, docks: 7, one_way: {}}}}}",
                                          aisles, bays, parking, one_way),
                {fmt::format("fleet.count={}", parking), fmt::format("fleet.buffer={}", buffer)});
  CHECK(scenario.site.anchors.size() == parking);
  CHECK(scenario.site.stations.size() == aisles * bays * 2 + 7);
  CHECK(scenario.warnings.empty());
}

TEST_CASE("edits add curves, and turn them round with their lanes") {
  const std::string curve =
      "{add_node: {id: N, x: 20, y: 20, no_wait: true}}, "
      "{add_lane: {from: A, to: N, via: [[9, 9], [9, 20]], one_way: ";
  for (const char* rest :
       {"false}}", "true}}, {two_way: {from: A, to: N}}", "true}}, {one_way: {from: N, to: A}}"}) {
    const Layout layout = edited("[" + curve + rest + "]");
    CHECK(layout[layout.arcs.back().from].id == "N");
    CHECK(layout.arcs.back().via == std::vector<Arc::Point>{{9, 20}, {9, 9}});
    CHECK(layout.nodes.back().no_wait);
  }
  CHECK_FALSE(edited("[" + curve + "false}}, {add_anchor: N}]").nodes.back().no_wait);
}

TEST_CASE("a lane that curves away is no part of a straight run of lanes") {
  const auto close_run = [](std::string_view via) {
    return edited(fmt::format(
        "[{{add_node: {{id: X, x: 0, y: 30}}}}, {{add_node: {{id: Y, x: 4, y: 30}}}}, "
        "{{add_node: {{id: Z, x: 8, y: 30}}}}, {{add_lane: {{from: X, to: Y}}}}, "
        "{{add_lane: {{from: Y, to: Z, via: [{}]}}}}, {{close_lane: {{from: X, to: Z}}}}]",
        via));
  };
  CHECK(close_run("[6, 30.01]").arcs.size() == edited("[]").arcs.size());
  CHECK_THROWS_WITH(close_run("[6, 33]"), ContainsSubstring("no lane, or straight run of lanes"));
}

TEST_CASE("one-way aisles alternate") {
  const Layout layout =
      load_text(any_demands + "layout: {warehouse: {aisles: 2, bays: 2, one_way: true}}")
          .site.layout;
  const std::string arcs = arcs_text(layout, layout.arcs);
  CHECK_THAT(arcs, ContainsSubstring("Rack-1-1Rack-1-2") && !ContainsSubstring("Rack-1-2Rack-1-1"));
  CHECK_THAT(arcs, ContainsSubstring("Rack-2-2Rack-2-1") && !ContainsSubstring("Rack-2-1Rack-2-2"));
}

TEST_CASE("edits close, add, direct and slow lanes, singly or along a straight run") {
  CHECK(arcs_after("[]") == "AB AP1 BA BC CB CP2 P1A P2C");
  CHECK(arcs_after("[{close_lane: {from: B, to: A}}]") == "AP1 BC CB CP2 P1A P2C");
  CHECK(arcs_after("[{close_node: B}]") == "AP1 CP2 P1A P2C");
  CHECK(arcs_after("[{one_way: {from: A, to: C}}]") == "AB AP1 BC CP2 P1A P2C");
  CHECK(arcs_after("[{one_way: {from: A, to: C}}, {one_way: {from: B, to: A}}]") ==
        "AP1 BA BC CP2 P1A P2C");
  CHECK(arcs_after("[{one_way: {from: A, to: C}}, {two_way: {from: A, to: C}}]") ==
        arcs_after("[]"));
  CHECK(arcs_after("[{limit_speed: {from: C, to: A, max_speed: 2}}]") ==
        "AB@2 AP1 BA@2 BC@2 CB@2 CP2 P1A P2C");
  CHECK(arcs_after("[{add_node: {id: D, x: 4, y: -4}}, {add_lane: {from: D, to: B, one_way: true, "
                   "max_speed: 3}}]") == "AB AP1 BA BC CB CP2 DB@3 P1A P2C");
}

TEST_CASE("a zone keeps its own lanes through edits") {
  const Layout layout =
      edited("[{close_node: P1}, {one_way: {from: B, to: C}}, {two_way: {from: B, to: C}}]",
             "[{name: Z, edges: [{from: B, to: C}]}]");
  std::vector<Arc> arcs;
  for (const ArcId arc : layout.zones.at(0).arcs) arcs.push_back(layout[arc]);
  CHECK(arcs_text(layout, arcs) == "BC CB");
}

TEST_CASE("a removed anchor is never chosen again, and an added one is used") {
  const std::string added =
      "{add_node: {id: P3, x: 4, y: 2, anchor: true}}, {add_lane: {from: B, to: P3}}";
  const Scenario scenario =
      load_text(line_scenario, {"layout.edits=[{remove_anchor: P1}, " + added + "]"});
  CHECK(std::set(scenario.site.anchors.begin(), scenario.site.anchors.end()) ==
        std::set{NodeId{1}, NodeId{5}});
  CHECK(refusal_of_text(line_scenario, {"layout.edits=[{remove_anchor: P1}]"}) != "accepted");
}

TEST_CASE("a demand for a closed node is rejected, not taken for a misprint") {
  const Scenario scenario =
      load_text(line_scenario, {"layout.edits=[{close_node: C}]", "fleet.count=1"});
  CHECK_THAT(scenario.rejected.at(0).reason, ContainsSubstring(R"(dropoff "C")"));
}

TEST_CASE("an edit that cannot be made is refused") {
  const auto refusal = [](const std::string& edit) {
    return refusal_of([&] { edited("[" + edit + "]"); });
  };
  CHECK_THAT(refusal("{close_lane: {from: P1, to: B}}"),
             ContainsSubstring(R"(no lane, or straight run of lanes, joins "P1" and "B")"));
  CHECK_THAT(refusal("{close_node: Q9}"), ContainsSubstring(R"("Q9" is not in the layout)"));
  CHECK_THAT(refusal("{add_node: {id: A, x: 0, y: 0}}"),
             ContainsSubstring(R"(already has a node "A")"));
  CHECK_THAT(refusal("{close_node: A, add_anchor: B}"), ContainsSubstring("an edit has one key"));
}

TEST_CASE("a listed anchor wins over a layout file's report point") {
  const Scenario scenario = load_text(
      "layout: {file: l, anchors: [P]}\nfleet: {buffer: 1}\ndemands: {list: [{pickup: A, dropoff: "
      "A}]}\n",
      {}, {{"l", R"(<model version="7.0.0" name="m">
          <point name="P" positionX="0" positionY="0" type="REPORT_POSITION"/>
          <point name="A" positionX="5000" positionY="0" type="HALT_POSITION"/>
          <path name="p" sourcePoint="P" destinationPoint="A" length="5000" maxVelocity="1000"
                maxReverseVelocity="1000"/></model>)"}});
  CHECK(ids_in(scenario, scenario.site.anchors) == "P");
  CHECK_FALSE(scenario.site.layout.nodes[0].no_wait);
  CHECK_THAT(scenario.warnings.back(), ContainsSubstring(R"(lets nobody wait there: "P")"));
}

}  // namespace anchorsim::test
