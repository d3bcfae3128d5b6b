// Vehicles that speed up, brake, turn and follow curves, through the dispatcher.
#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;
using test::Situation;

namespace {

/// 1 m/s, 0.5 m/s² and 45° a second.
Situation with_limits(const std::vector<std::string>& rows) {
  Situation situation(rows);
  situation.fleet.acceleration = 0.5;
  situation.fleet.turn_speed = 45;
  return situation;
}

/// The time of one load's trip from A to B.
double trip_time(Situation& situation) {
  situation.add(0, "A", "B");
  situation.run();
  return situation.delivered(0) - situation.picked_up(0);
}

Arc& arc_between(Situation& situation, const std::string& from, const std::string& to) {
  return *std::ranges::find_if(situation.site.layout.arcs, [&](const Arc& arc) {
    return situation.site.layout[arc.from].id == from && situation.site.layout[arc.to].id == to;
  });
}

void bar_waiting(Situation& situation, const std::string& id) {
  situation.site.layout.nodes[index_of(test::node_named(situation.site, id))].no_wait = true;
}

std::size_t turns_of(const TimePath& path, double until) {
  return std::ranges::count_if(path, [&](const Waypoint& waypoint) {
    return waypoint.doing == Doing::turning && waypoint.time.seconds() <= until;
  });
}

Approx about(double seconds) { return Approx(seconds).margin(0.003); }

}  // namespace

TEST_CASE("10 m straight take 12 s, however the lane is cut") {
  auto situation = with_limits({GENERATE("1-A---------B", "1-A+++++++++B", "1-A+--+---+-B")});
  situation.options.subdivide = GENERATE(1, 3, 7, 64);
  situation.options.links = GENERATE(LinkKind::swept, LinkKind::resource);
  CHECK(trip_time(situation) == Approx(12).margin(0.01));
}

TEST_CASE("1 m takes 2.83 s, since the vehicle never reaches full speed") {
  auto situation = with_limits({"1-AB"});
  CHECK(trip_time(situation) == about(2.828));
}

TEST_CASE("braking has a rate of its own, and either rate may be unlimited") {
  auto situation = with_limits({"1-A---------B"});
  situation.fleet.deceleration = 0.25;
  const bool starts_at_once = GENERATE(false, true);
  if (starts_at_once) situation.fleet.acceleration.reset();
  CHECK(trip_time(situation) == about(starts_at_once ? 12 : 13));
}

TEST_CASE("two drives of 10 m at a right angle take 26 s, or 22 s if the corner needs no stop") {
  std::vector<std::string> rows{"1-A---------+"};
  rows.insert(rows.end(), 9, "            |");
  rows.emplace_back("            B");
  auto situation = with_limits(rows);
  SECTION("with a stop and a turn") { CHECK(trip_time(situation) == about(26)); }
  SECTION("with a wide corner angle") {
    situation.fleet.corner_angle = 90;
    CHECK(trip_time(situation) == about(22));
  }
  SECTION("with a stop and no time to turn") {
    situation.fleet.turn_speed.reset();
    CHECK(trip_time(situation) == about(24));
  }
  SECTION("with a turn and no time to stop") {
    situation.fleet.acceleration.reset();
    CHECK(trip_time(situation) == about(22));
  }
}

TEST_CASE("10 m out and back take 28 s, or 24 s in reverse, and loading does not hide the turn") {
  auto situation = with_limits({"1-A-------B"});
  situation.fleet.reverse = GENERATE(false, true);
  situation.fleet.load_time = Time(GENERATE(0, 9000));
  situation.add(0, "B", "A");
  situation.run();
  const double back_at_the_anchor = situation.delivered(0) + 2;  // Had it not stopped at A.
  CHECK(back_at_the_anchor ==
        about((situation.fleet.reverse ? 24 : 28) + situation.fleet.load_time.seconds()));
}

TEST_CASE("corner to corner of a 10 by 10 grid takes 24 s, with one turn") {
  std::vector<std::string> rows(10, "  ++++++++++");
  rows.front() = "1-A+++++++++";
  rows.back() = "  +++++++++B";
  auto situation = with_limits(rows);
  CHECK(trip_time(situation) == about(24));
  CHECK(turns_of(situation.timetable[0], situation.delivered(0)) == 1);
}

TEST_CASE("a longer route with fewer corners is the quicker one, and rules see its time") {
  auto situation = with_limits({"1-A-+ +-B",  //
                                "  | +-+ |",  //
                                "  |     |",  //
                                "  +-----+"});
  situation.fleet.buffer = 0.5;
  situation.assignment = [&](const View& view) {
    const NodeId from = test::node_named(view.site(), "A");
    CHECK(view.travel(from, test::node_named(view.site(), "B")).seconds() == about(22));
    CHECK(view.travel(test::node_named(view.site(), "1"), from).seconds() == about(4));
    Decision decision;
    for (const DemandId id : view.waiting()) decision.assign.push_back({id, VehicleId{0}});
    return decision;
  };
  // 12 m with two corners, and one more to set off; against 8 m with four corners.
  CHECK(trip_time(situation) == about(24));
}

TEST_CASE("a vehicle slows down before a slow lane, and speeds up after it") {
  auto situation = with_limits({"1-A---C---D---B"});
  arc_between(situation, "C", "D").max_speed = 0.5;
  CHECK(trip_time(situation) == about(4 + 8 + 4 + 2 + 0.25 + 0.25));
}

TEST_CASE("a loaded vehicle has a speed of its own") {
  Situation situation({"1---------A---------B"});
  situation.fleet.speed_loaded = GENERATE(0.5, 2.0);
  CHECK(trip_time(situation) == about(10 / *situation.fleet.speed_loaded));
  CHECK(situation.picked_up(0) == about(10));
}

TEST_CASE("a vehicle carries on through the stop that it had planned, if it can still be told") {
  auto situation = with_limits({"A-B---------1---------C-D",  //
                                "|                     |  ",  //
                                "+---------------------+  "});
  situation.add(0, "A", "B");
  // It leaves B for its anchor at 22 s, and would begin to brake at 32 s.
  const double release = GENERATE(25.0, 32.5);
  situation.add(release, "C", "D");
  situation.run();
  REQUIRE(situation.delivered(0) == about(22));
  CHECK(situation.picked_up(1) == about(release < 32 ? 44 : 46));
}

TEST_CASE("a vehicle that is called back brakes at the first node that it can, and turns") {
  auto situation = with_limits({"AB+++++++++1"});
  situation.add(0, "A", "B");
  situation.add(23.5, "B", "A");
  situation.run();
  // It left B at 19.83 s, and 3.67 s later it is short of the third node, at full speed.
  REQUIRE(situation.delivered(0) == about(19.828));
  CHECK(situation.picked_up(1) == about(19.828 + 6 + 4 + 6));
}

TEST_CASE("the chords of the timetable lie within a centimetre of the true motion") {
  auto situation = with_limits({"1---------A-B"});
  trip_time(situation);
  const auto truly = [](double t) {
    return t < 2 ? t * t / 4 : t < 10 ? t - 1 : 10 - (12 - t) * (12 - t) / 4;
  };
  const TimePath& path = situation.timetable[0];
  double worst = 0;
  for (std::size_t i = 1; path[i].time.seconds() <= 12; ++i) {
    const double middle = (path[i - 1].time + path[i].time).seconds() / 2;
    worst = std::max(worst, std::abs((path[i - 1].x + path[i].x) / 2 - truly(middle)));
  }
  CHECK(worst > 0.001);
  CHECK(worst < 0.01);
}

TEST_CASE("a curve is driven as drawn, and its bends need no stop") {
  auto situation = with_limits({"1-A-------B"});
  const double y = situation.site.layout.nodes[0].y;
  // Level at both ends, with right angles inside. It is 14 m long, and is cut right on the bends.
  arc_between(situation, "A", "B").via = {{4, y}, {4, y + 3}, {8, y + 3}, {8, y}};
  situation.options.subdivide = GENERATE(1, 14);
  CHECK(trip_time(situation) == Approx(16).margin(0.02));
  CHECK(std::ranges::any_of(situation.timetable[0], [&](const Waypoint& waypoint) {
    return waypoint.x == 8 && waypoint.y == y + 3;
  }));
}

TEST_CASE("the buffer is kept along a curve that swings over to another lane") {
  Situation situation({"1-A-------B",  //
                       "  |        ",  //
                       "  |        ",  //
                       "  |        ",  //
                       "2-C-------D"});
  const double far = situation.site.layout[test::node_named(situation.site, "C")].y;
  const bool curved = GENERATE(false, true);
  if (curved) arc_between(situation, "A", "B").via = {{5, far}, {7, far}};
  situation.fleet.load_time = Time(1000);
  situation.pin(1, 0, "A", "B");
  situation.pin(2, 2, "C", "D");
  situation.run();
  CHECK((situation.delivered(1) > 13) == curved);
  CHECK(*situation.min_separation >= 1 - 1e-6);
}

TEST_CASE("nobody waits at a no_wait node, but further back") {
  Situation situation({"1-A--G--B--C",  //
                       "        |   ",  //
                       "        2   "});
  if (GENERATE(false, true)) situation.fleet.acceleration = 0.5;
  const bool barred = GENERATE(false, true);
  if (barred) bar_waiting(situation, "G");
  situation.fleet.load_time = Time(20'000);
  situation.fleet.buffer = 2;
  situation.pin(2, 0, "B", "C");
  situation.pin(1, 5, "C", "A");
  situation.run();
  const NodeId gate = test::node_named(situation.site, "G");
  const auto stands = [&](const Waypoint& a, const Waypoint& b) {
    return a.node == gate && b.node == gate;
  };
  const TimePath& path = situation.timetable[0];
  if (barred) CHECK(std::ranges::adjacent_find(path, stands) == path.end());
  if (!barred && !situation.fleet.acceleration) {
    CHECK(std::ranges::adjacent_find(path, stands) != path.end());
  }
}

TEST_CASE("a vehicle may load and turn at a no_wait node") {
  auto situation = with_limits({"1-B---A"});
  bar_waiting(situation, "A");
  situation.fleet.load_time = Time(5000);
  situation.add(0, "A", "B");
  situation.run();
  CHECK(situation.delivered(0) == about(8 + 5 + 4 + 6));
}

TEST_CASE("the library refuses limits that are zero, negative or absurd") {
  auto situation = with_limits({"1-A-B"});
  situation.fleet.acceleration = GENERATE(0.0, -1.0, 1e9, NAN);
  CHECK_THROWS_WITH(situation.run(), Catch::Contains("fleet.acceleration"));
}
