// What `run`, `verify` and `export` say of classes, batteries and lifts.
#include "cli/results.hpp"

namespace anchorsim::test {
namespace {

struct MixedFolder {
  Scratch scratch;
  std::string site = source_path("tests/fixtures/runs/format-2-mixed.yaml");

  Outcome cli(std::vector<std::string> arguments) const {
    return run_cli(std::move(arguments), scratch.path());
  }
  /// Two vehicles stand 2.5 m apart, and then the second drives to Nook.
  Outcome check_table(const std::string& first, const std::string& second) const {
    scratch.write("plan.csv", "vehicle,time,x,y\n" + first + ",0,7.5,0\n" + second + ",0,10,0\n" +
                                  second + ",20,10,4\n");
    return cli({"verify", "plan.csv", "--scenario", site});
  }
};

}  // namespace

TEST_CASE_METHOD(MixedFolder, "a mixed run is measured by class, and its views agree") {
  const std::string execution = GENERATE("timed", "guarded");
  const nlohmann::json run = json_result(
      {"run", site, "--set", "planner.execution=" + execution, "-o", "run.db"}, scratch.path());
  double shares = 0;
  for (const auto& [name, value] : run.items())
    shares += name.starts_with("share_") && name != "share_unexplained" ? value.get<double>() : 0;
  CHECK(shares == Approx(1));
  CHECK(run["ran_flat"] == 0);
  CHECK(run["classes"]["fork"]["delivered"] == 1);
  CHECK(run["classes"]["fork"]["energy"].is_null());
  CHECK(run["classes"]["cart"]["energy"] == run["energy"]);

  const auto number = [&](const std::string& query) {
    return std::stod(sql_result(scratch / "run.db", query));
  };
  const double makespan = run["makespan"];
  CHECK(number("SELECT max(time) FROM charges") == Approx(makespan));
  CHECK(number("SELECT sum(end - start) FROM stands WHERE reason = 'charging'") ==
        Approx(2 * makespan * run["share_charging"].get<double>()));
  CHECK(number("SELECT 10 * sum(max(0, fall)) FROM (SELECT lag(charge) OVER (ORDER BY time) - "
               "charge AS fall FROM charges)") == Approx(run["energy"].get<double>()));

  REQUIRE(cli({"export", "run.db", "--timetable", "plan.csv", "--charges", "charges.csv"}).status ==
          0);
  CHECK_THAT(contents_of(scratch / "charges.csv"), ContainsSubstring("v2,20,1"));
  CHECK(json_result({"verify", "plan.csv", "--scenario", site}, scratch.path())["min_margin"] ==
        json_result({"verify", "run.db"}, scratch.path())["min_margin"]);
  sql_result(scratch / "run.db", "UPDATE log_charge SET share = 0.6 WHERE seconds = 0");
  CHECK_THAT(cli({"verify", "run.db"}).out, ContainsSubstring("battery: vehicle v2"));
}

TEST_CASE_METHOD(MixedFolder, "a vehicle that runs flat in a long stop is named, with the time") {
  scratch.write("stop.yaml", R"(
layout:
  nodes: [{id: C, x: 0, y: 2, charger: true}, {id: A, x: 0, y: 0}, {id: B, x: 8, y: 0}]
  edges: [{from: C, to: A}, {from: A, to: B}]
fleet: {buffer: 1, battery: {capacity: 10, driving: 360, standing: 360, charging: 900, start: 1}}
demands: {list: [{pickup: A, dropoff: B}]}
disturbances: {events: [{at: 1, stop: v1, for: 200}]}
)");
  const Outcome outcome = cli({"run", "stop.yaml", "-o", "run.db"});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, ContainsSubstring("v1 ran flat at 100 s"));
  CHECK_THAT(outcome.out, ContainsSubstring("1 vehicle ran flat"));
  CHECK_THAT(cli({"verify", "run.db"}).err, ContainsSubstring("v1 ran flat at 100 s"));
  const nlohmann::json run = json_result({"run", "stop.yaml"}, scratch.path());
  CHECK(run["ran_flat"] == 1);
  CHECK_THAT(run["warnings"].dump(), ContainsSubstring("v1 ran flat at 100 s"));
}

TEST_CASE_METHOD(MixedFolder, "two runs are compared by class too") {
  REQUIRE(cli({"run", site, "--set", "fleet.classes.cart.speed=1", "-o", "slow.db"}).status == 0);
  const std::string before = source_path("tests/fixtures/runs/format-2-mixed.db");
  CHECK_THAT(json_result({"compare", before, "slow.db"}, scratch.path()).dump(),
             ContainsSubstring("cart.service_time_mean"));
}

TEST_CASE_METHOD(MixedFolder, "a table's vehicles take their classes from their names") {
  CHECK(check_table("v1", "V2").status == 0);
  CHECK(check_table("Fork 7", "cart-12").status == 0);
  CHECK_THAT(check_table("v2", "v1").out, ContainsSubstring("barred to its class \"fork\""));
  CHECK_THAT(check_table("fork1", "fork2").out, ContainsSubstring("under the buffer of 3 m"));
  check_refusal(check_table("v1", "v3"), "plan.csv: the class of vehicle \"v3\" is not known");
  check_refusal(check_table("v1", "carter"), "the class of vehicle \"carter\" is not known");
}

}  // namespace anchorsim::test
