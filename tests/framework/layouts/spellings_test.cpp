// Files as other programs really write them, each with what it must be read as.
#include <fmt/core.h>

#include "listing.hpp"
#include "reading.hpp"

namespace anchorsim::test {

TEST_CASE("an Open-RMF building may have a building_name") {
  const ImportedLayout site = read_map(R"(
building_name: old
levels:
  L1:
    lanes: [[0, 1, {bidirectional: [4, true], graph_idx: [2, 0]}]]
    measurements: [[0, 1, {distance: [3, 5]}]]
    vertices: [[0, 0, 0, A], [100, 0, 0, B]]
)");
  CHECK(node_lines(site.layout).at(1) == "B (5, 0) on L1");
}

TEST_CASE("a lift in a navigation graph passes levels by height, not by alphabet") {
  using Names = std::vector<std::string>;
  const auto [listed, by_height] =
      GENERATE(table<Names, Names>({{{"B1", "B2", "L1"}, {"B2", "B1", "L1"}},
                                    {{"G", "L1", "L10", "L2"}, {"G", "L1", "L2", "L10"}},
                                    {{"1F", "2F", "B1F"}, {"B1F", "1F", "2F"}},
                                    {{"pit", "hall", "L1"}, {"pit", "hall", "L1"}}}));
  std::string text = "building_name: b\nlevels:\n";
  for (const std::string& name : listed) {
    text += fmt::format(
        "  {}: {{lanes: [[0, 1, {{}}]], vertices: [[0, 0, {{}}], [5, 0, {{lift: Hoist}}]]}}\n",
        name);
  }
  const Lines arcs = arc_lines(read_map(text).layout);
  for (std::size_t i = 1; i < by_height.size(); ++i)
    CHECK(std::ranges::count(arcs, by_height[i - 1] + "_1>" + by_height[i] + "_1 10 s") == 1);
}

TEST_CASE("a Nav2 graph keeps a listed charger and a measured time, and names a penalty") {
  const ImportedLayout site = read_map(R"({"features": [
    {"properties": {"id": 0, "operations": [{"type": "charge"}]},
     "geometry": {"type": "Point", "coordinates": [0, 0]}},
    {"properties": {"id": 1}, "geometry": {"type": "Point", "coordinates": [9, 0]}},
    {"properties": {"id": 7, "startid": 0, "endid": 1,
                    "metadata": {"abs_time_taken": 45, "penalty": 3}},
     "geometry": {"type": "MultiLineString"}}]})");
  CHECK(site.layout.nodes.at(0).charger);
  CHECK(arc_lines(site.layout) == Lines{"0>1 45 s"});
  CHECK_THAT(notes_of(site), ContainsSubstring(R"(penalties are ignored, on edges: "7")"));
}

TEST_CASE("a LIF curve may have a control point of weight 0, and rotationAllowed needs no word") {
  const ImportedLayout site = read_map(R"({"layouts": [{"layoutId": "L", "nodes": [
    {"nodeId": "A", "nodePosition": {"x": 0, "y": 0}, "vehicleTypeNodeProperties": [{"vehicleTypeId": "V"}]},
    {"nodeId": "B", "nodePosition": {"x": 8, "y": 0}, "vehicleTypeNodeProperties": [{"vehicleTypeId": "V"}]}],
    "edges": [{"edgeId": "AB", "startNodeId": "A", "endNodeId": "B", "vehicleTypeEdgeProperties": [
      {"vehicleTypeId": "V", "rotationAllowed": false, "trajectory": {
        "degree": 4, "knotVector": [0, 0, 0, 0, 0, 1, 1, 1, 1, 1], "controlPoints": [
          {"x": 0, "y": 0}, {"x": 1, "y": -9, "weight": 0}, {"x": 4, "y": 4},
          {"x": 7, "y": -9, "weight": 0}, {"x": 8, "y": 0}]}}]}]}]})");
  CHECK(notes_of(site).empty());
  // Half-way, the middle point has 6 of the 8 parts of the pull.
  const std::vector<Arc::Point>& via = site.layout.arcs.at(0).via;
  REQUIRE(via.size() > 1);
  CHECK(std::ranges::max(via, {}, &Arc::Point::y).y == Approx(3).margin(0.01));
  CHECK(std::ranges::min(via, {}, &Arc::Point::y).y > -0.01);
}

TEST_CASE("the cell E of a League of Robot Runners map is a station") {
  CHECK(node_lines(read_map("type octile\nheight 1\nwidth 2\nmap\n.E\n").layout) ==
        Lines{"0_0 (0, 0)", "1_0 (1, 0) station"});
}

TEST_CASE("a site of the Open-RMF Site Editor is named as what it is") {
  const char* text =
      GENERATE(R"({"format_version": "0.1", "properties": {"name": "s"}, "levels": {"1": {}}})",
               "(\n  format_version: \"0.1\",\n  properties: (name: \"s\"),\n)");
  CHECK_THAT(refusal_of(text), ContainsSubstring("Site Editor, a format that is not read"));
}

}  // namespace anchorsim::test
