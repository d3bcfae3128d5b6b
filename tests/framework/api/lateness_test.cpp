#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "anchorsim/framework/api/verify.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim::test {
namespace {

//          N
//          |
//   W ---- X ---- E
//          |
//          S
constexpr std::string_view crossroads = R"(
layout:
  nodes:
    - {id: W, x: -10, y: 0}
    - {id: X, x: 0, y: 0}
    - {id: E, x: 10, y: 0, station: true}
    - {id: S, x: 0, y: -10}
    - {id: N, x: 0, y: 10}
  edges: [{from: W, to: X}, {from: X, to: E}, {from: S, to: X}, {from: X, to: N}]
fleet: {count: 2, buffer: 1, speed: 1}
)";

/// v1 is at X at 10 s, and v2 at 15 s.
constexpr std::string_view crossing = "v1,0,-10,0\nv1,20,10,0\nv2,5,0,-10\nv2,25,0,10\n";
/// v2 follows v1 at exactly the buffer.
constexpr std::string_view convoy = "v1,0,-9,0\nv1,19,10,0\nv2,0,-10,0\nv2,19,9,0\n";

struct LateTable : api::Observer {
  void warn(const Message& message) override { warnings.push_back(message.unspelled()); }
  void note(const Message&) override {}
  void progress(std::string_view, std::size_t, std::size_t) override {}
  bool interrupted() override { return false; }

  nlohmann::json verify(std::string_view rows, std::vector<std::string> settings) {
    const api::VerifyRequest request{
        .file = scratch.write("plan.csv", "vehicle,time,x,y\n" + std::string(rows)),
        .scenario = scratch.write("site.yaml", site),
        .settings = std::move(settings),
        .replications = replications};
    return nlohmann::json::parse(api::to_json(api::verify(request, *this)));
  }

  /// How late each vehicle ends at worst.
  std::vector<double> late(std::string_view rows, std::vector<std::string> settings) {
    const nlohmann::json vehicles = verify(rows, std::move(settings))["lateness"]["vehicles"];
    std::vector<double> seconds;
    for (const auto& vehicle : vehicles) seconds.push_back(vehicle["worst"]);
    return seconds;
  }

  Scratch scratch;
  std::string_view site = crossroads;
  std::optional<std::size_t> replications;
  std::vector<std::string> warnings;
};

std::string stop_of(std::string_view vehicle, double at, double seconds) {
  return fmt::format("disturbances.events.0={{at: {}, stop: {}, for: {}}}", at, vehicle, seconds);
}

using Seconds = std::vector<double>;

}  // namespace

TEST_CASE("with no delays a timetable ends on time, even at exactly the buffer") {
  LateTable table;
  CHECK_FALSE(table.verify(convoy, {}).contains("lateness"));
  table.replications = 2;
  const nlohmann::json result = table.verify(convoy, {});
  CHECK(result["ok"] == true);
  CHECK(result["jam"].is_null());
  CHECK(result["lateness"]["planned_end"] == 19);
  CHECK(result["lateness"]["worst"] == 0);
}

TEST_CASE("a stop holds the vehicle behind, and not the one ahead") {
  LateTable table;
  CHECK(table.late(convoy, {stop_of("v1", 4, 30)}) == Seconds{30, 30});
  CHECK(table.late(convoy, {stop_of("v2", 4, 30)}) == Seconds{0, 30});
}

TEST_CASE("the second vehicle at a crossing waits for the first, less the time it had in hand") {
  LateTable table;
  // They are a buffer apart if they pass X 1.414 s apart, which leaves 3.586 s.
  CHECK(table.late(crossing, {stop_of("v1", 2, 3)}) == Seconds{3, 0});
  const nlohmann::json late = table.verify(crossing, {stop_of("v1", 2, 30)})["lateness"];
  CHECK(late["mean"] == 26.414);
  CHECK(late["vehicle"] == "v2");
  CHECK(table.late(crossing, {stop_of("v1", 12, 30)}) == Seconds{30, 0});
}

TEST_CASE("a late vehicle keeps its turn in a zone") {
  LateTable table;
  const std::string later = "v1,0,-10,0\nv1,20,10,0\nv2,25,0,-10\nv2,45,0,10\n";
  CHECK(table.late(later, {stop_of("v1", 2, 30)}) == Seconds{30, 6.414});
  // v2 may not reach X until v1 has left the lane to E, at 50 s.
  CHECK(table.late(later, {stop_of("v1", 2, 30),
                           "layout.zones=[{name: Z, nodes: [X], edges: [{from: X, to: E}]}]"}) ==
        Seconds{30, 15});
}

TEST_CASE("a late vehicle cuts a wait short, but not its handling or its turn") {
  LateTable table;
  const std::string rows = "v1,0,0,0\nv1,10,10,0\nv1,30,10,0\nv1,40,0,0\n";
  const std::string stop = stop_of("v1", 2, 25);
  CHECK(table.late(rows, {stop}) == Seconds{5});
  CHECK(table.late(rows, {stop, "fleet.load_time=8"}) == Seconds{13});
  CHECK(table.late(rows, {stop, "fleet.load_time=8", "fleet.turn_speed=90"}) == Seconds{15});
  CHECK(table.late(rows, {stop_of("v1", 12, 20)}) == Seconds{2});
}

TEST_CASE("a vehicle that is late for a lane waits for it to open") {
  LateTable table;
  const std::string rows = "v1,0,-10,0\nv1,20,10,0\n";
  const std::string closure = "{at: 12, close_lane: {from: E, to: X}, for: 50}";
  CHECK(table.late(rows, {"disturbances.events.0=" + closure}) == Seconds{0});
  CHECK(table.late(rows, {stop_of("v1", 2, 5), "disturbances.events.1=" + closure}) == Seconds{52});
}

TEST_CASE("random stops and handling make a timetable as late as their closed forms say") {
  LateTable table;
  table.replications = 2000;
  const std::string rows = "v1,0,0,0\nv1,10,10,0\nv1,20,10,0\n";
  // Stops come once a second, and those of the last half second come too late.
  const nlohmann::json stops =
      table.verify("v1,0,0,0\nv1,10,10,0\n", {"disturbances.stops=[{per_hour: 3600, mean: 2}]"});
  CHECK(stops["lateness"]["mean"].get<double>() == Approx(19).margin(0.6));
  // The mean excess of a lognormal over its mean of 10 s, with a deviation of 3 s.
  const nlohmann::json handling =
      table.verify(rows, {"disturbances.handling=0.3", "fleet.unload_time=10"});
  CHECK(handling["lateness"]["mean"].get<double>() == Approx(1.167).margin(0.15));
}

TEST_CASE("two vehicles that swap ends of a lane jam") {
  LateTable table;
  const nlohmann::json result =
      table.verify("v1,0,-10,0\nv1,20,10,0\nv2,0,10,0\nv2,20,-10,0\n", {stop_of("v1", 2, 5)});
  CHECK(result["lateness"].is_null());
  CHECK(result["jam"]["message"] ==
        "at 9.5 s near (0, 0), vehicle v1 waits for v2, which waits for v1");
}

TEST_CASE("four vehicles that go round a block with no room to spare can jam") {
  LateTable table;
  table.site = "layout: {map: \"..\\n..\"}\nfleet: {count: 4, buffer: 0.707, speed: 1}";
  table.replications = 1;
  const std::string rows =
      "a,0,0,0\na,1,1,0\nb,0,1,0\nb,1,1,1\nc,0,1,1\nc,1,0,1\nd,0,0,1\nd,1,0,0\n";
  const nlohmann::json result = table.verify(rows, {});
  CHECK(result["violations"].empty());
  CHECK(result["ok"] == false);
  CHECK(result["jam"]["vehicles"] == nlohmann::json{"a", "b", "c", "d"});
  CHECK(result["jam"]["time"].get<double>() == Approx(0.5).margin(0.001));
  CHECK(table.verify(rows, {"fleet.buffer=0.7"})["ok"] == true);
}

TEST_CASE("a stop of a vehicle that the timetable lacks is told, and bad replications refused") {
  LateTable table;
  CHECK(table.late("red,0,-10,0\nred,20,10,0\n", {stop_of("v1", 2, 5)}) == Seconds{0});
  CHECK(table.warnings.back() == "the timetable has no vehicle v1, so its stops are left out");
  table.replications = GENERATE(0, 10'001);
  CHECK_THROWS_AS(table.verify(convoy, {}), InputError);
}

TEST_CASE_METHOD(LateTable, "events are placed among a table's own dates and vehicles") {
  const std::string_view dated =
      "red,2024-03-01 08:00:00,-10,0\nred,2024-03-01 08:00:08,-10,0\nred,2024-03-01 "
      "08:00:28,10,0\n";
  const std::string at = GENERATE("'08:00:05'", "'2024-03-01 08:00:05'", "5");
  CHECK(late(dated, {"disturbances.events=[{at: " + at + ", stop: Red, for: 30}]"}) ==
        std::vector{27.0});
  const auto closed = verify(
      dated, {"disturbances.events=[{at: " + at + ", close_lane: {from: X, to: E}, for: 60}]"});
  CHECK(closed["violations"].at(0)["kind"] == "closure");
}

}  // namespace anchorsim::test
