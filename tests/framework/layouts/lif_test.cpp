#include "reading.hpp"

namespace anchorsim::test {
namespace {

/// LIF is JSON, but YAML says the same in fewer quotes.
std::string lif_node(std::string_view id, int x, std::string_view map, std::string_view more = "") {
  return fmt::format(
      "{{nodeId: {}, mapId: '{}', nodePosition: {{x: {}, y: 0}}, "
      "vehicleTypeNodeProperties: [{{vehicleTypeId: agv, {}}}]}}, ",
      id, map, x, more);
}

std::string lif_layout(const std::string& nodes, std::string_view more = "") {
  return fmt::format("{{nodes: [{}], {}}}, ", nodes, more);
}

ImportedLayout read_lif_layouts(const std::string& layouts) {
  return read_map("layouts: [" + layouts + "]");
}

}  // namespace

TEST_CASE("LIF: two maps in one layout are two levels, and an edge between them a lift") {
  const ImportedLayout site = read_lif_layouts(lif_layout(
      lif_node("G", 8, "ground") + lif_node("U", 8, "upper") + lif_node("V", 0, "upper "),
      std::string(GENERATE("", "layoutLevelId: site, ")) +
          "edges: [{startNodeId: G, endNodeId: U, vehicleTypeEdgeProperties: [{vehicleTypeId: "
          "agv}]}]"));
  CHECK(node_lines(site.layout) ==
        Lines{"G (8, 0) on ground", "U (8, 0) on upper", "V (0, 0) on upper"});
  CHECK(arc_lines(site.layout) == Lines{"G>U 10 s"});
  CHECK(zone_lines(site.layout) == Lines{"lift at G: G U G>U"});
  CHECK_THAT(notes_of(site), ContainsSubstring("each mapId is a level"));
}

TEST_CASE("LIF: levels from layouts and maps together") {
  const auto levels_of = [](const std::string& layouts) {
    return read_lif_layouts(layouts).layout.levels;
  };
  const std::string a = lif_node("A", 0, "east");
  CHECK(levels_of(lif_layout(a + lif_node("B", 1, ""))) == Lines{""});
  CHECK(levels_of(lif_layout(a) + lif_layout(lif_node("B", 1, "east"))) == Lines{""});
  CHECK(levels_of(lif_layout(a) + lif_layout(lif_node("B", 1, "west"))) == Lines{"east", "west"});
  CHECK(levels_of(lif_layout(a, "layoutLevelId: 1") +
                  lif_layout(lif_node("B", 1, "west"), "layoutLevelId: 1")) == Lines{"1"});
  CHECK(levels_of(lif_layout(a) + lif_layout(lif_node("B", 1, "east"), "layoutLevelId: 1")) ==
        Lines{"1"});
  CHECK_THAT(
      notes_of(read_lif_layouts(lif_layout(a + lif_node("B", 1, "west") + lif_node("C", 2, "")))),
      ContainsSubstring(R"(puts on a level share one: "C")"));
}

TEST_CASE("LIF: stopCharging alone marks no parking") {
  const ImportedLayout site = read_lif_layouts(lif_layout(
      lif_node("A", 0, "m", "actions: [{actionType: stopCharging}]") +
      lif_node("B", 3, "m", "actions: [{actionType: startCharging}, {actionType: stopCharging}]")));
  CHECK(node_lines(site.layout) == Lines{"A (0, 0)", "B (3, 0) charger"});
}

TEST_CASE("LIF: a vehicle type that is misspelt on an edge is named") {
  const std::string text =
      edited(layout_fixture("lif-1.json"), R"("tug", "maxSpeed")", R"("Tug", "maxSpeed")");
  CHECK_THAT(notes_of(read_map(text)), ContainsSubstring(R"(on edges that no node has: "Tug")"));
}

TEST_CASE("LIF 2: lists of vehicle types, stated lengths and the renamed keys") {
  const std::string draft = R"(
origins:
- layouts:
  - nodes:
    - {nodeId: A, nodePosition: {x: 0, y: 0}, vehicleTypeNodeProperties: [{vehicleTypeIds: [x.fork, x.tug]}]}
    - nodeId: B
      nodePosition: {x: 4, y: 0}
      vehicleTypeNodeProperties: [{vehicleTypeIds: [x.fork, x.tug], actions: [{actionType: pick}]}]
    edges:
    - startNodeId: A
      endNodeId: B
      vehicleTypeEdgeProperties:
      - {vehicleTypeIds: [x.fork, x.tug], maxSpeed: 0.5, physicalLineGuidedProperty: {length: 6.5}}
    - {startNodeId: B, endNodeId: A, vehicleTypeEdgeProperties: [{vehicleTypeIds: [x.tug], length: 5}]}
)";
  std::string renamed = edited(draft, "vehicleTypeIds", "mobileRobotTypes");
  for (const auto& [before, after] : {std::pair{"vehicleType", "mobileRobotType"},
                                      {"maxSpeed", "maximumSpeed"},
                                      {"actions", "feasibleActions"},
                                      {"x.fork", "{manufacturer: x, seriesName: fork}"},
                                      {"x.tug", "{manufacturer: x, seriesName: tug}"}}) {
    renamed = edited(renamed, before, after);
  }
  for (const std::string& text : {draft, renamed}) {
    const Layout tug = read_map(text, {.graph = "x.tug"}).layout;
    CHECK(node_lines(tug) == Lines{"A (0, 0)", "B (4, 0) station"});
    CHECK(arc_lines(tug) == Lines{"A>B 6.5 m 0.5 m/s", "B>A 5 m"});
    CHECK(arc_lines(read_map(text, {.graph = "x.fork"}).layout) == Lines{"A>B 6.5 m 0.5 m/s"});
  }
}

}  // namespace anchorsim::test
