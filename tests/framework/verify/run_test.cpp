// The verifier can fail: a sound run is spoilt in one way at a time.
#include <cmath>

#include "anchorsim/models/error.hpp"
#include "framework/verify/kinds.hpp"
#include "support/catch.hpp"
#include "support/small_run.hpp"

namespace anchorsim::test {
namespace {

struct SpoiltRun : SmallRun {
  TimePath& v1 = timetable[0];
  TimePath& v2 = timetable[1];

  Verdict verdict() const { return verify(site, fleet, demands, timetable); }
  std::string faults() const { return describe(verdict().violations); }
};

}  // namespace

TEST_CASE_METHOD(SpoiltRun, "a sound run passes") {
  CHECK(faults().empty());
  CHECK(verdict().min_separation.value() == Approx(2.5 * std::sqrt(2)));
  CHECK(verdict().waypoints == 18);
}

TEST_CASE_METHOD(SpoiltRun, "a path that is shifted in time collides") {
  for (std::size_t i = 1; i < v1.size(); ++i) v1[i].time += Time(5000);
  const Verdict found = verdict();
  REQUIRE(kinds_of(found) == "separation");
  CHECK(found.violations[0].time == 19);
  CHECK(found.violations[0].x == 10);
  CHECK(found.violations[0].vehicles == std::vector{VehicleId{0}, VehicleId{1}});
}

TEST_CASE_METHOD(SpoiltRun, "a path that is cut is caught wherever the cut is") {
  SECTION("its start") {
    v2.erase(v2.begin());
    CHECK_THAT(faults(), ContainsSubstring("path: vehicle v2 does not start at time 0"));
  }
  SECTION("a corner") {
    v1.erase(v1.begin() + 3);
    CHECK_THAT(faults(), ContainsSubstring("lane: vehicle v1 follows no lane from \"A\" to \"D\""));
  }
  SECTION("its way home") {
    v2.pop_back();
    CHECK_THAT(faults(), ContainsSubstring("path: vehicle v2 ends away from any anchor"));
  }
  SECTION("its delivery") {
    v2.resize(5);
    CHECK(kinds_of(verdict()) == "path demand separation");
    CHECK_THAT(faults(), ContainsSubstring("ends without delivering \"second\""));
  }
  SECTION("all of it") {
    v2.clear();
    CHECK_THAT(faults(), ContainsSubstring("v2 has no waypoint"));
    CHECK_THAT(faults(),
               ContainsSubstring("demand \"second\", released at 5 s at \"C\", is never"));
  }
}

TEST_CASE_METHOD(SpoiltRun, "a run may end at a slot") {
  v2.pop_back();
  site.slots = {p1, p2};
  CHECK(kinds_of(verdict()) == "path");
  site.slots.push_back(c);
  CHECK(faults().empty());
}

TEST_CASE_METHOD(SpoiltRun, "a path that is bent by a millimetre leaves its lane") {
  v1.insert(v1.begin() + 3, {Time(9000), 5, 0});
  CHECK(faults().empty());
  v1[3].y = 0.001;
  CHECK(kinds_of(verdict()) == "lane");
}

TEST_CASE_METHOD(SpoiltRun, "arriving one tick early is too fast") {
  v2.back().time -= Time::tick();
  CHECK_THAT(faults(), ContainsSubstring("takes 1.999 s from \"C\" to \"P2\", which needs 2 s"));
}

TEST_CASE_METHOD(SpoiltRun, "a lane that is one-way after all") {
  site.layout.arcs.pop_back();
  CHECK(kinds_of(verdict()) == "direction");
}

TEST_CASE_METHOD(SpoiltRun,
                 "a point on one of two overlapping lanes is in neither's zone for sure") {
  site.layout.arcs.push_back({a, c});
  site.layout.zones = {{"round B", {p2, b}, {ArcId{2}, ArcId{4}}}};
  demands.clear();
  site.anchors = {c, p2};
  timetable = {
      {at(0, a), {Time(5000), 5, 0}, {Time(10'000), 10, 0}, {Time(15'000), 15, 0}, at(20, c)},
      {at(0, p2)}};
  CHECK(faults().empty());
}

TEST_CASE_METHOD(SpoiltRun, "each rule of a demand is checked") {
  std::string expected;
  SECTION("release") {
    demands[1].release = Time(9500);
    expected = "v2 loads \"second\" before its release at 9.5 s";
  }
  SECTION("loading starts after the release") {
    demands[1].release = Time(8000);
    expected = "v2 loads \"second\" in 1 s, which needs 2 s";
  }
  SECTION("unloading time") {
    v1[5].time -= Time::tick();
    expected = "v1 unloads \"first\" in 2.999 s, which needs 3 s";
  }
  SECTION("pickup") {
    demands[0].pickup = b;
    expected = "v1 loads \"first\" away from \"B\"";
  }
  SECTION("drop-off") {
    demands[0].dropoff = b;
    expected = "v1 unloads \"first\" away from \"B\"";
  }
  SECTION("pin") {
    demands[0].vehicle = VehicleId{1};
    expected = "though it is pinned to v2";
  }
  SECTION("once") {
    v2[3].demand = first;
    expected = "loads \"first\" a second time";
  }
  SECTION("one load at a time") {
    v1[3] = at(14, b, Event::picked_up, second);
    expected = "v1 loads \"second\" while it carries \"first\"";
  }
  SECTION("by its carrier") {
    v1[2].event = Event::none;
    expected = "v1 unloads \"first\" without carrying it";
  }
  CHECK_THAT(faults(), ContainsSubstring(expected));
}

TEST_CASE_METHOD(SpoiltRun, "loading and unloading at one place each take their own time") {
  demands = {{"here", Time(0), p1, p1}};
  timetable = {{at(0, p1), at(2, p1, Event::picked_up), at(5, p1, Event::delivered)}, {at(0, p2)}};
  CHECK(faults().empty());
  timetable[0][2].time = Time(4000);
  CHECK(kinds_of(verdict()) == "demand");
}

TEST_CASE_METHOD(SpoiltRun, "an id that does not exist is refused") {
  v1[2].demand = DemandId{7};
  CHECK_THROWS_AS(verdict(), InputError);
}

}  // namespace anchorsim::test
