// Several loads, tours, demands that follow others, and machines, from the scenario to the log.
#include "cli/results.hpp"

namespace anchorsim::test {
namespace {

using nlohmann::json;
using Settings = std::vector<std::string>;

// A row of stations 10 m apart, with a parking place 2 m off each end.
constexpr std::string_view row_of_stations = R"(
layout:
  nodes:
    - {id: P, x: -2, y: 0, anchor: true}
    - {id: A, x: 0, y: 0}
    - {id: B, x: 10, y: 0}
    - {id: C, x: 20, y: 0}
    - {id: D, x: 30, y: 0}
    - {id: Q, x: 32, y: 0, anchor: true}
  edges: [{from: P, to: A}, {from: A, to: B}, {from: B, to: C}, {from: C, to: D}, {from: D, to: Q}]
fleet: {buffer: 1, start: [P]}
demands: {list: []}
)";

class RowPlant {
 public:
  RowPlant() { folder.write("site.yaml", row_of_stations); }

  Outcome command(Settings words, const Settings& settings) const {
    for (const std::string& setting : settings) words.insert(words.end(), {"--set", setting});
    return run_cli(words, folder.path());
  }
  /// The run is logged as run.db, and verified from there.
  json run(const Settings& settings) const {
    const Outcome outcome =
        command({"run", "site.yaml", "-o", "run.db", "--force", "--json"}, settings);
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    CHECK(command({"verify", "run.db"}, {}).status == 0);
    return json::parse(outcome.out);
  }
  std::string query(const std::string& sql) const { return sql_result(folder / "run.db", sql); }
  /// The verdict on the log, once this has been done to it.
  std::string verdict_after(const std::string& sql) const {
    query(sql);
    return command({"verify", "run.db"}, {}).out;
  }

  Scratch folder;
};

const std::string three_loads =
    "demands.list=[{pickup: A, dropoff: D}, {pickup: B, dropoff: C}, {pickup: B, dropoff: D}]";
const std::string press =
    "machines={Press: {in: B, out: C, time: 100, buffer_in: 2, buffer_out: 2}}";
const std::string deliveries =
    "SELECT group_concat(delivered, ' ') FROM (SELECT delivered FROM demands ORDER BY id)";

double number(const json& value) { return value.get<double>(); }

}  // namespace

TEST_CASE("a vehicle with room takes loads on its way, and verify finds one that is overfull") {
  const RowPlant site;
  site.run({three_loads, "fleet.capacity=3"});
  CHECK(site.query(deliveries) == "32.0 22.0 32.0\n");
  CHECK(site.query("SELECT sum(seconds) FROM delays") == "86.0\n");
  CHECK_THAT(site.verdict_after(
                 "UPDATE log_run SET settings = replace(settings, 'capacity: 3', 'capacity: 2')"),
             ContainsSubstring("capacity") && ContainsSubstring("has room for 2 loads"));
}

TEST_CASE("with room for several loads, a priority and a deadline still come first") {
  const RowPlant site;
  for (const char* urgent : {"priority: 1", "deadline: 70"}) {
    site.run({"fleet.capacity=3", "fleet.load_time=10", "fleet.unload_time=10",
              std::string("demands.list=[{pickup: A, dropoff: B}, {pickup: A, dropoff: B}, "
                          "{pickup: C, dropoff: D, ") +
                  urgent + "}]"});
    CHECK(std::stod(site.query("SELECT delivered FROM demands WHERE id = 'd3'")) <=
          (urgent[0] == 'p' ? 52 : 70));
  }
}

TEST_CASE("a station's handling times replace the vehicle's") {
  const RowPlant site;
  site.run({"demands.list=[{pickup: A, dropoff: B}]", "fleet.load_time=5", "fleet.unload_time=5",
            "layout.edits=[{set_node: {at: B, unload_time: 40}}]"});
  CHECK(site.query(deliveries) == "57.0\n");
}

TEST_CASE("a tour leaves on time with what is ready, and says what it left behind") {
  const RowPlant site;
  const json run = site.run(
      {"fleet.capacity=2", "fleet.tour={stops: [A, B, C], every: 100}",
       "demands.list=[{pickup: A, dropoff: B, release: 1}, {pickup: A, dropoff: C, release: 1},"
       "{pickup: A, dropoff: C, release: 2}, {pickup: C, dropoff: A, release: 3}, {pickup: C, "
       "dropoff: B}]"});
  CHECK(site.query("SELECT * FROM rounds") ==
        "v1|0.0|0.0|0|0|0\nv1|100.0|100.0|3|2|1\nv1|200.0|200.0|1|1|0\n");
  CHECK(site.query(deliveries) == "112.0 122.0 222.0 142.0\n");
  CHECK(run["left_behind"] == 1);
  CHECK(site.query("SELECT count(*) FROM delays WHERE cause = 'station'") == "0\n");
  CHECK_THAT(site.command({"explain", "run.db"}, {}).out, ContainsSubstring("The tour limits"));
  CHECK_THAT(run["warnings"].back(), ContainsSubstring("is not along a tour"));
}

TEST_CASE("a demand is released after the one that it follows, also from a table") {
  const RowPlant site;
  site.folder.write("orders.csv", "id,from,to,after,delay\nback,B,A,out,12\nout,A,B,,\n");
  site.folder.write("minutes.csv", "id,from,to,after,Delay (min)\nback,B,A,out,0.2\nout,A,B,,\n");
  for (const char* demands : {"demands={list: [{id: back, after: out, delay: 12, pickup: B, "
                              "dropoff: A}, {id: out, pickup: A, dropoff: B}]}",
                              "demands={file: orders.csv}", "demands={file: minutes.csv}"}) {
    site.run({demands});
    CHECK(site.query("SELECT id, release FROM demands") == "out|0.0\nback|24.0\n");
  }
  CHECK_THAT(site.verdict_after("UPDATE log_tie SET delay_ticks = 99000"),
             ContainsSubstring("before it is ready"));
}

TEST_CASE("a cycle is refused, and a demand that is cancelled or rejected takes its followers") {
  const RowPlant site;
  const std::string followers =
      "{id: b, after: a, pickup: B, dropoff: A}, {id: c, after: b, pickup: A, dropoff: B}]";
  check_refusal(
      site.command({"run", "site.yaml"},
                   {"demands.list=[{id: a, after: c, pickup: A, dropoff: B}, " + followers}),
      "cycle");
  check_refusal(site.command({"run", "site.yaml"}, {"demands.list=[" + followers}),
                "which is no demand's id");

  const std::string chain = "demands.list=[{id: a, pickup: D, dropoff: B}, " + followers;
  const json cancelled = site.run({chain, "disturbances.events=[{at: 3, cancel: a}]"});
  CHECK(cancelled["cancelled"] == 3);
  CHECK_THAT(cancelled["warnings"].back(), ContainsSubstring("2 followers are cancelled"));
  CHECK(site.run({chain, "layout.stations=[A, B]"})["rejected"] == 3);
  CHECK(site.query("SELECT rejected FROM demands WHERE id = 'c'") == "leader \"b\" is rejected\n");
}

TEST_CASE("flows come at fixed times, in batches, with a priority and a time to be due in") {
  const RowPlant site;
  site.run(
      {"demands={generate: {duration: 200, flows: [{from: A, to: B, every: 90, batch: 2, priority: "
       "1, due_in: 300}]}}"});
  CHECK(site.query("SELECT release, count(*), priority, deadline FROM demands GROUP BY release") ==
        "0.0|2|1.0|300.0\n90.0|2|1.0|390.0\n180.0|2|1.0|480.0\n");
}

TEST_CASE("a machine of 100 s that is kept fed makes 36 parts an hour, and Little's law holds") {
  const RowPlant site;
  const json run = site.run(
      {press,
       "demands={generate: {duration: 36000, flows: [{route: [A, Press, D], in_progress: 4}]}}"});
  CHECK(site.query("SELECT count(*) FROM jobs WHERE finished >= 3600 AND finished < 7200") ==
        "36\n");
  CHECK(run["machines"]["Press"]["share_working"] == 1);
  CHECK(number(run["lead_time_mean"]) == Approx(400).epsilon(0.01));
  CHECK(number(run["work_in_progress"]) == Approx(4).epsilon(0.01));
  CHECK(number(run["work_in_progress"]) ==
        Approx(number(run["job_throughput"]) / 3600 * number(run["lead_time_mean"])));
  const json limit = json_result({"explain", "run.db"}, site.folder.path())["limit"];
  CHECK(limit["kind"] == "machine");
  CHECK(limit["place"] == "Press");
}

TEST_CASE("parts that come at random wait for one machine as M/D/1 says") {
  const RowPlant site;
  // At 60% load, the mean wait is 0.6 / (2 * 0.4) of the machine's time. The moves take 0.03 s.
  const json run =
      site.run({"machines={M: {in: B, out: C, time: 100}}", "fleet.speed=1000",
                "demands={generate: {count: 6000, flows: [{route: [A, M, D], per_hour: 21.6}]}}"});
  CHECK(number(run["lead_time_mean"]) - 100 == Approx(75).epsilon(0.1));
  CHECK(number(run["machines"]["M"]["share_starved"]) ==
        Approx(1 - number(run["job_throughput"]) / 36).margin(0.001));
}

TEST_CASE(
    "two routes that pass two machines in opposite orders, with buffers of one, run to the end") {
  const RowPlant site;
  const json run =
      site.run({"machines={X: {at: B, time: 50, buffer_in: 1, buffer_out: 1}, Y: {at: C, time: 70, "
                "buffer_in: 1, buffer_out: 1}}",
                "demands={generate: {count: 60, flows: [{route: [A, X, Y, D], every: 1}, {route: "
                "[D, Y, X, A], every: 1}]}}"});
  CHECK(run["jobs"] == 60);
  CHECK(site.query("SELECT id, parts FROM machines") == "X|60\nY|60\n");
}

TEST_CASE("verify finds an overfull buffer, and a part that leaves before it is ready") {
  const RowPlant site;
  const Settings jobs{
      press, "demands={generate: {count: 6, flows: [{route: [A, Press, D], in_progress: 6}]}}"};
  site.run(jobs);
  CHECK_THAT(site.verdict_after(
                 "UPDATE log_run SET settings = replace(settings, 'buffer_in: 2', 'buffer_in: 1')"),
             ContainsSubstring("buffer_full"));
  site.run(jobs);
  CHECK_THAT(site.verdict_after(
                 "UPDATE log_operation SET cleared_tick = cleared_tick + 90000 WHERE id = 5"),
             ContainsSubstring("before it is ready"));
}

TEST_CASE("a machine that keeps the vehicle is a stop within one demand") {
  const RowPlant site;
  const json run = site.run({"machines={Pick: {at: C, time: 12, keeps_vehicle: true}}",
                             "demands.list=[{route: [A, Pick, origin]}]"});
  CHECK(site.query("SELECT id, pickup, dropoff, delivered, job FROM demands") ==
        "d1.2|A|A|54.0|d1\n");
  CHECK(site.query("SELECT start, end FROM stands WHERE reason = 'machine'") == "22.0|34.0\n");
  CHECK(run["machines"]["Pick"]["parts"] == 1);
}

TEST_CASE("like machines share a step, however they are named") {
  const RowPlant site;
  const std::string step = GENERATE("M*", "[M1, M2]", "Mills");
  site.run({"machines={M1: {at: B, time: 200}, M2: {at: C, time: 200}}",
            "layout.groups={Mills: [M1, M2]}",
            "demands={generate: {count: 8, flows: [{route: [A, " + step + ", D], every: 100}]}}"});
  CHECK(site.query("SELECT parts FROM machines") == "4\n4\n");
}

TEST_CASE("mistakes in machines and routes are refused") {
  const RowPlant site;
  const auto [setting, cause] = GENERATE(table<std::string, std::string>(
      {{"demands.list=[{route: [A, Pres, D]}]", "the machines are"},
       {"demands.list=[{route: [Press, D]}]", "begins and ends at stations"},
       {"demands.list=[{id: a, route: [A, D]}, {id: a.1, pickup: A, dropoff: B}]", "another id"},
       {"machines.Press.buffer_in=0", "must be a whole number from 1"},
       {"machines.Press.keeps_vehicle=true", "has one station"},
       {"demands={generate: {count: 1, flows: [{from: A, to: B, in_progress: 2}]}}",
        "needs a \"route\""}}));
  check_refusal(site.command({"run", "site.yaml"}, {press, setting}), cause);
}

TEST_CASE("a machine that no route uses is not the most starved, and a job is not a demand") {
  const RowPlant site;
  const json run = site.run(
      {press, "machines.Spare={at: D, time: 5}", "demands.list=[{id: a, route: [A, Press, D]}]"});
  CHECK(run["starved_max"] == 0);
  check_refusal(site.command({"explain", "run.db", "a"}, {}), R"(moves, such as "a.1")");
}

TEST_CASE("a study finds the speed at which no machine is starved") {
  const RowPlant site;
  const Outcome study = site.command(
      {"sweep", "site.yaml", "--vary", "fleet.speed=0.2,2", "--replications", "1", "-o", "study.db",
       "--json"},
      {press, "demands={generate: {count: 10, flows: [{route: [A, Press, D], in_progress: 4}]}}"});
  INFO(study.err);
  REQUIRE(study.status == 0);
  const json variants = json::parse(study.out)["variants"];
  CHECK(variants[0]["metrics"]["Press.share_starved"]["mean"] > 0.3);
  CHECK(variants[1]["metrics"]["Press.share_starved"]["mean"] == 0);
}

}  // namespace anchorsim::test
