#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "support/files.hpp"

using namespace anchorsim::test;

namespace {

/// P1 - A - B - C - P2, with a one-way lane from B to Trap.
const std::string road_to_check = R"(
  nodes:
    - {id: P1, x: 0, y: 0, anchor: true}
    - {id: A, x: 2, y: 0}
    - {id: B, x: 4, y: 0}
    - {id: C, x: 6, y: 0}
    - {id: P2, x: 8, y: 0, anchor: true}
    - {id: Trap, x: 4, y: 4}
  edges:
    - {from: P1, to: A}
    - {from: A, to: B}
    - {from: B, to: C}
    - {from: C, to: P2}
    - {from: B, to: Trap, one_way: true}
)";

/// In a folder that has the road as `layout.yaml`, and as `scenario.yaml` with two vehicles.
Outcome on_the_road(const std::vector<std::string>& arguments) {
  const Scratch scratch;
  scratch.write("layout.yaml", road_to_check);
  scratch.write("scenario.yaml",
                "layout:" + road_to_check +
                    "fleet: {count: 2, buffer: 1}\n"
                    "demands: {list: [{pickup: A, dropoff: C}, {pickup: A, dropoff: Trap}]}\n");
  return run_cli(arguments, scratch.path());
}

nlohmann::json checked_road(std::vector<std::string> arguments, int status) {
  arguments.insert(arguments.begin(), {"check", "--json"});
  const Outcome outcome = on_the_road(arguments);
  INFO(outcome.err);
  REQUIRE(outcome.status == status);
  return nlohmann::json::parse(outcome.out);
}

}  // namespace

TEST_CASE("check gives the counts, the anchors and what it dropped") {
  const auto result = checked_road({"scenario.yaml"}, 0);
  CHECK(result["ok"] == true);
  CHECK(result["nodes"] == 6);
  CHECK(result["arcs"] == 9);
  CHECK(result["anchors"] == nlohmann::json::array({"P1", "P2"}));
  CHECK(result["stations"] == nlohmann::json::array({"A", "C"}));
  CHECK(result["max_fleet"] == 2);
  CHECK(result["problems"].empty());
  CHECK(result["dropped_stations"][0]["node"] == "Trap");
  CHECK(result["rejected"] == 1);
}

TEST_CASE("check counts and names the generated demands that a run rejects for a cut-off dock") {
  const Scratch scratch;
  scratch.write("flows.yaml", "layout:" + road_to_check + R"(
fleet: {count: 2, buffer: 1}
demands:
  generate:
    count: 40
    flows: [{from: A, to: C, per_hour: 30}, {from: A, to: Trap, per_hour: 10}]
)");
  const auto json_of = [&](const std::string& command) {
    return nlohmann::json::parse(run_cli({command, "flows.yaml", "--json"}, scratch.path()).out);
  };
  const int rejected = 40 - json_of("run")["delivered"].get<int>();
  REQUIRE(rejected > 1);
  const auto result = json_of("check");
  CHECK(result["rejected"] == rejected);
  CHECK_THAT(result["rejections"][0]["reason"], ContainsSubstring(R"(dropoff "Trap")"));

  const std::string summary = run_cli({"check", "flows.yaml"}, scratch.path()).out;
  const std::string count = std::to_string(rejected) + " demands";
  CHECK_THAT(summary, ContainsSubstring(count + " would be rejected"));
  CHECK_THAT(summary,
             ContainsSubstring(count + ", such as " + result["rejections"][0]["demand"].dump() +
                               R"(, whose dropoff "Trap")"));
}

TEST_CASE("too few anchors is a fault for check and bad input for run") {
  const auto result = checked_road({"scenario.yaml", "--set", "fleet.count=3"}, 1);
  CHECK(result["ok"] == false);
  CHECK(result["max_fleet"] == 2);
  CHECK_THAT(result["problems"][0]["message"], ContainsSubstring("2 anchors for 3 vehicles"));
  CHECK(on_the_road({"run", "scenario.yaml", "--set", "fleet.count=3"}).status == 2);
}

TEST_CASE("check names the anchor that shuts another in") {
  const auto result = checked_road(
      {"scenario.yaml", "--set", "layout.anchors=[P1, A]", "--set", "layout.stations=[B, C]"}, 1);
  CHECK(result["problems"][0]["nodes"] == nlohmann::json::array({"P1", "B", "A"}));
}

TEST_CASE("check finds starts that are too close") {
  const auto result =
      checked_road({"scenario.yaml", "--set", "fleet.start=[A, {from: A, to: B, at: 0.1}]"}, 1);
  CHECK_THAT(result["problems"][0]["message"], ContainsSubstring("too close"));
}

TEST_CASE("a bare layout is checked for the largest fleet that fits at the buffer") {
  CHECK(checked_road({"layout.yaml"}, 0)["anchors"].size() == 2);
  const auto wide = checked_road({"layout.yaml", "--buffer", "3"}, 0);
  CHECK(wide["max_fleet"] == 1);
  CHECK(wide["left_out"][0]["node"] == "P2");
  CHECK(checked_road({"layout.yaml", "--set", "fleet.count=3"}, 1)["vehicles"] == 3);
}

TEST_CASE("check speaks plainly") {
  const Outcome outcome = on_the_road({"check", "layout.yaml", "--buffer", "3"});
  for (const char* phrase :
       {"The guarantee holds for 1 vehicle at a buffer of 3 m", R"(component: "Trap")",
        R"("P2" would leave too little)", "a buffer of 1.5 m makes room for 2 vehicles"}) {
    CHECK_THAT(outcome.out, ContainsSubstring(phrase));
  }
}

TEST_CASE("check gives both limits and the slots, and run makes way among them") {
  const Scratch scratch;
  scratch.write("comb.yaml", R"(
layout: {map: "a#a#e#e\n......."}
fleet: {count: 3, buffer: 1}
demands: {generate: {count: 10}}
)");
  const auto result =
      nlohmann::json::parse(run_cli({"check", "comb.yaml", "--json"}, scratch.path()).out);
  CHECK(result["max_fleet"] == 3);
  CHECK(result["max_fleet_anchored"] == 2);
  CHECK(result["slots"] == nlohmann::json::array({"0_0", "2_0", "4_0", "6_0"}));
  CHECK(result["making_way"] == nlohmann::json::array({"4_0", "6_0"}));
  for (const char* idle : {"planner.idle=park", "planner.idle=stay"}) {
    const auto run = nlohmann::json::parse(
        run_cli({"run", "comb.yaml", "--json", "--set", idle}, scratch.path()).out);
    CHECK(run["delivered"] == 10);
    CHECK(run["violations"] == 0);
    CHECK(run["distance_making_way"] > 0);
  }
}

TEST_CASE("separate areas run their own demands, and one between them is rejected") {
  const Scratch scratch;
  scratch.write("halls.yaml", R"(
layout: {map: "ae.e#ae.e"}
fleet: {count: 2, buffer: 1}
demands:
  list: [{pickup: 1_0, dropoff: 3_0}, {pickup: 3_0, dropoff: 6_0}, {pickup: 8_0, dropoff: 6_0}]
)");
  const auto result =
      nlohmann::json::parse(run_cli({"check", "halls.yaml", "--json"}, scratch.path()).out);
  CHECK(result["rejected"] == 1);
  CHECK(result["areas"][1]["vehicles"] == 1);
  const Outcome listed = run_cli({"run", "halls.yaml", "--json"}, scratch.path());
  CHECK(nlohmann::json::parse(listed.out)["delivered"] == 2);
  CHECK_THAT(listed.err,
             ContainsSubstring(R"(pickup "3_0" and dropoff "6_0" are in separate areas)"));
  const Outcome generated =
      run_cli({"run", "halls.yaml", "--json", "--set", "demands.list=null", "--set",
               "demands.generate.count=20", "--set", "fleet.start=random"},
              scratch.path());
  CHECK(nlohmann::json::parse(generated.out)["delivered"] == 20);
}

TEST_CASE("check refuses bad input in one line") {
  for (const std::vector<std::string>& arguments :
       {std::vector<std::string>{"check", "absent.yaml"},
        {"check", "layout.yaml", "--buffer", "0"},
        {"check", "layout.yaml", "--set", "fleet.cuont=2"}}) {
    const Outcome outcome = on_the_road(arguments);
    CAPTURE(outcome.err);
    CHECK(outcome.status == 2);
    CHECK(std::count(outcome.err.begin(), outcome.err.end(), '\n') == 1);
  }
}

TEST_CASE("check keeps all 1,000 anchors of the big benchmark") {
  const auto map = shared_path("data/kiva/big-1000.map");
  if (!map) return;
  const auto result = nlohmann::json::parse(run_cli({"check", map->string(), "--json"}).out);
  CHECK(result["ok"] == true);
  CHECK(result["anchors"].size() == 1000);
  CHECK(result["max_fleet"] >= 1000);
}
