#include <fmt/core.h>

#include "cli/results.hpp"

namespace anchorsim::test {
namespace {

struct ExplainedSite {
  /// What limits the site with these changes.
  nlohmann::json limit(const std::vector<std::string>& settings) const {
    std::vector<std::string> words{"run", site, "-o", run, "--force"};
    for (const std::string& setting : settings) words.insert(words.end(), {"--set", setting});
    json_result(words);
    return json_result({"explain", run})["limit"];
  }

  Scratch scratch;
  std::string run = scratch / "run.db";
  std::string site = scratch.write("site.yaml", R"(
layout:
  warehouse: {aisles: 4, bays: 4, docks: 3, parking: 12, chargers: 1}
  groups: {Out: [Dock-1, Dock-2]}
fleet: {count: 6, buffer: 2, speed: 1.5, load_time: 10, unload_time: 10}
demands: {generate: {duration: 3600, flows: [{from: Rack*, to: Out, per_hour: 100}]}}
)");
};

}  // namespace

TEST_CASE_METHOD(ExplainedSite, "explain names what limits a site") {
  using Case = std::tuple<std::vector<std::string>, std::string, std::string>;
  const auto [settings, kind, words] = GENERATE(
      Case{{}, "none", "Nothing limits"},
      Case{{"fleet.count=1"}, "vehicles", "More vehicles would help"},
      Case{{"fleet.unload_time=60", "demands.generate.flows.0.to=Dock-3"}, "station", "\"Dock-3\""},
      Case{{"fleet.unload_time=70"}, "station", "the group \"Out\""},
      Case{{"fleet.battery={capacity: 100, driving: 900, standing: 10, charging: 600}"},
           "charging",
           "more chargers"},
      Case{{"demands.generate.flows.0.to=Dock-3",
            "disturbances.events=[{at: 600, close_lane: {from: Dock-3, to: Apron-6}, for: 1500}]"},
           "traffic",
           "A closed lane"});
  const nlohmann::json found = limit(settings);
  CHECK(found["kind"] == kind);
  CHECK_THAT(found["message"], ContainsSubstring(words));
}

TEST_CASE_METHOD(ExplainedSite, "explain names the vehicle or the class that work waits for") {
  const auto twenty = [](const std::string& key) {
    std::string list = "demands={generate: null, list: [";
    for (int i = 0; i < 20; ++i) list += "{pickup: Rack-1-1, dropoff: Rack-4-2, " + key + "}, ";
    return list + "]}";
  };
  CHECK_THAT(limit({twenty("vehicle: v2")})["message"],
             ContainsSubstring("Pinned work limits the site, most of all that of v2"));
  CHECK_THAT(limit({twenty("class: fork"), "fleet.count=null",
                    "fleet.classes=[{name: cart, count: 3}, {name: fork, count: 1}]"})["message"],
             ContainsSubstring("More vehicles of the class \"fork\""));
}

TEST_CASE_METHOD(ExplainedSite, "the views of holds and delays add up to the run's figures") {
  limit({"disturbances.stops=[{per_hour: 20, mean: 30}]", "fleet.acceleration=0.5"});
  CHECK(sql_result(run,
                   "SELECT count(*) FROM demands WHERE abs(delivered - release - (SELECT "
                   "sum(seconds) FROM delays WHERE demand = id)) < 1e-6") ==
        sql_result(run, "SELECT count(*) FROM demands"));
  CHECK(std::stod(sql_result(run, "SELECT sum(end - start) FROM holds")) ==
        Approx(std::stod(
            sql_result(run, "SELECT sum(end - start) FROM stands WHERE reason = 'traffic'"))));
  const nlohmann::json one = json_result({"explain", run, "d7"});
  REQUIRE(one["demands"].size() == 1);
  CHECK(one["demands"][0]["service_time"].get<double>() ==
        Approx(
            std::stod(sql_result(run, "SELECT delivered - release FROM demands WHERE id = 'd7'"))));
  check_refusal(run_cli({"explain", run, "d7000"}), "demand \"d7000\" is not in this run");
  check_refusal(run_cli({"explain", run, "--buffer", "1"}), "holds its own scenario");
}

TEST_CASE("an idle wait that is planted in a timetable is found to a second") {
  const Scratch scratch;
  // b waits until a has crossed, and could leave from 9.83 s on. c waits for nothing at all.
  const std::string file = scratch.write("plan.csv",
                                         "vehicle,time,x,y\n"
                                         "a,0,-10,0\na,20,10,0\n"
                                         "b,0,0,-12\nb,9,0,-3\nb,55.5,0,-3\nb,68.5,0,10\n"
                                         "c,0,20,20\nc,10,30,20\nc,33,30,20\nc,43,40,20\n");
  const nlohmann::json holds = json_result({"explain", file, "--buffer", "2"})["holds"];
  REQUIRE(holds.size() == 3);
  CHECK(holds[0]["cause"] == "unexplained");
  CHECK(holds[0]["start"].get<double>() == Approx(9.83).margin(1));
  CHECK(holds[0]["end"] == 55.5);
  CHECK(holds[1] == nlohmann::json{{"vehicle", "c"},
                                   {"start", 10},
                                   {"end", 33},
                                   {"cause", "unexplained"},
                                   {"blocker", nullptr}});
  CHECK(holds[2]["blocker"] == "a");
}

TEST_CASE("a run of each format is explained, and exports its delays") {
  const Scratch scratch;
  const std::string file = source_path(fmt::format(
      "tests/fixtures/runs/format-{}.db", GENERATE("1", "2", "2-mixed", "2-disturbed", "3")));
  const nlohmann::json slowest = json_result({"explain", file})["demands"].at(0);
  double sum = 0;
  for (const nlohmann::json& seconds : slowest["causes"]) sum += seconds.get<double>();
  CHECK(sum == Approx(slowest["service_time"].get<double>()));
  json_result({"export", file, "--delays", scratch / "delays.csv"});
  CHECK_THAT(contents_of(scratch / "delays.csv"),
             ContainsSubstring(slowest["id"].get<std::string>() + ",carrying,"));
  CHECK(json_result({"verify", file})["ok"] == true);
}

TEST_CASE("little of the time in the bundled scenarios is unexplained") {
  const std::string name = GENERATE("warehouse", "site");
  CHECK(json_result({"run", source_path("scenarios/" + name + ".yaml"), "--set",
                     "demands.generate.duration=7200"})["share_unexplained"] < 0.01);
}

}  // namespace anchorsim::test
