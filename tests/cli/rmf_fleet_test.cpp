// An Open-RMF fleet, from its configuration through `init` to a run.
#include "cli/results.hpp"

namespace anchorsim::test {
namespace {

/// A lane of 100 m, limited to a quarter of the robot's speed, with a charger beside its start.
void init_fleet(const Scratch& scratch, const std::string& keys) {
  scratch.write("lane.yaml", R"(
nodes: [{id: C, x: 0, y: 2, charger: true}, {id: A, x: 0, y: 0, station: true}, {id: B, x: 100, y: 0, station: true}]
edges: [{from: C, to: A}, {from: A, to: B, max_speed: 0.25}])");
  scratch.write("fleet.yaml", R"(
rmf_fleet:
  limits: {linear: [1, 1], angular: [1, 1]}
  profile: {footprint: 0.3}
  battery_system: {voltage: 10, capacity: 10, charging_current: 20}
  mechanical_system: {mass: 100, friction_coefficient: 0.3}
  ambient_system: {power: 0}
  recharge_threshold: 0.3
  robots: {r1: {charger: C}}
  )" + keys);
  REQUIRE(run_cli({"init", "lane.yaml", "--fleet", "fleet.yaml", "-o", "site.yaml"}, scratch.path())
              .status == 0);
}

}  // namespace

TEST_CASE("friction costs energy by the metre, however slow the lane") {
  const Scratch scratch;
  init_fleet(scratch, "finishing_request: park");
  const nlohmann::json run = json_result(
      {"run", "site.yaml", "--set", "demands.list=[{pickup: A, dropoff: B}]"}, scratch.path());
  CHECK(run["energy"] == Approx(16.677).margin(0.001));  // 0.3 * 100 kg * 9.81 * 204 m
}

TEST_CASE("no task takes a battery below the recharge threshold") {
  const Scratch scratch;
  init_fleet(scratch, "finishing_request: park");
  json_result({"run", "site.yaml", "--set", "demands.generate={count: 30}", "-o", "run.db"},
              scratch.path());
  CHECK(sql_result(scratch / "run.db", "SELECT count(delivered) FROM demands") == "30\n");
  CHECK(std::stod(sql_result(scratch / "run.db", "SELECT min(share) FROM log_charge")) >= 0.3);
}

TEST_CASE("the finishing request says where an idle robot goes") {
  const auto [keys, planner] = GENERATE(table<std::string, std::string>(
      {{"finishing_request: park", "\n  charging: {name: threshold"},
       {"finishing_request: charge", "\n  charging: {name: opportunity"},
       {"finishing_request: nothing", "\n  idle: stay"},
       {"", "\n  idle: stay"}}));
  const Scratch scratch;
  init_fleet(scratch, keys);
  CHECK_THAT(contents_of(scratch / "site.yaml"), ContainsSubstring(planner));
}

}  // namespace anchorsim::test
