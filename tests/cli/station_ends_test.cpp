// Stations that only give loads or only take them, from each kind of layout file to the log.
#include "cli/results.hpp"

namespace anchorsim::test {
namespace {

// P
// |
// A --10-- In --20-- Out
constexpr std::string_view own_site = R"(
layout:
  nodes:
    - {id: P, x: 0, y: -3, anchor: true}
    - {id: A, x: 0, y: 0, station: true}
    - {id: In, x: 10, y: 0}
    - {id: Out, x: 30, y: 0}
  edges: [{from: P, to: A}, {from: A, to: In}, {from: In, to: Out}]
fleet: {buffer: 1}
demands: {list: [{pickup: Machine, dropoff: A}]}
)";

/// The same site as an openTCS model, with a second parking place Q beyond Out.
std::string plant(const std::string& locations) {
  std::string text = R"(<model version="7.0.0">)";
  for (const auto& [name, x, y] :
       {std::tuple("P", 0, -3), {"A", 0, 0}, {"In", 10, 0}, {"Out", 30, 0}, {"Q", 30, 3}}) {
    text += std::string("<point name='") + name + "' positionX='" + std::to_string(1000 * x) +
            "' positionY='" + std::to_string(1000 * y) +
            (y == 0 ? "'/>" : "' type='PARK_POSITION'/>");
  }
  for (const auto& [from, to] : {std::pair("P", "A"), {"A", "In"}, {"In", "Out"}, {"Out", "Q"}}) {
    text += std::string("<path name='to ") + to + "' sourcePoint='" + from +
            "' destinationPoint='" + to + "' maxVelocity='1000' maxReverseVelocity='1000'/>";
  }
  return text +
         R"(<locationType name="T"><allowedOperation name="Load"/><allowedOperation name="Unload"/></locationType>
    <location name="Dock" type="T"><link point="A"/></location>)" +
         locations + "</model>";
}

std::string plant_with_machine(const std::string& at_in) {
  return plant(
      R"(<location name="Machine" type="T"><link point="In"><allowedOperation name=")" + at_in +
      R"("/></link><link point="Out"><allowedOperation name="Load cargo"/></link></location>)");
}

std::string lif_site() {
  using Json = nlohmann::json;
  Json layout = {{"stations", {{{"stationId", "Machine"}, {"interactionNodeIds", {"In", "Out"}}}}}};
  for (const auto& [name, x, y, action] : {std::tuple("P", 0, -3, "park"),
                                           {"A", 0, 0, "pickAndDrop"},
                                           {"In", 10, 0, "drop"},
                                           {"Out", 30, 0, "pick"}}) {
    const Json type = {{"vehicleTypeId", "V"}, {"actions", {{{"actionType", action}}}}};
    layout["nodes"].push_back({{"nodeId", name},
                               {"nodePosition", {{"x", x}, {"y", y}}},
                               {"vehicleTypeNodeProperties", {type}}});
  }
  for (const auto& [a, b] : {std::pair("P", "A"), {"A", "In"}, {"In", "Out"}}) {
    layout["edges"].push_back({{"startNodeId", a}, {"endNodeId", b}});
    layout["edges"].push_back({{"startNodeId", b}, {"endNodeId", a}});
  }
  return Json{{"layouts", {layout}}}.dump();
}

constexpr std::string_view rmf_site = R"(
building_name: b
levels:
  L1:
    vertices:
      - [0, -3, {name: P, is_parking_spot: true}]
      - [0, 0, {name: A, pickup_dispenser: a1, dropoff_ingestor: a2}]
      - [10, 0, {name: In, dropoff_ingestor: Machine}]
      - [30, 0, {name: Out, pickup_dispenser: Machine}]
    lanes: [[0, 1, {}], [1, 0, {}], [1, 2, {}], [2, 1, {}], [2, 3, {}], [3, 2, {}]]
)";

/// The result of a run that is logged as run.db, and verified from there.
nlohmann::json run_with(const Scratch& scratch, const std::vector<std::string>& settings) {
  scratch.write("site.yaml", own_site);
  std::vector<std::string> words{"run", "site.yaml", "-o", "run.db", "--force"};
  for (const std::string& setting : settings) words.insert(words.end(), {"--set", setting});
  nlohmann::json result = json_result(words, scratch.path());
  CHECK(run_cli({"verify", "run.db"}, scratch.path()).status == 0);
  return result;
}

}  // namespace

TEST_CASE("a load leaves a machine at its outfeed, though the infeed is nearer") {
  const Scratch scratch;
  scratch.write("layout",
                GENERATE(plant_with_machine("Unload cargo"), lif_site(), std::string(rmf_site)));
  json_result({"convert", "layout", "-o", "converted"}, scratch.path());
  const std::string file = GENERATE("layout.file=layout", "layout.file=converted");
  CHECK(run_with(scratch, {file, "fleet.start=[P]"})["service_time_mean"] == 63);

  CHECK(run_with(scratch,
                 {file, "demands.generate={count: 5, flows: [{from: Mach*, to: A, per_hour: 5}]}"})
            ["delivered"] == 5);

  run_with(scratch, {file, "demands.generate={count: 60}"});
  CHECK(sql_result(scratch / "run.db",
                   "SELECT DISTINCT pickup || '>' || dropoff FROM demands ORDER BY 1") ==
        "A>In\nOut>A\nOut>In\n");
}

TEST_CASE("a link that only charges is no place to load") {
  const Scratch scratch;
  scratch.write("layout", plant_with_machine("CHARGE"));
  run_with(scratch, {"layout.file=layout", "layout.anchors=[P]"});
  CHECK(sql_result(scratch / "run.db", "SELECT pickup FROM demands") == "Out\n");
}

TEST_CASE("a group's ends come from its own lists, or from what its members handle") {
  const Scratch scratch;
  const std::string both_ways =
      "demands.list=[{pickup: Machine, dropoff: A}, {pickup: A, dropoff: Machine}]";
  using Settings = std::vector<std::string>;
  Settings settings = GENERATE(Settings{"layout.groups={Machine: {pickup: [O*], dropoff: [In]}}"},
                               Settings{"layout.groups={Machine: [In, Out]}",
                                        "layout.edits=[{set_node: {at: I*, handles: dropoff}}, "
                                        "{set_node: {at: Out, handles: pickup}}]"});
  settings.push_back(both_ways);
  run_with(scratch, settings);
  CHECK(sql_result(scratch / "run.db", "SELECT pickup, dropoff FROM demands") == "Out|A\nA|In\n");
}

TEST_CASE(
    "a demand for the wrong end of a station is rejected, and verify finds one that was served") {
  const Scratch scratch;
  const nlohmann::json run = run_with(scratch, {"layout.groups={Machine: {dropoff: [In]}}"});
  CHECK_THAT(run["warnings"].back(), ContainsSubstring(R"(pickup "Machine" only takes loads)"));

  run_with(scratch, {"layout.groups={Machine: [In]}"});
  sql_result(
      scratch / "run.db",
      "INSERT INTO log_node_rule(id, node, handles, no_turn, no_through) VALUES(0, 2, 2, 0, 0)");
  CHECK_THAT(run_cli({"verify", "run.db"}, scratch.path()).out,
             ContainsSubstring("at a station that only takes loads"));
}

TEST_CASE("only a vehicle that works at an openTCS location claims its block") {
  const Scratch scratch;
  scratch.write("layout", plant(R"(<location name="L1" type="T"><link point="In"/></location>
    <location name="L2" type="T"><link point="Out"/></location>
    <block name="K"><member name="L1"/><member name="L2"/></block>)"));
  const auto second_pickup = [&](const std::string& place) {
    run_with(scratch, {"layout.file=layout", "fleet.start=[P, Q]", "fleet.load_time=100",
                       "demands.list=[{pickup: L2, dropoff: L2, vehicle: v2}, {pickup: " + place +
                           ", dropoff: A, vehicle: v1}]"});
    return std::stod(
        sql_result(scratch / "run.db", "SELECT picked_up FROM demands WHERE id = 'd2'"));
  };
  CHECK(second_pickup("In") == Approx(113).margin(0.05));
  CHECK(second_pickup("L1") == Approx(203).margin(0.05));
}

}  // namespace anchorsim::test
