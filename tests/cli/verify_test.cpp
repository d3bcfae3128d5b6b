// `verify`, and `export`, whose output it reads.
#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim::test {
namespace {

struct VerifyFolder {
  Scratch scratch;

  VerifyFolder() {
    scratch.write("site.yaml", R"(
layout:
  nodes:
    - {id: P1, x: 0, y: 2, anchor: true}
    - {id: P2, x: 20, y: 2, anchor: true}
    - {id: "=A1", x: 0, y: 0}
    - {id: "007", x: 20, y: 0}
  edges:
    - {from: P1, to: "=A1"}
    - {from: P2, to: "007"}
    - {from: "=A1", to: "007"}
fleet: {buffer: 1, start: [P1, P2]}
demands:
  list:
    - {id: a, release: 0, pickup: "=A1", dropoff: "007", vehicle: v1}
    - {id: b, release: 0, pickup: "007", dropoff: "=A1", vehicle: v2}
)");
    scratch.write("cross.csv",
                  "vehicle,time,x,y\nred,0,-5,0\nred,10,5,0\nblue,0,0,-5\nblue,10,0,5\n");
  }

  Outcome cli(std::vector<std::string> arguments) const {
    return run_cli(std::move(arguments), scratch.path());
  }
  nlohmann::json json(std::vector<std::string> arguments, int status) const {
    arguments.emplace_back("--json");
    const Outcome outcome = cli(std::move(arguments));
    INFO(outcome.err);
    REQUIRE(outcome.status == status);
    return nlohmann::json::parse(outcome.out);
  }
};

}  // namespace

TEST_CASE_METHOD(VerifyFolder, "verify reports a collision once, with its rows, and exits 1") {
  const nlohmann::json result = json({"verify", "cross.csv", "--buffer", "1"}, 1);
  CHECK(result["ok"] == false);
  CHECK(result["min_separation"] == 0);
  REQUIRE(result["violations"].size() == 1);
  const nlohmann::json& violation = result["violations"][0];
  CHECK(violation["kind"] == "separation");
  CHECK(violation["time"] == 5);
  CHECK(violation["vehicles"].dump() == R"(["red","blue"])");
  CHECK(violation["rows"].dump() == "[2,3,4,5]");
  CHECK_THAT(cli({"verify", "cross.csv", "--buffer", "1"}).out,
             ContainsSubstring("vehicles red and blue are 0 m apart"));
}

TEST_CASE_METHOD(VerifyFolder, "verify --slack says how late a vehicle may run, or null") {
  scratch.write("late.csv", "vehicle,time,x,y\nred,0,-5,0\nred,10,5,0\nblue,4,0,-5\nblue,14,0,5\n");
  const auto result = json({"verify", "late.csv", "--buffer", "1", "--slack"}, 0);
  CHECK(result["slack"].get<double>() == Approx(2.5857864));
  CHECK(result["slack_meeting"]["vehicle"] == "red");
  CHECK(result["slack_meeting"]["meets"] == "blue");
  CHECK(result["slack_meeting"]["zone"].is_null());
  CHECK_THAT(cli({"verify", "late.csv", "--buffer", "1", "--slack"}).out,
             ContainsSubstring("red with a delay of 2.586 s would meet vehicle blue at 8.293 s"));
  CHECK_FALSE(json({"verify", "late.csv", "--buffer", "1"}, 0).contains("slack"));
  CHECK(json({"verify", "cross.csv", "--buffer", "1", "--slack"}, 1)["slack"] == 0);

  scratch.write("alone.csv", "vehicle,time,x,y\nred,0,-5,0\nred,10,5,0\n");
  CHECK(json({"verify", "alone.csv", "--buffer", "1", "--slack"}, 0).at("slack").is_null());
  REQUIRE(cli({"run", "site.yaml", "-o", "slack.db"}).status == 0);
  CHECK(json({"verify", "slack.db", "--slack"}, 0).at("slack").is_number());
}

TEST_CASE_METHOD(VerifyFolder, "a solver's paths pass at 0.707 m, with the corner as a near miss") {
  scratch.write("paths.txt", "Agent 0: (0,1)->(1,1)->\nAgent 1: (0,0)->(0,1)->\n");
  const auto result = json({"verify", "paths.txt", "--buffer", "0.707", "--near-miss", "0.8"}, 0);
  CHECK(result["min_separation"].get<double>() == Approx(0.7071068));
  CHECK(result["near_misses"].size() == 1);
}

TEST_CASE_METHOD(VerifyFolder, "with a scenario, verify takes node names and checks speed") {
  scratch.write("plan.csv", "vehicle,time,node\nk,0,P1\nk,2,=A1\nk,12,007\n");
  const auto result = json({"verify", "plan.csv", "--scenario", "site.yaml"}, 1);
  CHECK(result["violations"][0]["kind"] == "speed");
  CHECK(result["min_separation"].is_null());
  json({"verify", "plan.csv", "--scenario", "site.yaml", "--set", "fleet.speed=2"}, 0);
}

TEST_CASE_METHOD(VerifyFolder, "a run, its log and its exported timetable have one verdict") {
  const auto least = json({"run", "site.yaml", "-o", "run.db"}, 0)["min_separation"];
  CHECK(json({"verify", "run.db"}, 0)["min_separation"] == least);
  json({"verify", "run.db", "--buffer", "5"}, 1);

  REQUIRE(cli({"export", "run.db", "--timetable", "out.csv"}).status == 0);
  CHECK_THAT(contents_of(scratch / "out.csv"), ContainsSubstring("'=A1"));
  CHECK(json({"verify", "out.csv", "--buffer", "1"}, 0)["min_separation"] == least);
  CHECK(json({"verify", "out.csv", "--scenario", "site.yaml"}, 0)["min_separation"] == least);

  CHECK(cli({"export", "run.db", "--timetable", "out.csv"}).status == 2);
  CHECK(cli({"export", "run.db", "--timetable", "out.csv", "--force"}).status == 0);
  CHECK(cli({"export", "run.db", "--timetable", "run.db", "--force"}).status == 2);
}

TEST_CASE_METHOD(VerifyFolder,
                 "a level with no name, beside a named one, is exported and read back") {
  scratch.write("loft.yaml", R"(
layout:
  nodes: [{id: P, x: 0, y: 0, anchor: true}, {id: A, x: 5, y: 0}, {id: B, x: 5, y: 0, level: L1}]
  edges: [{from: P, to: A}, {from: A, to: B, length: 4}]
fleet: {buffer: 1}
demands: {list: [{pickup: A, dropoff: B}]}
)");
  json({"run", "loft.yaml", "-o", "run.db"}, 0);
  REQUIRE(cli({"export", "run.db", "--timetable", "out.csv"}).status == 0);
  CHECK(json({"verify", "out.csv", "--buffer", "1"}, 0)["ok"] == true);
  CHECK(json({"verify", "out.csv", "--scenario", "loft.yaml"}, 0)["ok"] == true);
}

TEST_CASE_METHOD(VerifyFolder, "verify answers bad usage with one line and exit code 2") {
  using Case = std::pair<std::vector<std::string>, std::string>;
  scratch.write("junk.db", std::string(200, '?'));
  for (const auto& [arguments, cause] : std::vector<Case>{
           {{"verify", "cross.csv"}, "needs --buffer or --scenario"},
           {{"verify", "cross.csv", "--buffer", "0"}, "--buffer must be above 0"},
           {{"verify", "cross.csv", "--buffer", "2", "--near-miss", "1"}, "above the buffer"},
           {{"verify", "cross.csv", "--buffer", "1", "--tolerance", "1"}, "below the buffer"},
           {{"verify", "none.csv", "--buffer", "1"}, "none.csv"},
           {{"verify", "junk.db"}, "junk.db: is not a database"},
           {{"export", "cross.csv", "--timetable", "out.csv"}, "cross.csv: is not a database"}}) {
    const Outcome outcome = cli(arguments);
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
    CHECK_THAT(outcome.err, ContainsSubstring(cause));
    CHECK(outcome.err.find('\n') == outcome.err.size() - 1);
  }
}

}  // namespace anchorsim::test
