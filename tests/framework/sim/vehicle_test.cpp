#include "anchorsim/framework/sim/timed_vehicle.hpp"

#include "anchorsim/framework/sim/decision_times.hpp"
#include "support/catch.hpp"

namespace anchorsim::sim {
namespace {

Time second(int seconds) { return Time::from_seconds(seconds); }

Waypoint on_node(int seconds, double x, double y) { return {second(seconds), x, y, {}, NodeId{}}; }

Waypoint on_lane(int seconds, double x, double y) { return {second(seconds), x, y}; }

std::vector<double> times_of(const TimePath& path) {
  std::vector<double> times;
  for (const Waypoint& waypoint : path) times.push_back(waypoint.time.seconds());
  return times;
}

Waypoint ending(Event event, Waypoint waypoint) {
  waypoint.event = event;
  return waypoint;
}

/// Each waypoint's second, followed by `h` if it ends a hold and by `t` if it ends a turn.
std::string doings_of(const TimePath& path) {
  std::string text;
  for (const Waypoint& waypoint : path) {
    text += std::to_string(waypoint.time.ticks() / 1000);
    text += waypoint.doing == Doing::held ? "h " : waypoint.doing == Doing::turning ? "t " : " ";
  }
  return text;
}

}  // namespace

TEST_CASE("a vehicle wakes once for each straight run, and reports every node that it passed") {
  TimedVehicle vehicle;
  TimePath log;
  vehicle.take_order({.waypoints = {on_node(0, 0, 0), on_node(1, 1, 0), on_node(3, 2, 0),
                                    on_node(4, 2, 1), on_node(5, 2, 2)}},
                     Time(), log);
  vehicle.drive(Time(), log);
  REQUIRE(vehicle.next_report() == second(3));
  vehicle.drive(second(3), log);
  CHECK(times_of(log) == std::vector<double>{0, 1, 3});
  REQUIRE(vehicle.next_report() == second(5));
  vehicle.drive(second(5), log);
  CHECK_FALSE(vehicle.next_report());
  CHECK(log.size() == 5);
}

TEST_CASE("an order cuts a run short, but cannot change the past") {
  TimedVehicle vehicle;
  TimePath log;
  vehicle.take_order(
      {.waypoints = {on_node(0, 0, 0), on_node(2, 2, 0), on_node(4, 4, 0), on_node(6, 6, 0)}},
      Time(), log);
  vehicle.drive(Time(), log);
  CHECK_THROWS_AS(vehicle.take_order({.keep = 0}, second(3), log), std::logic_error);
  CHECK_THROWS_AS(vehicle.take_order({.keep = 1}, second(3), log), std::logic_error);
  CHECK_THROWS_AS(vehicle.take_order({.keep = 5}, second(3), log), std::logic_error);

  vehicle.take_order({.keep = 3, .waypoints = {on_node(9, 4, 5)}}, second(3), log);
  vehicle.drive(second(3), log);
  CHECK(vehicle.next_report() == second(4));
  vehicle.drive(second(9), log);
  CHECK(times_of(log) == std::vector<double>{0, 2, 4, 9});
}

TEST_CASE("a hidden node is logged only where the vehicle's velocity changes") {
  TimedVehicle vehicle;
  TimePath log;
  vehicle.take_order(
      {.waypoints = {on_lane(0, 0, 0), on_lane(1, 1, 0), on_lane(2, 2, 0), on_lane(7, 2, 0),
                     on_lane(8, 3, 0), on_lane(9, 4, 0), on_node(11, 5, 0)}},
      Time(), log);
  vehicle.drive(second(11), log);
  CHECK(times_of(log) == std::vector<double>{0, 2, 7, 9, 11});
}

TEST_CASE("a vehicle that is turned round exactly at a hidden node logs that node") {
  TimedVehicle vehicle;
  TimePath log;
  vehicle.take_order({.waypoints = {on_node(0, 0, 0), on_lane(1, 1, 0), on_node(2, 2, 0)}}, Time(),
                     log);
  vehicle.drive(second(1), log);
  vehicle.take_order({.keep = 2, .waypoints = {on_node(2, 0, 0)}}, second(1), log);
  vehicle.drive(second(2), log);
  CHECK(times_of(log) == std::vector<double>{0, 1, 2});
}

TEST_CASE("a vehicle is held from the moment that it gets work, and until it has delivered") {
  TimedVehicle vehicle;
  TimePath log;
  vehicle.take_order({.waypoints = {on_node(0, 0, 0)}}, Time(), log);
  vehicle.take_order({.keep = 1,
                      .waypoints = {on_node(8, 0, 0), on_node(9, 1, 0),
                                    ending(Event::picked_up, on_node(11, 1, 0)), on_node(12, 1, 0),
                                    on_node(13, 2, 0), ending(Event::delivered, on_node(15, 2, 0)),
                                    on_node(17, 2, 0), on_node(19, 0, 0)}},
                     second(5), log);
  vehicle.drive(second(19), log);
  CHECK(doings_of(log) == "0 5 8h 9 11 12h 13 15 17 19 ");
}

TEST_CASE("a vehicle that waits is held no more once its work is taken away") {
  const auto place = GENERATE(&on_node, &on_lane);
  TimedVehicle vehicle;
  TimePath log;
  vehicle.take_order({.waypoints = {place(0, 0, 0), place(20, 0, 0), on_node(21, 1, 0),
                                    ending(Event::picked_up, on_node(22, 1, 0))}},
                     Time(), log);
  SECTION("it stays") {
    vehicle.take_order({.keep = 1}, second(6), log);
    vehicle.finish(log);
    CHECK(doings_of(log) == "0 6h ");
  }
  SECTION("it leaves later") {
    vehicle.take_order({.keep = 1, .waypoints = {place(9, 0, 0), on_node(10, 0, 1)}}, second(6),
                       log);
    vehicle.drive(second(10), log);
    CHECK(doings_of(log) == "0 6h 9 10 ");
  }
  SECTION("it leaves at once") {
    vehicle.take_order({.keep = 1, .waypoints = {place(6, 0, 0), on_node(7, 0, 1)}}, second(6),
                       log);
    vehicle.drive(second(7), log);
    CHECK(doings_of(log) == "0 6h 7 ");
  }
}

TEST_CASE("new work splits neither a drive nor a turn, and a turn keeps its start on a lane") {
  Waypoint turned = on_lane(8, 2, 0);
  turned.doing = Doing::turning;
  const bool turning = GENERATE(false, true);
  TimedVehicle vehicle;
  TimePath log;
  vehicle.take_order({.waypoints = {on_node(0, 0, 0), on_lane(2, 2, 0), on_lane(4, 2, 0), turned,
                                    on_node(10, 0, 0)}},
                     Time(), log);
  vehicle.take_order({.keep = 5, .waypoints = {ending(Event::picked_up, on_node(11, 0, 0))}},
                     second(turning ? 6 : 1), log);
  vehicle.drive(second(11), log);
  CHECK(doings_of(log) == (turning ? "0 2 4 8t 10 11 " : "0 2 4h 8t 10 11 "));
}

TEST_CASE("decision times give their quantiles to within one percent") {
  DecisionTimes times;
  for (int i = 1000; i >= 1; --i) times.add(i * 1e-3);
  const PlanningTimes summary = times.summary(2);
  CHECK(summary.decisions == 1000);
  CHECK(summary.total == Approx(502.5));
  CHECK(summary.decision_median == Approx(0.5025).margin(0.0026));
  CHECK(summary.decision_p99 == Approx(0.995).margin(0.0051));
  CHECK(summary.decision_max == 1);
}

}  // namespace anchorsim::sim
