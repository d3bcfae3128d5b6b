#include "anchorsim/framework/layouts/own_format.hpp"
#include "reading.hpp"

namespace anchorsim::test {
namespace {

/// Graphs 0 and 1 share the lane a-b. Graph 0 rides from low to mid on one vertex of the cabin,
/// and graph 1 from low to top on another. Graph 2 only enters the cabin.
const std::string three_graphs = R"(
coordinate_system: cartesian_meters
levels:
  low:
    elevation: 0
    vertices: [[0, 0, 0, a], [4, 0, 0, b], [8, 0, 0, cab0], [8.2, 0, 0, cab1]]
    lanes:
      - [0, 1, {graph_idx: [2, 0]}]
      - [0, 1, {graph_idx: [2, 1]}]
      - [1, 0, {graph_idx: [2, 0]}]
      - [1, 0, {graph_idx: [2, 1], speed_limit: [3, 0.5]}]
      - [1, 2, {graph_idx: [2, 0]}]
      - [1, 3, {graph_idx: [2, 1]}]
      - [1, 2, {graph_idx: [2, 2]}]
  mid: {elevation: 3, vertices: [[8, 0, 0, m], [4, 0, 0, n]], lanes: [[0, 1, {graph_idx: [2, 0]}]]}
  top: {elevation: 6, vertices: [[8, 0, 0, t], [4, 0, 0, u]], lanes: [[0, 1, {graph_idx: [2, 1]}]]}
lifts: {L: {x: 8, y: 0, width: 2, depth: 2}}
)";

}  // namespace

TEST_CASE("Open-RMF graphs share the lanes on which they agree, and one lift") {
  const ImportedLayout site =
      read_map(three_graphs, {.classes = {{"p", "0"}, {"q", "1"}, {"r", "2"}}});
  CHECK(arc_lines(site.layout) ==
        Lines{"a>b [p] [q]", "b>a [p]", "b>a 0.5 m/s [q]", "b>cab0 [p] [r]", "b>cab1 [q]",
              "m>n [p]", "t>u [q]", "cab1>cab0 [q]", "cab0>cab1 [q]", "cab0>m 10 s [p] [q]",
              "m>cab0 10 s [p] [q]", "m>t 10 s [p] [q]", "t>m 10 s [p] [q]"});
  REQUIRE(site.layout.zones.size() == 1);
  CHECK(zone_lines(site.layout)[0].starts_with("L: cab0 cab1 m t "));
  CHECK(all_lines(read_map(layout_as_yaml(site)).layout) == all_lines(site.layout));
}

TEST_CASE("a lane that every class may use is barred to none") {
  const Lines arcs =
      arc_lines(read_map(three_graphs, {.classes = {{"p", "0"}, {"q", "1"}, {"r", "0"}}}).layout);
  CHECK(Lines(arcs.begin(), arcs.begin() + 2) == Lines{"a>b", "b>a [p] [r]"});
  CHECK(all_lines(read_map(three_graphs, {.classes = {{"p", "1"}, {"q", "1"}}}).layout) ==
        all_lines(read_map(three_graphs, {.graph = "1"}).layout));
  CHECK(refusal_of(three_graphs, {.classes = {{"p", "7"}}}) ==
        R"(site: has no graph "7"; it has "0", "1" and "2")");
}

TEST_CASE("classes that are named after LIF vehicle types get their lanes") {
  const std::string text = layout_fixture("lif-1.json");
  const Lines arcs = arc_lines(read_map(text, {.classes = {{"tug"}, {"fork"}}}).layout);
  CHECK(arcs.at(0) == "A>B 0.3 m/s [fork]");
  CHECK((arcs.at(1).starts_with("A>B 0.8 m/s (2, 0.") && arcs[1].ends_with(" [tug]")));
  CHECK(arcs.at(2) == "B>A [tug]");

  const ImportedLayout others = read_map(text, {.classes = {{"tug"}, {"cart"}}});
  CHECK(all_lines(others.layout) == all_lines(read_map(text).layout));
  CHECK_THAT(notes_of(others), ContainsSubstring("only the largest vehicle type"));
}

TEST_CASE("a LIF edge is closed to a type that one of its nodes is closed to") {
  const std::string text = edited(layout_fixture("lif-1.json"), R"([{"vehicleTypeId": "tug"}]},
        {"edgeId": "out")",
                                  R"([{"vehicleTypeId": "tug"}, {"vehicleTypeId": "fork"}]},
        {"edgeId": "out")");
  CHECK(arc_lines(read_map(text, {.classes = {{"tug"}, {"fork"}}}).layout).at(3) == "A>C [tug]");
}

TEST_CASE("openTCS routing groups load together") {
  const ImportedLayout plant = read_map(R"(<model>
    <point name="A" positionX="0" positionY="0"/><point name="B" positionX="2000" positionY="0"/>
    <path name="p" sourcePoint="A" destinationPoint="B" maxVelocity="1000" maxReverseVelocity="1000">
      <property name="tcs:routingCostReversewide" value="Infinity"/></path>
    <vehicle name="V1"/><vehicle name="V2"><property name="tcs:routingGroup" value="wide"/></vehicle>
    </model>)",
                                        {.survey = true});
  CHECK(arc_lines(plant.layout) == Lines{"A>B 1 m/s", "B>A 1 m/s [default]"});
  REQUIRE(plant.vehicles.size() == 2);
  CHECK(plant.vehicles[1].graph == "wide");
}

}  // namespace anchorsim::test
