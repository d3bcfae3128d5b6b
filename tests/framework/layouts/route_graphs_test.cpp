#include <cmath>
#include <numbers>

#include "reading.hpp"

namespace anchorsim::test {

TEST_CASE("openTCS: directions, reverse driving, locks, locations and blocks") {
  const ImportedLayout plant = read_map(layout_fixture("opentcs-7.xml"));
  CHECK(node_lines(plant.layout) == Lines{"001 (0, 0)", "002 (6, 0) station", "003 (6, 4.5)",
                                          "Bay (0, -3) anchor", "Plug (-3, 0) charger",
                                          "Goods out at 003 (6, 4.5) station"});
  CHECK(arc_lines(plant.layout) ==
        Lines{"001>002 6 m 1.5 m/s", "002>003 4 m 1 m/s", "003>001 9 m 1 m/s",
              "001>Bay 3 m 0.5 m/s", "Bay>001 3 m 0.25 m/s", "001>Plug 3 m 0.3 m/s",
              "Plug>001 3 m 0.8 m/s", "003>Goods out at 003", "Goods out at 003>003"});
  CHECK(zone_lines(plant.layout) == Lines{"Corner: 002 Goods out at 003", "Bend: 003>001"});
  CHECK(alias_lines(plant.layout) ==
        Lines{"Socket = Plug", "Goods in = 002", "Goods out = Goods out at 003"});
  CHECK(plant.notes ==
        Lines{R"(doors and the like take no time: "south")", R"(locked paths are left out: "shut")",
              R"(locations with no link are left out: "Gate")",
              R"(same-direction blocks hold one vehicle at a time: "Bend")",
              ("lanes stated to be shorter than the straight line take the straight line's length: "
               R"("002 - 003")")});
}

TEST_CASE("openTCS: drawn positions count only where the model has none") {
  const std::string text = layout_fixture("opentcs-0.0.2.xml");
  const ImportedLayout drawn = read_map(text);
  CHECK(node_lines(drawn.layout) == Lines{"A (1, 2) no_wait", "B (5, 2)"});
  CHECK_THAT(notes_of(drawn), ContainsSubstring("drawn positions are used"));
  CHECK(node_lines(
            read_map(edited(text, R"("B" xPosition="0")", R"("B" xPosition="7000")")).layout) ==
        Lines{"A (0, 0) no_wait", "B (7, 0)"});
}

TEST_CASE("openTCS: a fault is named with its line") {
  const std::string text = layout_fixture("opentcs-7.xml");
  CHECK(refusal_of(edited(text, R"(positionY="4500")", R"(positionY="NaN")")) ==
        R"(site:5: "positionY" must be a finite number, not "NaN")");
  CHECK(refusal_of(edited(text, R"(destinationPoint="Bay")", R"(destinationPoint="Bai")")) ==
        R"(site:15: "destinationPoint" names the node "Bai", which is not in the layout; )"
        R"(did you mean "Bay"?)");
  CHECK(refusal_of(edited(text, R"(<point name="002")", R"(<point name="001")")) ==
        R"(site:4: duplicate node id "001")");
  CHECK_THAT(refusal_of(edited(text, R"(<member name="bend")", R"(<member name="x")")),
             ContainsSubstring(R"(site:26: block "Bend" names "x")"));
  CHECK_THAT(refusal_of(text.substr(0, 500)), ContainsSubstring("not valid XML"));
  CHECK_THAT(refusal_of("<svg/>"), ContainsSubstring("not an openTCS plant model"));
}

TEST_CASE("LIF: the largest vehicle type's graph, over two levels") {
  const ImportedLayout site = read_map(layout_fixture("lif-1.json"), {.lift_time = Time(7000)});
  CHECK(node_lines(site.layout) == Lines{"A (2, 0) on ground station", "B (0, 2) on ground",
                                         "C (5, 0) on ground charger",
                                         "D (0, 2) on upper station"});
  // A quarter of a circle of radius 2.
  CHECK(length_of(site.layout, site.layout.arcs[0]) == Approx(std::numbers::pi).margin(0.005));
  const Lines arcs = arc_lines(site.layout);
  CHECK(arcs[0].starts_with("A>B 0.8 m/s (2, 0."));
  CHECK(Lines(arcs.begin() + 1, arcs.end()) == Lines{"B>A", "A>C", "C>A", "B>D 7 s", "D>B 7 s"});
  CHECK(zone_lines(site.layout) == Lines{"lift at B: B D B>D D>B"});
  CHECK(alias_lines(site.layout) == Lines{"S1 = A", "Press = A", "S2 = C", "Corner = A"});
  CHECK_THAT(notes_of(site), ContainsSubstring(R"(set layout.graph for "fork")"));
  CHECK_THAT(notes_of(site), ContainsSubstring(R"(load restrictions are ignored: "back")"));
}

TEST_CASE("LIF: a chosen vehicle type sees only what is open to it") {
  const std::string text = layout_fixture("lif-1.json");
  const ImportedLayout site = read_map(text, {.graph = "fork"});
  CHECK(site.layout.nodes.size() == 2);
  CHECK(arc_lines(site.layout) == Lines{"A>B 0.3 m/s"});
  CHECK_THAT(notes_of(site), ContainsSubstring(R"(left out: "back", "down", "in" and 2 more)"));
  CHECK(refusal_of(text, {.graph = "crane"}) ==
        R"(site: has no vehicle type "crane"; it has "fork" and "tug")");
}

TEST_CASE("LIF: files that bend the specification") {
  const std::string text = layout_fixture("lif-1.json");
  const ImportedLayout untyped = read_map(edited(text, "vehicleTypeEdgeProperties", "unknown"));
  CHECK(untyped.layout.arcs.size() == 6);
  CHECK_THAT(notes_of(untyped), ContainsSubstring("name no vehicle types"));

  const ImportedLayout bad_knots = read_map(edited(text, "[0, 0, 0, 1, 1, 1]", "[0, 1]"));
  CHECK(bad_knots.layout.arcs[0].via.empty());
  CHECK_THAT(notes_of(bad_knots), ContainsSubstring("malformed"));

  CHECK(all_lines(read_map(fmt::format(R"({{"origins": [{}]}})", text)).layout) ==
        all_lines(read_map(text).layout));
  CHECK_THAT(refusal_of(edited(text, R"("endNodeId": "D")", R"("endNodeId": "nowhere")")),
             ContainsSubstring(R"(edge "up" names the node "nowhere")"));
}

TEST_CASE("Open-RMF: scale by measurement, floors by fiducials, a lift and a mutex group") {
  const ImportedLayout tower = read_map(layout_fixture("rmf-tower.building.yaml"));
  CHECK(node_lines(tower.layout) ==
        Lines{"dock (1, -2) on ground charger", "store (4, -2) on ground station",
              "ground_4 (10, -2) on ground", "upper_0 (10, -2) on upper",
              "ward (4, -2) on upper station"});
  CHECK(arc_lines(tower.layout) == Lines{"dock>store", "store>dock", "store>ground_4 0.5 m/s",
                                         "ground_4>store 0.5 m/s", "upper_0>ward", "ward>upper_0",
                                         "ground_4>upper_0 10 s", "upper_0>ground_4 10 s"});
  CHECK(zone_lines(tower.layout) ==
        Lines{"narrow: store store>ground_4 ground_4>store",
              "main: ground_4 upper_0 ground_4>upper_0 upper_0>ground_4"});
  CHECK(alias_lines(tower.layout) == Lines{"bed = ward", "shelf = store"});
  CHECK_THAT(notes_of(tower), ContainsSubstring(R"(doors are taken to be open: "front")"));
  CHECK_THAT(notes_of(tower), ContainsSubstring(R"(left out: "spare")"));
  CHECK_THAT(notes_of(tower), ContainsSubstring("set layout.lift_time"));
}

TEST_CASE("Open-RMF: another graph, a lift that stops short, and a name used twice") {
  const std::string text = layout_fixture("rmf-tower.building.yaml");
  CHECK(arc_lines(read_map(text, {.graph = "0"}).layout) == Lines{"ground_0>dock"});
  CHECK(
      read_map(edited(text, "highest_floor: upper", "highest_floor: ground")).layout.arcs.size() ==
      6);
  const ImportedLayout twice = read_map(edited(text, "ward", "store"));
  CHECK(twice.layout.nodes.back().id == "upper_1");
  CHECK_THAT(notes_of(twice), ContainsSubstring("names that several nodes share"));
  CHECK_THAT(refusal_of(edited(text, "[3, 4, {", "[3, 5, {")),
             ContainsSubstring("site:26: there is no vertex 5"));
}

TEST_CASE("Open-RMF: each coordinate system comes out in metres") {
  const auto building = [](std::string_view system, std::string_view a, std::string_view b) {
    return fmt::format(
        "coordinate_system: {}\nlevels:\n  L1:\n    vertices: [[{}, 0, a], [{}, 0, b]]\n"
        "    lanes: [[0, 1, {{}}]]\n",
        system, a, b);
  };
  CHECK(node_lines(read_map(building("cartesian_meters", "0, 0", "3, 4")).layout)[1] ==
        "b (3, 4) on L1");
  const std::string pixels = building("reference_image", "0, 0", "30, 40");
  CHECK_THAT(refusal_of(pixels), ContainsSubstring("no measurement to give its scale"));
  CHECK(node_lines(read_map(pixels, {.cell = 0.1}).layout)[1] == "b (3, -4) on L1");

  // At 60 degrees north, a degree is 55.80 km to the east and 111.41 km to the north.
  const Node north = read_map(building("wgs84", "10, 60", "10.001, 60.001")).layout.nodes[1];
  CHECK(north.x == Approx(55.80).margin(0.01));
  CHECK(north.y == Approx(111.41).margin(0.01));
  // The equator's 40,075 km are 256 units.
  const Node east = read_map(building("web_mercator", "128, 128", "128.001, 128")).layout.nodes[1];
  CHECK(east.x == Approx(156.54).margin(0.01));
}

TEST_CASE("a level, vehicle type, mutex group or lift is the same however its name is encoded") {
  CHECK(
      read_map(
          "nodes: [{id: A, x: 0, y: 0, level: B\u00FCro}, {id: B, x: 1, y: 0, level: Bu\u0308ro}]")
          .layout.levels == Lines{"B\u00FCro"});
  const auto [file, before, after] = GENERATE(table<std::string, std::string, std::string>({
      {"lif-1.json", R"("tug", "maxSpeed")", "\"\uFF54ug \", \"maxSpeed\""},
      {"rmf-navigation.yaml", "narrow, door", "'narrow ', door"},
      {"rmf-navigation.yaml", "{lift: hoist}", "{lift: \uFF48oist}"},
  }));
  const std::string text = layout_fixture(file);
  CHECK(all_lines(read_map(edited(text, before, after)).layout) ==
        all_lines(read_map(text).layout));
}

TEST_CASE("Nav2: one arc an edge, with speed limits in each form") {
  const std::string text = layout_fixture("nav2-route.geojson");
  const ImportedLayout graph = read_map(text, {.top_speed = 2});
  CHECK(node_lines(graph.layout) == Lines{"0 (0, 0)", "1 (3, 0)", "2 (3, 4)"});
  CHECK(arc_lines(graph.layout) == Lines{"0>1 0.4 m/s", "1>2 0.5 m/s", "2>0 0.01 m/s"});
  CHECK_THAT(notes_of(graph), ContainsSubstring(R"(routing costs are ignored, on edges: "11")"));
  CHECK_THAT(notes_of(graph), ContainsSubstring("as in Nav2: \"12\"\n"));
  CHECK_THAT(notes_of(graph), ContainsSubstring(R"(are skipped: "Polygon")"));
  CHECK_THAT(refusal_of(edited(text, R"("endid": 2)", R"("endid": 77)")),
             ContainsSubstring(R"(site:9: an edge names the node "77")"));
  CHECK_THAT(refusal_of(edited(text, "[3, 0]}", "[3e12, 0]}")),
             ContainsSubstring("check the units"));
}

TEST_CASE("Nav2: a node whose class or operation speaks of charging is a charger") {
  const auto node_with = [](std::string_view properties) {
    const std::string text = fmt::format(
        "features: [{{geometry: {{type: Point, coordinates: [0, 0]}}, properties: {{id: 1, {}}}}}]",
        properties);
    return node_lines(read_map(text).layout).at(0);
  };
  CHECK(node_with("metadata: {class: Charger}") == "1 (0, 0) charger");
  CHECK(node_with("operations: {a: {type: start_charging}}") == "1 (0, 0) charger");
  CHECK(node_with("operations: {a: {type: stop_charging}, b: 1}, metadata: 2") == "1 (0, 0)");
}

TEST_CASE("openTCS: a location with several links is a group") {
  const ImportedLayout plant =
      read_map(edited(layout_fixture("opentcs-7.xml"), R"(<link point="003"/>)",
                      R"(<link point="003"/><link point="001"/><link point="003"/>)"));
  CHECK(group_lines(plant.layout) == Lines{"Goods out: Goods out at 003 Goods out at 001"});
  CHECK(alias_lines(plant.layout).back() == "Goods out = Goods out at 003");
  CHECK_THAT(notes_of(plant), !ContainsSubstring("Goods out"));
}

TEST_CASE("LIF: a station with several nodes is a group, unless a node has its name") {
  const std::string text = edited(layout_fixture("lif-1.json"), R"(["A"])", R"(["A", "B"])");
  CHECK(group_lines(read_map(text).layout) == Lines{"S1: A B", "Press: A B"});
  const ImportedLayout clash = read_map(edited(text, R"("S1")", R"("B")"));
  CHECK(group_lines(clash.layout) == Lines{"Press: A B"});
  CHECK_THAT(notes_of(clash), ContainsSubstring(R"(where their names are taken: "B")"));
}

TEST_CASE("Open-RMF: walls that meet end to end are one line, and a faulty one is only noted") {
  const std::string text =
      edited(layout_fixture("rmf-tower.building.yaml"),
             "    doors:", "    walls: [[0, 1, {}], [1, 3, {}], [2, 4, {}]]\n    doors:");
  CHECK(wall_lines(read_map(text).layout) ==
        Lines{"line (0, 0) (5, 0) (4, -2) on ground", "line (1, -2) (10, -2) on ground"});
  const ImportedLayout faulty = read_map(edited(text, "[2, 4, {}]", "[2, 9, {}]"));
  CHECK(faulty.layout.walls.empty());
  CHECK_THAT(notes_of(faulty), ContainsSubstring("because of site:28: there is no vertex 9"));
}

TEST_CASE("Nav2: a file has percentages or fractions, never both") {
  const std::string text = layout_fixture("nav2-route.geojson");
  CHECK_THAT(notes_of(read_map(text)),
             ContainsSubstring(R"(read as a percentage like the file's others, on edges: "12")"));

  const ImportedLayout percent = read_map(edited(text, "limit\": 0.5", "limit\": 100"));
  CHECK(arc_lines(percent.layout) == Lines{"0>1 0.4 m/s", "1>2 0.25 m/s", "2>0"});
  CHECK_THAT(notes_of(percent), !ContainsSubstring("fraction"));

  const ImportedLayout fractions =
      read_map(edited(text, "limit\": 25", "limit\": 1"), {.top_speed = 2});
  CHECK(arc_lines(fractions.layout) == Lines{"0>1 0.4 m/s", "1>2", "2>0 1 m/s"});
  CHECK_THAT(notes_of(fractions), ContainsSubstring(R"(as fractions, on edges: "11" and "12")"));
}

}  // namespace anchorsim::test
