#include "reading.hpp"

namespace anchorsim::test {
namespace {

/// Floors A to D, 4 m apart, of which C has no lanes. On the others a lane ends at `cabin`.
std::string tower_with(std::string_view lift, std::string_view cabin = "0, 0") {
  std::string text = "coordinate_system: cartesian_meters\nlevels:\n  C: {elevation: 8}\n";
  for (const auto& [floor, elevation] : {std::pair{"A", 0}, {"D", 12}, {"B", 4}}) {
    text += fmt::format(
        "  {0}: {{elevation: {1}, vertices: [[{2}, 0, in{0}], [9, 9, 0, out{0}]], "
        "lanes: [[0, 1, {{}}]]}}\n",
        floor, elevation, cabin);
  }
  return text + fmt::format("lifts:\n  main: {{x: 0, y: 0, width: 2, depth: 4, {}}}\n", lift);
}

Lines rides_in(const std::string& text) {
  Lines rides = arc_lines(read_map(text, {.lift_time = Time(7000)}).layout);
  std::erase_if(rides, [](const std::string& line) { return !line.ends_with(" s"); });
  return rides;
}

}  // namespace

TEST_CASE("an Open-RMF lift stops where it has a door, and takes time for the floors it passes") {
  CHECK(rides_in(tower_with("level_doors: {A: [d], B: [d], D: [d]}")) ==
        Lines{"inA>inB 7 s", "inB>inA 7 s", "inB>inD 14 s", "inD>inB 14 s"});
  for (const char* doors :
       {"level_doors: {A: [d], D: [d]}", "level_doors: {A: [d], B: [], D: [d]}"}) {
    CHECK(rides_in(tower_with(doors)) == Lines{"inA>inD 21 s", "inD>inA 21 s"});
    const ImportedLayout tower = read_map(tower_with(doors));
    CHECK(zone_lines(tower.layout) == Lines{"main: inA inB inD inA>inD inD>inA"});
    CHECK_THAT(notes_of(tower), ContainsSubstring(R"(where they have no door: "inB")"));
  }
  CHECK(rides_in(tower_with("level_doors: {}")).empty());
  CHECK_THAT(notes_of(read_map(tower_with("level_doors: {}"))),
             ContainsSubstring("no door on any"));
  CHECK_THAT(notes_of(read_map(tower_with("yaw: 0"))), ContainsSubstring("stop at every level"));
}

TEST_CASE("an Open-RMF vertex is in a lift up to 5 cm beyond the cabin, and in one lift only") {
  const std::string doors = "level_doors: {A: [d], B: [d]}";
  CHECK(rides_in(tower_with(doors, "1.04, -2.04")).size() == 2);
  CHECK(rides_in(tower_with(doors, "1.06, 0")).empty());
  CHECK(rides_in(tower_with(doors, "0, 2.06")).empty());
  CHECK(rides_in(tower_with(doors + ", yaw: 0.7854", "-1.4, 1.4")).size() == 2);
  CHECK(rides_in(tower_with(doors + ", yaw: 0.7854", "1.4, 1.4")).empty());
  CHECK(rides_in(tower_with(doors) + "  twin: {x: 0, y: 0, width: 2, depth: 2, " + doors + "}") ==
        Lines{"inA>inB 7 s", "inB>inA 7 s"});
}

TEST_CASE("an Open-RMF navigation graph is in metres, with one arc for each lane") {
  const std::string text = layout_fixture("rmf-navigation.yaml");
  const ImportedLayout depot = read_map(text);
  CHECK(depot.format == "an Open-RMF navigation graph");
  CHECK(node_lines(depot.layout) == Lines{"plug (0, 0) on cellar charger",
                                          "shelf (3, 0) on cellar station",
                                          "cellar_2 (6, 0) on cellar", "roof_0 (6, 0) on roof",
                                          "pad (6, -4.5) on roof station"});
  CHECK(arc_lines(depot.layout) == Lines{"plug>shelf", "shelf>plug", "shelf>cellar_2 0.5 m/s",
                                         "cellar_2>shelf", "roof_0>pad", "pad>roof_0",
                                         "cellar_2>roof_0 20 s", "roof_0>cellar_2 20 s"});
  CHECK(zone_lines(depot.layout) ==
        Lines{"narrow: shelf shelf>cellar_2",
              "hoist: cellar_2 roof_0 cellar_2>roof_0 roof_0>cellar_2"});
  CHECK(alias_lines(depot.layout) == Lines{"drone = pad", "rack = shelf"});
  CHECK(depot.notes ==
        Lines{R"(docking takes no time: "plug")", R"(doors are taken to be open: "gate")",
              "a lift is taken to need 10 s from one level to the next; set layout.lift_time",
              "the file has no heights, so lifts pass the levels in the order listed"});
  CHECK(all_lines(read_map(edited(text, "building_name: depot", "")).layout) ==
        all_lines(depot.layout));
}

TEST_CASE("nobody waits at an Open-RMF pass-through point, unless it is also a charger") {
  const std::string graph = layout_fixture("rmf-navigation.yaml");
  const ImportedLayout depot =
      read_map(edited(graph, "{name:", "{is_passthrough_point: true, name:"));
  CHECK(node_lines(depot.layout)[0] == "plug (0, 0) on cellar charger");
  CHECK(node_lines(depot.layout)[2] == "cellar_2 (6, 0) on cellar no_wait");
  CHECK_THAT(notes_of(depot), ContainsSubstring("are parking places: \"plug\"\n"));

  const std::string building =
      edited(layout_fixture("rmf-tower.building.yaml"), "[100, 20, 0, \"\"]",
             "[100, 20, 0, gate, {is_passthrough_point: [4, true]}]");
  CHECK(node_lines(read_map(building).layout)[2] == "gate (10, -2) on ground no_wait");
}

TEST_CASE("what is wrong in an Open-RMF navigation graph is named") {
  const std::string text = layout_fixture("rmf-navigation.yaml");
  CHECK_THAT(refusal_of(edited(text, "[2, 1, {}]", "[3, 1, {}]")),
             ContainsSubstring("site:15: there is no vertex 3"));
  CHECK(refusal_of(edited(text, "[6, 0, {lift: hoist}]", "[6, 0, 0, cabin]")) ==
        "site:21: a vertex of an Open-RMF navigation graph is [x, y, {parameters}]");
  CHECK_THAT(notes_of(read_map(edited(text, "[6, 0, {lift", "[7, 0, {lift"))),
             ContainsSubstring(R"(do not line up, which Open-RMF refuses: "hoist")"));
  CHECK_THAT(notes_of(read_map(edited(text, "[2, 1, {}]", "[2, 1, {is_bidirectional: true}]"))),
             ContainsSubstring("lead one way"));
  CHECK_THAT(refusal_of("rmf_fleet: {name: carts}"), ContainsSubstring("fleet configuration"));
}

}  // namespace anchorsim::test
