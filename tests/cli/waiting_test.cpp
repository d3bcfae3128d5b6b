// Runs in which a fleet could wait or drive for nothing, each with its right result.
#include <fmt/core.h>

#include <sstream>

#include "cli/results.hpp"

namespace anchorsim::test {
namespace {

/// `nodes` is a list of "NAME X Y". Names that begin with P are anchors, and with C chargers.
/// `lanes` is a list of "NAME NAME".
std::string site_of(const std::string& nodes, const std::string& lanes) {
  std::string text = "layout:\n  nodes:\n";
  std::istringstream words(nodes);
  for (std::string id, x, y; words >> id >> x >> y;) {
    text += fmt::format("    - {{id: {}, x: {}, y: {}, anchor: {}, charger: {}}}\n", id, x, y,
                        id[0] == 'P' || id[0] == 'C', id[0] == 'C');
  }
  text += "  edges:\n";
  words = std::istringstream(lanes);
  for (std::string from, to; words >> from >> to;)
    text += fmt::format("    - {{from: {}, to: {}}}\n", from, to);
  return text;
}

struct WaitingRun {
  /// The program exits with 0 only if the run is verified.
  nlohmann::json run(const std::string& text, const std::string& setting = "seed=1") const {
    return json_result({"run", scratch.write("site.yaml", text), "--set", setting, "-o",
                        scratch / "run.db", "--force"});
  }
  double number(const std::string& query) const {
    return std::stod(sql_result(scratch / "run.db", query));
  }
  double delivered(const std::string& id) const {
    return number("SELECT delivered FROM demands WHERE id = '" + id + "'");
  }

  Scratch scratch;
};

std::string any_rule() {
  return std::string("planner.assignment=") +
         GENERATE("matching", "nearest", "longest-idle", "least-used", "earliest-finish");
}

const std::string forklifts = R"(
layout: {warehouse: {aisles: 4, bays: 4, docks: 4, parking: 12, chargers: 3}}
fleet:
  buffer: 2.5
  speed: 1.5
  load_time: 15
  unload_time: 15
  battery: {capacity: 7200, driving: 800, standing: 150, charging: 1500}
)";

}  // namespace

TEST_CASE_METHOD(WaitingRun, "no vehicle keeps a queue of unpinned work while others are free") {
  std::string demands = "demands:\n  list:\n";
  for (int i = 0; i < 90; ++i) {
    demands += fmt::format(
        "    - {{release: {}, pickup: Rack-{}-{}, dropoff: Rack-{}-{}, priority: {}{}}}\n", 10 * i,
        1 + i % 6, 1 + i * 7 % 16, 1 + i * 5 % 6, 1 + (i * 3 + 1) % 16, i % 3 == 1 ? 1 : 0,
        i > 20 && i % 6 == 0 ? ", vehicle: v3" : "");
  }
  run("layout: {warehouse: {}}\nfleet: {count: 3, buffer: 1, load_time: 15, unload_time: 15}\n" +
          demands,
      any_rule());
  // A trip takes about 80 s.
  CHECK(number("SELECT max(t) - min(t) FROM (SELECT max(delivered) t FROM demands GROUP BY "
               "vehicle)") < 150);
}

TEST_CASE_METHOD(WaitingRun, "a load goes to another dock of its group if one has a breakdown") {
  run(site_of("P1 0 -3 P2 -10 0 P3 30 -20 W 0 0 J 30 0 D1 35 0 D2 30 10",
              "P1 W P2 W W J J D1 J D2 J P3") +
          R"(  groups: {Docks: [D1, D2]}
fleet: {buffer: 1, start: [P1, P2], unload_time: 10}
demands:
  list:
    - {pickup: W, dropoff: D1, vehicle: v1}
    - {pickup: W, dropoff: Docks, vehicle: v2, release: 20}
disturbances: {events: [{at: 40, stop: v1, for: 2000}]}
)",
      any_rule());
  CHECK(number("SELECT dropoff = 'D2' FROM demands WHERE id = 'd2'") == 1);
  CHECK(delivered("d2") < 140);
  CHECK(json_result({"explain", scratch / "run.db"})["limit"]["place"] == "D1");
}

TEST_CASE_METHOD(WaitingRun, "a vehicle whose demand is cancelled parks at the nearest place") {
  const nlohmann::json result =
      run(site_of("P1 0 3 F 0 0 B 200 0 A 220 0 P2 200 5", "P1 F F B B A B P2") + R"(
fleet: {buffer: 1, start: [P1]}
demands: {list: [{pickup: A, dropoff: B}]}
disturbances: {events: [{at: 10, cancel: d1}]}
)",
          any_rule());
  CHECK(result["distance"] <= 28);
}

TEST_CASE_METHOD(WaitingRun, "work behind a closed lane does not hold up other work") {
  run(site_of("P 0 -3 W 0 0 A 10 0 B 20 0 E 0 10 F 0 20", "P W W A A B W E E F") + R"(
fleet: {buffer: 1}
demands: {list: [{pickup: A, dropoff: B, release: 1}, {pickup: E, dropoff: F, release: 2}]}
disturbances: {events: [{at: 0, close_lane: {from: W, to: A}, for: 2000}]}
)",
      any_rule());
  CHECK(delivered("d2") == 25);
  CHECK(delivered("d1") <= 2023);
  CHECK(number("SELECT seconds FROM delays WHERE demand = 'd1' AND cause = 'closure'") > 1950);
}

TEST_CASE_METHOD(WaitingRun, "a vehicle does not wait for a charger behind a closed lane") {
  const nlohmann::json result =
      run(site_of("C1 0 3 C2 30 3 A 0 0 M 10 0 B 30 0 P 10 3", "C1 A A M M B B C2 M P") + R"(
fleet: {buffer: 1, start: [P], battery: {capacity: 100, driving: 360, standing: 100, charging: 360, start: 0.15}}
demands: {list: [{pickup: M, dropoff: A, release: 1}]}
disturbances: {events: [{at: 0, close_lane: {from: A, to: C1}, for: 3000}]}
)",
          std::string("planner.charging=") + GENERATE("opportunity", "threshold"));
  CHECK(result["ran_flat"] == 0);
  CHECK(delivered("d1") <= 835);
}

TEST_CASE_METHOD(WaitingRun, "a closed dock does not take the fleet from the other flows") {
  const std::string site = R"(
layout: {warehouse: {aisles: 6}}
fleet: {count: 8, buffer: 2, speed: 1.5, load_time: 10, unload_time: 10}
demands:
  generate:
    duration: 3000
    flows: [{from: Dock-1, to: Rack*, per_hour: 30}, {from: Rack*, to: Dock-4, per_hour: 70}]
)";
  const std::string others =
      "SELECT avg(delivered - release) FROM demands WHERE pickup != 'Dock-1' AND release BETWEEN "
      "600 AND 2400";
  const std::string rule = any_rule();
  run(site, rule);
  const double when_open = number(others);
  run(site +
          "disturbances: {events: [{at: 600, close_lane: {from: Apron-2, to: Dock-1}, for: 1800}]}",
      rule);
  CHECK(number(others) < 1.1 * when_open);
  CHECK_THAT(run_cli({"explain", scratch / "run.db"}).out,
             ContainsSubstring("A closed lane limits"));
}

TEST_CASE_METHOD(WaitingRun, "a vehicle that a closure cuts off goes home another way") {
  run(site_of("P1 0 -3 P2 0 13 W 0 0 M 30 0 E 60 0 NW 0 10 NE 60 10",
              "P1 W P2 NW W M M E W NW NW NE NE E") +
      R"(
fleet: {buffer: 1, start: [P1, P2]}
demands:
  list: [{pickup: W, dropoff: E, vehicle: v1}, {pickup: NW, dropoff: E, vehicle: v2, release: 300}]
disturbances: {events: [{at: 40, close_lane: {from: M, to: E}, for: 3000}]}
)");
  CHECK(delivered("d2") == 373);
}

TEST_CASE_METHOD(WaitingRun, "a shift that starts at 08:00 uses no more energy than one at 0") {
  const std::string site = forklifts + "demands: {list: [{pickup: Dock-1, dropoff: Rack-1-1}]}";
  const double at_once = run(site)["energy"];
  CHECK(run(site, "demands.list.0.release=28800")["energy"].get<double>() == Approx(at_once));
  CHECK(at_once < 20);
}

TEST_CASE_METHOD(WaitingRun, "a far charger does not make a vehicle charge for a short trip") {
  run(site_of("C1 0 3 A 0 0 B 20 0 F 500 0 C2 500 3", "C1 A A B B F F C2") + R"(
fleet: {buffer: 1, start: [C1], battery: {capacity: 100, driving: 360, charging: 360, start: 0.5}}
demands: {list: [{pickup: A, dropoff: B}]}
)",
      any_rule());
  CHECK(delivered("d1") == 23);
}

TEST_CASE_METHOD(WaitingRun, "a vehicle keeps the charge to turn round at its stations") {
  const nlohmann::json result = run(site_of("C 0 0 A 10 0 B -10 0", "C A C B") + R"(
fleet: {buffer: 1, turn_speed: 10, battery: {capacity: 10, driving: 360, charging: 3600, start: 0.6}}
demands: {list: [{pickup: A, dropoff: B}]}
)");
  CHECK(result["ran_flat"] == 0);
}

TEST_CASE_METHOD(WaitingRun, "a vehicle goes on as soon as the stop in front of it ends") {
  const nlohmann::json result = run(R"(
layout: {warehouse: {aisles: 4, bays: 6, docks: 2, parking: 6, one_way: true}}
fleet: {count: 2, buffer: 2, speed: 1.5, load_time: 15, unload_time: 15, acceleration: 0.5, turn_speed: 45, reverse: true}
demands:
  list:
    - {release: 34, pickup: Rack-1-1, dropoff: Rack-1-7}
    - {release: 45, pickup: Rack-2-2, dropoff: Rack-2-5}
    - {release: 83, pickup: Rack-3-3, dropoff: Rack-1-4}
disturbances: {events: [{at: 150, stop: v1, for: 640}]}
)");
  CHECK(result["service_time_max"] <= 842);
  CHECK(result["unexplained_max"] < 10);
}

TEST_CASE_METHOD(WaitingRun, "a vehicle that only tops up is not in use") {
  const nlohmann::json result =
      run(forklifts + "  count: 3\ndemands: {generate: {duration: 7200, per_hour: 4}}",
          "fleet.battery.start=0.5");
  CHECK(result["share_charging"] > 0.4);
  CHECK(result["utilisation"] < 0.05);
}

TEST_CASE_METHOD(WaitingRun, "a fleet that lives off its first charge meets no target") {
  const nlohmann::json study = json_result(
      {"sweep",
       scratch.write("site.yaml",
                     forklifts + "demands: {generate: {duration: 14400, per_hour: 75}}"),
       "--vary", "fleet.count=2..4", "--replications", "3", "--target", "service_time_p95 <= 600",
       "-o", scratch / "study.db"});
  CHECK(study["variants"][0]["meets_target"] == false);
  CHECK(study["variants"][0]["metrics"]["charge_shortfall"]["mean"] > 0.02);
  CHECK(study["sizing"][0]["fleet"] == 3);
}

TEST_CASE_METHOD(WaitingRun, "a study that finds no fleet names the station that is the limit") {
  const nlohmann::json study = json_result({"sweep", scratch.write("site.yaml", R"(
layout: {warehouse: {aisles: 4, bays: 4, docks: 2, parking: 12}}
fleet: {buffer: 2, speed: 1.5, load_time: 5, unload_time: 40}
demands: {generate: {duration: 1800, flows: [{from: Rack*, to: Dock-1, per_hour: 120}]}}
study: {vary: {fleet.count: [2, 6, 12]}, replications: 3, target: service_time_p95 <= 200}
)"),
                                            "-o", scratch / "study.db"});
  CHECK(study["sizing"][0]["limit"] == "station");
  CHECK(study["sizing"][0]["place"] == "Dock-1");
}

TEST_CASE_METHOD(WaitingRun, "a vehicle with a queue of pinned work still charges when it is low") {
  std::string demands = "demands:\n  list:\n";
  for (int i = 0; i < 120; ++i)
    demands +=
        fmt::format("    - {{pickup: Dock-1, dropoff: Rack-2-1, vehicle: v{}}}\n", 1 + i % 2);
  run(R"(
layout: {warehouse: {aisles: 2, bays: 2, parking: 4, chargers: 1}}
fleet:
  count: 2
  buffer: 1
  load_time: 60
  unload_time: 60
  battery: {capacity: 1200, driving: 300, standing: 60, charging: 1500, start: 0.25}
)" + demands);
  CHECK(number("SELECT min(charge) FROM charges") >= 0.15);
}

TEST_CASE_METHOD(WaitingRun,
                 "a vehicle that has charge enough leaves its charger for urgent work") {
  run(site_of("C 0 3 A 0 0 B 20 0", "C A A B") + R"(
fleet: {buffer: 1, start: [C], battery: {capacity: 100, driving: 360, charging: 360, start: 0.1}}
demands: {list: [{pickup: A, dropoff: B, release: 500, priority: 9, deadline: 600}]}
)",
      std::string("planner.charging=") + GENERATE("opportunity", "threshold"));
  CHECK(delivered("d1") == Approx(523).margin(0.01));
}

TEST_CASE_METHOD(WaitingRun, "a fleet that starts full does not all go to charge at once") {
  const nlohmann::json result =
      run(forklifts + "  count: 3\ndemands: {generate: {duration: 86400, per_hour: 60}}",
          "fleet.battery.start=1");
  CHECK(result["service_time_p95"] < 200);
}

}  // namespace anchorsim::test
