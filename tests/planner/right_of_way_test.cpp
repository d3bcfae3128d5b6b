// Who gets a lane: urgent work first, turning round inside one, and waiting rather than shuffling.
#include <cmath>

#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;
using test::Situation;

namespace {

/// One lane of 100 m, with a bay and a station at each end, and one more station at F.
Situation single_lane() {
  const std::string gap(99, ' ');
  return Situation({"   1" + gap + "2",                   //
                    "   |" + gap + "|",                   //
                    "F--+" + std::string(99, '-') + "+",  //
                    "   |" + gap + "|",                   //
                    "   |" + gap + "|",                   //
                    "   W" + gap + "E"});
}

double metres_driven(const Timetable& timetable) {
  double metres = 0;
  for (const TimePath& path : timetable) {
    for (std::size_t i = 1; i < path.size(); ++i) {
      metres += std::hypot(path[i].x - path[i - 1].x, path[i].y - path[i - 1].y);
    }
  }
  return metres;
}

}  // namespace

TEST_CASE("a rush job takes a lane that a routine load has booked") {
  Situation s = single_lane();
  s.pin(1, 0, "F", "E");
  s.pin(2, 5, "E", "W");
  Demand& rush = s.demands.back();
  SECTION("by its priority, and its drive home is not urgent") {
    rush.priority = 9;
    s.options.effort = GENERATE(0, 1);
    s.run();
    CHECK(s.delivered(1) == 116);
    CHECK(s.delivered(0) == Approx(217.415));
  }
  SECTION("to meet its deadline") {
    rush.deadline = Time::from_seconds(120);
    s.run();
    CHECK(s.delivered(1) == 116);
  }
  SECTION("not if it is no more urgent") {
    rush.priority = s.demands.front().priority = 9;
    s.run();
    CHECK(s.delivered(0) == 111);
  }
  SECTION("not once the load has entered the lane") {
    rush.priority = 9;
    rush.release = Time::from_seconds(10);
    s.run();
    CHECK(s.delivered(0) == 111);
  }
}

TEST_CASE("a load yields its lane to a stream of rush jobs only a few times") {
  Situation s = single_lane();
  s.pin(1, 0, "F", "E");
  for (int i = 0; i < 12; ++i) {
    s.pin(2, 5 + 100 * i, i % 2 == 0 ? "E" : "W", i % 2 == 0 ? "W" : "E");
    s.demands.back().priority = 9;
  }
  s.run();
  CHECK(s.delivered(0) < 600);
}

TEST_CASE("a vehicle turns round inside a long two-way lane") {
  Situation s({"A" + std::string(99, '-') + "1", "|", "|", "|", "|", "B"});
  s.add(0, "A", "B");
  s.add(120, "A", "B");
  SECTION("within a few metres") {
    s.run();
    CHECK(s.delivered(0) == 105);
    CHECK(s.delivered(1) == 139);
  }
  SECTION("with limits on its motion") {
    s.fleet.acceleration = 0.5;
    s.fleet.turn_speed = 45;
    s.demands.back().release = Time::from_seconds(130);
    s.run();
    CHECK(s.delivered(1) == Approx(166.52));
  }
  SECTION("and the rules know that it is nearer than a parked one") {
    s.site.layout.nodes.push_back({"2", -40, 0});
    const auto bay = id_at<NodeId>(s.site.layout.nodes.size() - 1);
    const NodeId a = test::node_named(s.site, "A");
    s.site.layout.arcs.insert(s.site.layout.arcs.end(), {{a, bay}, {bay, a}});
    s.site.anchors.push_back(bay);
    s.fleet.count = 2;
    s.demands.front().vehicle = VehicleId{};
    s.options.assignment.name = GENERATE("matching", "nearest", "earliest-finish");
    s.run();
    CHECK(s.carrier(1) == "v1");
    CHECK(s.delivered(1) == 139);
  }
}

TEST_CASE("vehicles wait for a blind aisle, and do not shuffle to and fro") {
  std::vector<std::string> rows{"1  2  3", "|  |  |", "A--B--C"};
  for (int y = 1; y <= 10; ++y) rows.emplace_back(y == 5 ? "   +" : y == 10 ? "   Z" : "   |");
  Situation s(rows);
  s.fleet.unload_time = Time::from_seconds(10);
  s.pin(1, 0, "A", "Z");
  s.pin(2, 0, "B", "Z");
  s.pin(3, 0, "C", "Z");
  s.run();
  CHECK(metres_driven(s.timetable) == Approx(84));
  CHECK(std::max({s.delivered(0), s.delivered(1), s.delivered(2)}) == Approx(84.415));
}
