// Fleets with classes and batteries, in runs and in studies.
#include "cli/results.hpp"

namespace anchorsim::test {
namespace {

/// From A to B it is 10 m by the short lane, which is for carts, and 30 m round by C and D.
constexpr std::string_view two_routes = R"(
layout:
  nodes:
    - {id: P1, x: -4, y: 0, anchor: true}
    - {id: P2, x: 0, y: -4, anchor: true}
    - {id: A, x: 0, y: 0}
    - {id: B, x: 10, y: 0}
    - {id: C, x: 0, y: 10}
    - {id: D, x: 10, y: 10}
  edges:
    - {from: P1, to: A}
    - {from: P2, to: A}
    - {from: A, to: B, only: [cart]}
    - {from: A, to: C}
    - {from: C, to: D}
    - {from: D, to: B}
fleet:
  buffer: 1
  classes: [{name: fork, buffer: 2}, {name: cart}]
demands:
  list:
    - {id: pallet, pickup: A, dropoff: B, class: fork}
    - {id: tote, release: 200, pickup: A, dropoff: B, class: cart}
)";

/// One forklift needs over 600 s for the two pallets, and two need about half of that.
constexpr std::string_view two_kinds_of_work = R"(
layout: {warehouse: {aisles: 2, bays: 2, cross_aisles: 0, docks: 2, parking: 6, chargers: 2}}
fleet:
  buffer: 1
  speed: 2
  classes: [{name: fork, count: 2, load_time: 300}, {name: cart, count: 1}]
demands:
  list:
    - {pickup: Rack-1-1, dropoff: Dock-1, class: fork}
    - {pickup: Rack-2-2, dropoff: Dock-1, class: fork}
    - {pickup: Dock-2, dropoff: Dock-1, class: cart}
)";

struct MixStudy {
  Scratch scratch;
  std::string file = scratch / "study.db";

  Outcome sweep(const std::vector<std::string>& options) const {
    std::vector<std::string> words{"sweep", scratch.write("site.yaml", two_kinds_of_work), "-o",
                                   file, "--force"};
    words.insert(words.end(), options.begin(), options.end());
    return run_cli(words);
  }

  nlohmann::json result(std::vector<std::string> options) const {
    options.emplace_back("--json");
    const Outcome outcome = sweep(options);
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    return nlohmann::json::parse(outcome.out);
  }
};

}  // namespace

TEST_CASE("a class barred from the short route takes the long one, and another the short one") {
  const Scratch scratch;
  const std::string run = scratch / "run.db";
  const std::string execution = GENERATE("timed", "guarded");
  const nlohmann::json result = json_result({"run", scratch.write("site.yaml", two_routes), "--set",
                                             "planner.execution=" + execution, "-o", run});
  CHECK(result["violations"] == 0);
  CHECK(result["classes"]["fork"]["distance_loaded"] == 30);
  CHECK(result["classes"]["cart"]["distance_loaded"] == 10);
  CHECK(sql_result(run, "SELECT id, vehicle, delivered FROM demands ORDER BY id") ==
        "pallet|v1|34.0\ntote|v2|214.0\n");
  CHECK(run_cli({"verify", run}).status == 0);
}

TEST_CASE("a study finds the smallest mix, and marks those that miss or leave work undone") {
  const MixStudy study;
  const std::vector<std::string> options{"--vary",   "fleet.classes.fork.count=0..2",
                                         "--vary",   "fleet.classes.cart.count=1,2",
                                         "--target", "makespan <= 500"};
  const nlohmann::json result = study.result(options);
  const nlohmann::json& variants = result["variants"];
  CHECK(variants[0]["standing"] == "rejects demands");
  CHECK(variants[2]["standing"] == "misses the target");
  CHECK(variants[2]["meets_target"] == false);
  CHECK(variants[4]["meets_target"] == true);
  CHECK(variants[4]["metrics"]["fork.delivered"]["mean"] == 2);
  REQUIRE(result["sizing"].size() == 1);
  CHECK(result["sizing"][0]["fleet"] == 3);
  CHECK(result["sizing"][0]["classes"] == nlohmann::json{{"fork", 2}, {"cart", 1}});
  CHECK(sql_result(study.file, R"(SELECT "cart.vehicles" FROM runs WHERE variant = 6)") == "2.0\n");
  CHECK(json_result({"run", study.file, "--replay", "6"})["vehicles"] == 4);
  CHECK_THAT(study.sweep(options).out, ContainsSubstring("misses the target") &&
                                           ContainsSubstring("is 3 vehicles, 2 fork and 1 cart"));
}

TEST_CASE("a target alone grows the classes in proportion, but for those that are set") {
  const MixStudy study;
  const nlohmann::json all = study.result({"--target", "fork.service_time_max <= 500"});
  CHECK(all["variants"][0]["settings"] ==
        nlohmann::json{{"fleet.classes.fork.count", 1}, {"fleet.classes.cart.count", 1}});
  CHECK(all["sizing"][0]["classes"] == nlohmann::json{{"fork", 2}, {"cart", 1}});
  const nlohmann::json forks =
      study.result({"--target", "makespan <= 500", "--set", "fleet.classes.cart.count=3"});
  CHECK(forks["sizing"][0]["classes"] == nlohmann::json{{"fork", 2}, {"cart", 3}});
  check_refusal(study.sweep({"--vary", "fleet.count=2..5"}),
                "--vary fleet.classes.fork.count=2..6");
}

TEST_CASE("a fleet that runs flat meets no target, however quick it is") {
  const MixStudy study;
  // The stop is a surprise, and empties the small battery while the vehicle stands.
  const nlohmann::json result = study.result(
      {"--set", "fleet.classes.cart.battery={driving: 10, standing: 360, charging: 900, start: 1}",
       "--set", "disturbances.events=[{at: 5, stop: v3, for: 1500}]", "--vary",
       "fleet.classes.cart.battery.capacity=100,1000", "--vary", "fleet.classes.fork.count=2",
       "--target", "makespan <= 100000"});
  CHECK(result["variants"][0]["standing"] == "ran flat");
  CHECK(result["sizing"][0]["fleet"].is_null());
  CHECK(result["sizing"][0]["limit"] == "batteries");
  CHECK(result["sizing"][1]["fleet"] == 3);
}

TEST_CASE("a class's name stays text in a study, and a change of its values is noticed") {
  const MixStudy study;
  const auto with_speed = [&](const std::string& speed) {
    return run_cli({"sweep", study.scratch.write("site.yaml", two_kinds_of_work), "-o", study.file,
                    "--set", R"(fleet.classes=[{name: fork}, {name: cart}, {name: '2" {0} a.b'}])",
                    "--vary", R"(fleet.classes.2" {0} a.b.speed=)" + speed});
  };
  REQUIRE(with_speed("1").status == 0);
  CHECK(sql_result(study.file, R"(SELECT "2"" {0} a.b.vehicles" FROM runs)") == "1.0\n");
  check_refusal(with_speed("3"), "what is varied");
}

}  // namespace anchorsim::test
