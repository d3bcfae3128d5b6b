// Outlines, headings and ways to face, as other systems' files give them.
#include "cli/results.hpp"

namespace anchorsim::test {
namespace {

using nlohmann::json;

/// What a command writes from one file.
std::string written_by(std::vector<std::string> words, const std::string& text) {
  const Scratch scratch;
  scratch.write("given", text);
  words.insert(words.end(), {"given", "-o", "out.yaml"});
  const Outcome outcome = run_cli(words, scratch.path());
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  return contents_of(scratch / "out.yaml");
}

/// P, A and B in a row, with paths that are driven forwards away from P.
std::string plant_in_a_row(const std::string& in_a, const std::string& in_b) {
  return R"(<model version="7.0.0">
    <point name="P" positionX="-5000" positionY="0" type="PARK_POSITION" vehicleOrientationAngle="NaN"/>
    <point name="A" positionX="0" positionY="0">)" +
         in_a + R"(</point>
    <point name="B" positionX="20000" positionY="0" vehicleOrientationAngle="0.0">)" +
         in_b + R"(</point>
    <path name="PA" sourcePoint="P" destinationPoint="A" maxVelocity="1000" maxReverseVelocity="1000"/>
    <path name="AB" sourcePoint="A" destinationPoint="B" maxVelocity="1000" maxReverseVelocity="1000"/>
    <vehicle name="V" maxVelocity="1000" maxReverseVelocity="250" envelopeKey="k">
      <boundingBox length="2000" width="1000" height="1000" referenceOffsetX="-500" referenceOffsetY="0"/>
    </vehicle></model>)";
}

std::string envelope_from(const std::string& key, int left, int right) {
  std::string text = "<vehicleEnvelope key='" + key + "'>";
  for (const auto& [x, y] : {std::pair(left, 0), {right, 0}, {right, 900}, {left, 900}, {left, 0}})
    text += "<vertex x='" + std::to_string(x) + "' y='" + std::to_string(y) + "'/>";
  return text + "</vehicleEnvelope>";
}

/// A lane from A to B, 10 m to the north, with these values for the edge and for B.
std::string lif_lane(json edge, json node) {
  edge["vehicleTypeId"] = node["vehicleTypeId"] = "V";
  const json nodes{{{"nodeId", "A"},
                    {"nodePosition", {{"x", 0}, {"y", 0}}},
                    {"vehicleTypeNodeProperties", {{{"vehicleTypeId", "V"}}}}},
                   {{"nodeId", "B"},
                    {"nodePosition", {{"x", 0}, {"y", 10}}},
                    {"vehicleTypeNodeProperties", {node}}}};
  const json edges{
      {{"startNodeId", "A"}, {"endNodeId", "B"}, {"vehicleTypeEdgeProperties", {edge}}}};
  return json{{"layouts", {{{"nodes", nodes}, {"edges", edges}}}}}.dump();
}

}  // namespace

TEST_CASE("an openTCS vehicle has its box, and drives reverse paths backwards at its own speed") {
  const Scratch scratch;
  scratch.write("plant.xml", plant_in_a_row("", ""));
  REQUIRE(run_cli({"init", "plant.xml", "-o", "site.yaml"}, scratch.path()).status == 0);
  CHECK_THAT(contents_of(scratch / "site.yaml"),
             ContainsSubstring("footprint: {length: 2, width: 1, front: 1.5,"));
  const json run =
      json_result({"run", "site.yaml", "--set", "demands={list: [{pickup: B, dropoff: A}]}",
                   "--set", "fleet.acceleration=1000", "--set", "fleet.deceleration=1000"},
                  scratch.path());
  CHECK(run["violations"] == 0);
  CHECK(run["service_time_mean"].get<double>() == Approx(25 + 5 + 20 / 0.25 + 5).margin(0.05));
  CHECK_THAT(written_by({"convert"}, plant_in_a_row("", "")),
             ContainsSubstring("id: B, x: 20, y: 0, heading: 0"));
}

TEST_CASE("openTCS envelopes that overlap make a zone, if a vehicle has their key") {
  const auto has_zone = [](const std::string& key, int reach) {
    return written_by({"convert"},
                      plant_in_a_row(envelope_from(key, 0, reach), envelope_from(key, 9000, 20000)))
               .find("envelopes of A and B") != std::string::npos;
  };
  CHECK(has_zone("k", 9001));
  CHECK_FALSE(has_zone("k", 9000));
  CHECK_FALSE(has_zone("other", 9001));
}

TEST_CASE("LIF's orientations, theta and rotation limits are kept") {
  const auto [edge, node, kept] = GENERATE(table<json, json, std::string>(
      {{{{"vehicleOrientation", 3.14}}, {}, "facing: backward"},
       {{{"vehicleOrientations", {0}}}, {}, "facing: forward"},
       {{{"vehicleOrientation", -1.5708}, {"orientationType", "GLOBAL"}}, {}, "facing: backward"},
       {{{"vehicleOrientation", 1.5708}}, {}, "driven sideways"},
       {{{"vehicleOrientation", 180}}, {{"theta", 90}}, "heading: 90"},
       {{}, {{"theta", -1.5708}}, "heading: 270"},
       {{}, {{"theta", "None"}}, "{id: B, x: 0, y: 10}"},
       {{{"rotationAtEndNodeAllowed", "NONE"}}, {}, "{id: B, x: 0, y: 10, no_turn: true}"}}));
  CHECK_THAT(written_by({"convert"}, lif_lane(edge, node)), ContainsSubstring(kept));
}

TEST_CASE("an Open-RMF lane's orientation constraint is kept") {
  CHECK_THAT(written_by({"convert"}, R"(
building_name: b
levels:
  L1:
    vertices: [[0, 0, {name: A}], [5, 0, {name: B}]]
    lanes: [[0, 1, {orientation_constraint: backward}]]
)"),
             ContainsSubstring("facing: backward"));
}

TEST_CASE("a factsheet gives init a vehicle's outline, limits and loads") {
  json sheet = json::parse(R"({
    "typeSpecification": {"seriesName": "Stacker"},
    "physicalParameters": {"speedMax": 1.8, "accelerationMax": 0.6, "decelerationMax": -0.9,
                           "angularSpeedMax": 0.785398, "length": 2, "width": 0.8},
    "loadSpecification": {"loadSets": [
      {"loadDimensions": {"length": 1.2, "width": 1}, "boundingBoxReference": {"x": -0.8, "y": 0},
       "agvSpeedLimit": 1.1, "pickTime": 14, "dropTime": 9},
      {"agvSpeedLimit": 1.4, "pickTime": 20}]}})");
  const std::string text = written_by({"init", "--fleet"}, sheet.dump());
  for (const char* line :
       {"footprint: {length: 2, width: 0.8, front: 1,",
        "footprint_loaded: {length: 2.4, width: 1, front: 1,", "speed: 1.8", "speed_loaded: 1.1",
        "deceleration: 0.9", "turn_speed: 45", " load_time: 20", "unload_time: 9"})
    CHECK_THAT(text, ContainsSubstring(line));
  CHECK_THAT(text, !ContainsSubstring("buffer:"));

  sheet["agvGeometry"] = json::parse(R"({"envelopes2d": [{"set": "body", "polygonPoints":
    [{"x": 1, "y": 0}, {"x": -1, "y": 0.5}, {"x": -1, "y": -0.5}]}]})");
  CHECK_THAT(written_by({"init", "--fleet"}, sheet.dump()),
             ContainsSubstring("footprint: {points: [[1, 0], [-1, 0.5], [-1, -0.5]]"));
}

}  // namespace anchorsim::test
