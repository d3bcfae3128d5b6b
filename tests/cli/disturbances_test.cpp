// Things go wrong in a run, and every command that reads it agrees on what.
#include "cli/results.hpp"

namespace anchorsim::test {
namespace {

/// v2 follows v1 along a corridor. The demand "c" is cancelled before its release.
constexpr std::string_view disturbed_corridor = R"(
layout:
  nodes:
    - {id: P1, x: 0, y: 3, anchor: true}
    - {id: P2, x: 0, y: -3, anchor: true}
    - {id: West, x: 0, y: 0}
    - {id: Middle, x: 10, y: 0}
    - {id: East, x: 20, y: 0}
  edges: [{from: P1, to: West}, {from: P2, to: West}, {from: West, to: Middle}, {from: Middle, to: East}]
fleet: {count: 2, buffer: 1, load_time: 2, unload_time: 4}
demands:
  list:
    - {id: a, pickup: West, dropoff: East, vehicle: v1}
    - {id: b, release: 4, pickup: West, dropoff: Middle}
    - {id: c, release: 5, pickup: East, dropoff: West, deadline: 6}
disturbances:
  events:
    - {at: 9, stop: v1, for: 60}
    - {at: 4, cancel: c}
)";

}  // namespace

TEST_CASE("a stop and a cancellation reach the figures, the views and the verifier") {
  const Scratch scratch;
  scratch.write("site.yaml", disturbed_corridor);
  CHECK(json_result({"check", "site.yaml"}, scratch.path())["execution"] == "guarded");
  const nlohmann::json result = json_result({"run", "site.yaml", "-o", "run.db"}, scratch.path());
  CHECK(result["delivered"] == 2);
  CHECK(result["cancelled"] == 1);
  CHECK(result["rejected"] == 0);
  CHECK(result["late"] == 0);
  CHECK(result["stops"] == 1);
  CHECK(result["time_lost"] > 50);
  CHECK(result["time_lost"] <= 60);
  CHECK(result["share_stopped"].get<double>() * 2 * result["makespan"].get<double>() == Approx(60));
  CHECK(sql_result(scratch / "run.db", "SELECT id, rejected FROM demands WHERE vehicle IS NULL") ==
        "c|cancelled\n");
  CHECK(sql_result(scratch / "run.db",
                   "SELECT vehicle, round(end - start, 3) FROM stands WHERE reason = 'stopped'") ==
        "v1|60.0\n");
  CHECK(json_result({"verify", "run.db"}, scratch.path())["ok"] == true);
}

TEST_CASE("the same stop under timed execution is warned of, and found unsafe") {
  const Scratch scratch;
  scratch.write("site.yaml", disturbed_corridor);
  const Outcome run =
      run_cli({"run", "site.yaml", "--set", "planner.execution=timed"}, scratch.path());
  CHECK(run.status == 1);
  CHECK_THAT(run.err, ContainsSubstring("is not safe") && ContainsSubstring("separation: "));
  const Outcome check =
      run_cli({"check", "site.yaml", "--set", "planner.execution=timed"}, scratch.path());
  CHECK_THAT(check.out, ContainsSubstring("It ends as soon as a vehicle is late"));
}

TEST_CASE("a timetable is held to its scenario's closures") {
  const Scratch scratch;
  scratch.write("site.yaml", disturbed_corridor);
  scratch.write("plan.csv", "vehicle,time,node\nred,0,West\nred,5,West\nred,15,Middle\n");
  const Outcome outcome =
      run_cli({"verify", "plan.csv", "--scenario", "site.yaml", "--set",
               "disturbances.events.2={at: 1, close_lane: {from: Middle, to: West}, for: 9}"},
              scratch.path());
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, ContainsSubstring("closure: vehicle red enters the lane"));
}

TEST_CASE("check and run refuse an event that names no demand") {
  const Scratch scratch;
  scratch.write("site.yaml", disturbed_corridor);
  const std::string command = GENERATE("check", "run");
  check_refusal(
      run_cli({command, "site.yaml", "--set", "disturbances.events.1.cancel=C"}, scratch.path()),
      R"(demand "C" is not among the 3 demands; did you mean "c"?)");
}

TEST_CASE("a study varies a stop, and does not go on once it has changed") {
  const Scratch scratch;
  scratch.write("site.yaml", disturbed_corridor);
  const std::vector<std::string> sweep{
      "sweep", "site.yaml", "--vary", "disturbances.events.0.for=0,60", "-o", "study.db"};
  json_result(sweep, scratch.path());
  CHECK(sql_result(scratch / "study.db", "SELECT stops + 0.0, cancelled + 0.0 FROM runs") ==
        "0.0|1.0\n1.0|1.0\n");
  std::string changed(disturbed_corridor);
  scratch.write("site.yaml", changed.replace(changed.find("at: 9"), 5, "at: 8"));
  check_refusal(run_cli(sweep, scratch.path()), "has changed since this study began");
}

TEST_CASE("a stored run with disturbances still opens, whole and sound") {
  const std::filesystem::path file = source_path("tests/fixtures/runs/format-2-disturbed.db");
  const Outcome outcome = run_cli({"verify", file});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, ContainsSubstring("closures"));
  CHECK(sql_result(file, "SELECT id FROM demands WHERE rejected = 'cancelled'") == "b\n");
}

TEST_CASE("sizing tries a fleet that lacks the vehicle which an event stops") {
  const Scratch scratch;
  scratch.write("site.yaml", disturbed_corridor);
  const Outcome outcome = run_cli({"sweep", "site.yaml", "--set", "disturbances.events.0.stop=v2",
                                   "--target", "service_time_max <= 500", "-o", "study.db"},
                                  scratch.path());
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, ContainsSubstring("<= 500 is 1 vehicle"));
}

}  // namespace anchorsim::test
