#include <nlohmann/json.hpp>
#include <sstream>

#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim::test {
namespace {

const std::string porter = source_path("tests/fixtures/fleets/rmf-porter.yaml");

/// Two fleets whose graphs share the corridor from west to east.
const std::string two_fleet_building = R"(
coordinate_system: cartesian_meters
levels:
  L1:
    vertices:
      - [0, 0, 0, west, {pickup_dispenser: [1, in]}]
      - [9, 0, 0, east, {dropoff_ingestor: [1, out]}]
      - [0, 3, 0, dock, {is_parking_spot: [4, true]}]
      - [9, 3, 0, nook, {is_parking_spot: [4, true], spawn_robot_name: [1, m1], spawn_robot_type: [1, Acme/Mop]}]
    lanes:
      - [0, 1, {bidirectional: [4, true], graph_idx: [2, 0]}]
      - [0, 1, {bidirectional: [4, true], graph_idx: [2, 1]}]
      - [1, 3, {bidirectional: [4, true], graph_idx: [2, 0]}]
      - [0, 2, {bidirectional: [4, true], graph_idx: [2, 1]}]
)";

/// The scenario that `init` writes, without its comments and with single spaces.
std::string init_text(const Scratch& scratch, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"init", "--force"});
  const Outcome init = run_cli(arguments, scratch.path());
  INFO(init.err);
  REQUIRE(init.status == 0);
  std::string text;
  std::istringstream lines(contents_of(scratch / "scenario.yaml"));
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line.substr(0, line.find('#')));
    for (std::string word; words >> word;) text.append(word).append(" ");
  }
  return text;
}

void check_delivers_all(const Scratch& scratch, int vehicles) {
  const Outcome run = run_cli(
      {"run", "scenario.yaml", "--json", "--set", "demands.generate.count=12"}, scratch.path());
  INFO(run.err);
  REQUIRE(run.status == 0);
  const nlohmann::json summary = nlohmann::json::parse(run.out);
  CHECK(summary["vehicles"] == vehicles);
  CHECK(summary["delivered"] == 12);
  CHECK(summary["violations"] == 0);
}

}  // namespace

TEST_CASE("init writes a scenario that runs, and does not write over it") {
  const Scratch scratch;
  REQUIRE(run_cli({"init"}, scratch.path()).status == 0);
  const Outcome run = run_cli({"run", "scenario.yaml", "--json"}, scratch.path());
  CHECK(run.status == 0);
  CHECK(run.err.empty());
  CHECK(nlohmann::json::parse(run.out)["share_turning"] > 0);
  CHECK_THAT(contents_of(scratch / "scenario.yaml"),
             ContainsSubstring("Replace them with your vehicle's own values") &&
                 ContainsSubstring("  acceleration: 0.5 "));
  const Outcome again = run_cli({"init"}, scratch.path());
  CHECK(again.status == 2);
  CHECK_THAT(again.err, ContainsSubstring("--force"));
}

TEST_CASE("init fits the fleet to a layout, whose path is from the scenario's folder") {
  const Scratch scratch;
  scratch.write("my: site.map", "type octile\nheight 1\nwidth 4\nmap\n....\n");
  std::filesystem::create_directory(scratch / "study");
  REQUIRE(run_cli({"init", "my: site.map", "-o", "study/s.yaml"}, scratch.path()).status == 0);
  CHECK_THAT(contents_of(scratch / "study/s.yaml"),
             ContainsSubstring("file: \"../my: site.map\"") && ContainsSubstring("count: 2\n"));
  CHECK(run_cli({"run", "study/s.yaml"}, scratch.path()).status == 0);
  CHECK(run_cli({"init", "my: site.map", "-o", "my: site.map", "--force"}, scratch.path()).status ==
        2);
}

TEST_CASE("init puts a configured fleet on its charger's graph, beside the building's own robot") {
  const Scratch scratch;
  scratch.write("b.yaml", two_fleet_building);
  CHECK_THAT(
      init_text(scratch, {"b.yaml", "--fleet", porter}),
      ContainsSubstring(
          R"(graph: Mop: "0" porter: "1" chargers: [dock] fleet: classes: )"
          "- name: Mop count: 1 - name: porter count: 1 footprint: {radius: 0.4, clearance: 0.15} "
          "speed: 1.25 "
          "acceleration: 0.4 deceleration: 0.4 turn_speed: 28.6479 corner_angle: 1 reverse: false "
          "battery: {capacity: 480, driving: 15, standing: 15, charging: 600, "
          "per_metre: 0.0218, reserve: 0.15} "
          "start: [nook, dock] buffer: 1 speed: 1.5 ") &&
          ContainsSubstring("charging: {name: threshold, low: 0.15, full: 0.95}"));
  check_delivers_all(scratch, 2);

  const auto refusal_with = [&](const std::string& setting) {
    return run_cli({"check", "scenario.yaml", "--set", setting}, scratch.path()).err;
  };
  CHECK_THAT(refusal_with("layout.graph.Mop=null"), ContainsSubstring(R"(class "Mop" no graph)"));
  CHECK_THAT(refusal_with("layout.graph.portr=1"), ContainsSubstring(R"(did you mean "porter"?)"));
  CHECK_THAT(refusal_with("layout.graph.Mop=5"), ContainsSubstring(R"(has no graph "5")"));
}

TEST_CASE("init makes a class of each LIF vehicle type") {
  const Scratch scratch;
  CHECK_THAT(init_text(scratch, {source_path("tests/fixtures/layouts/lif-1.json")}),
             ContainsSubstring("graph: tug: tug fork: fork fleet: classes: - name: tug "));
}

TEST_CASE("init takes as many of an openTCS model's vehicles as have room") {
  const Scratch scratch;
  std::string plant = contents_of(source_path("tests/fixtures/layouts/opentcs-7.xml"));
  const auto add_vehicles = [&](int count) {
    for (int i = 0; i < count; ++i) {
      plant.insert(plant.find("</model>"),
                   R"(<vehicle name="V" length="1200" maxVelocity="700"/>)");
    }
    scratch.write("plant.xml", plant);
  };
  add_vehicles(2);
  CHECK_THAT(init_text(scratch, {"plant.xml"}),
             ContainsSubstring("fleet: count: 2 buffer: 1.2 speed: 0.7 reverse: true load_time: 5 "
                               "unload_time: 5 acceleration: 0.5 "));
  check_delivers_all(scratch, 2);
  CHECK_THAT(init_text(scratch, {"plant.xml", "--buffer", "2"}), ContainsSubstring("buffer: 2 "));
  add_vehicles(7);
  CHECK_THAT(run_cli({"init", "plant.xml", "--force"}, scratch.path()).err,
             ContainsSubstring("the fleet is cut from 9 to "));
  CHECK(run_cli({"check", "scenario.yaml"}, scratch.path()).status == 0);
}

TEST_CASE("init says what of a fleet configuration does not suit the layout") {
  const Scratch scratch;
  scratch.write("site.map", "a..e\n.##.\na..e\n");
  CHECK_THAT(run_cli({"init", "site.map", "--fleet", porter}, scratch.path()).err,
             ContainsSubstring(R"("dock" is not in the layout)") &&
                 ContainsSubstring("the battery is left out, as the layout has no chargers"));
  check_delivers_all(scratch, 1);
  CHECK_THAT(init_text(scratch, {"--fleet", porter}), ContainsSubstring("chargers: 1 "));

  const auto refusal_of = [&](std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"init", "--force", "--fleet"});
    const Outcome init = run_cli(arguments, scratch.path());
    CHECK(init.status == 2);
    return init.err;
  };
  CHECK_THAT(refusal_of({porter, "--fleet", porter}), ContainsSubstring("give each fleet once"));
  CHECK_THAT(refusal_of({"site.map"}), ContainsSubstring("not an Open-RMF fleet configuration"));
  CHECK_THAT(refusal_of({"scenario.yaml"}), ContainsSubstring("write the scenario to another"));
}

TEST_CASE("the Open-RMF office and hotel run after one init") {
  const auto rmf = shared_path("data/layouts/rmf");
  if (!rmf) return;
  const Scratch scratch;
  CHECK_THAT(
      init_text(scratch,
                {*rmf / "office.building.yaml", "--fleet", *rmf / "office_tinyRobot_config.yaml"}),
      ContainsSubstring(
          "count: 2 footprint: {radius: 0.3, clearance: 0.2} speed: 0.5 acceleration: 0.75 "));
  check_delivers_all(scratch, 2);
  CHECK_THAT(init_text(scratch, {*rmf / "hotel.building.yaml", "--fleet",
                                 *rmf / "hotel_deliveryRobot_config.yaml"}),
             ContainsSubstring(R"(graph: TinyRobot: "0" deliveryRobot: "2" CleanerBotA: "1" )"));
  check_delivers_all(scratch, 4);
}

TEST_CASE("init writes the schema") {
  const Scratch scratch;
  REQUIRE(run_cli({"init", "--schema"}, scratch.path()).status == 0);
  CHECK(contents_of(scratch / "scenario.schema.json") ==
        contents_of(source_path("framework/scenario/scenario.schema.json")));
}

}  // namespace anchorsim::test
