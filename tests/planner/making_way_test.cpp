// Fleets that outnumber their anchors, vehicles that stay where they delivered, and separate areas.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "anchorsim/models/error.hpp"
#include "anchorsim/planner/parking/site_choice.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;
using namespace anchorsim::test;

namespace {

/// The vehicles start on the first of the slots, which are named by their letters.
Situation with_slots(const std::vector<std::string>& rows, const std::string& slots,
                     std::size_t vehicles) {
  Situation situation(rows);
  for (const char id : slots) situation.site.slots.push_back(node_named(situation.site, {id}));
  situation.fleet.count = vehicles;
  return situation;
}

double metres_making_way(const Situation& situation, std::size_t vehicle) {
  const TimePath& path = situation.timetable.at(vehicle - 1);
  double metres = 0;
  for (std::size_t i = 1; i < path.size(); ++i) {
    if (path[i].doing != Doing::making_way) continue;
    metres += std::hypot(path[i].x - path[i - 1].x, path[i].y - path[i - 1].y);
  }
  return metres;
}

Layout ring_of_stations(std::size_t count, bool one_way) {
  Layout ring;
  for (std::size_t i = 0; i < count; ++i) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(i) / static_cast<double>(count);
    ring.nodes.push_back({.id = std::to_string(i),
                          .x = 9 * std::cos(angle),
                          .y = 9 * std::sin(angle),
                          .station = true});
    ring.arcs.push_back({id_at<NodeId>(i), id_at<NodeId>((i + 1) % count)});
    if (!one_way) ring.arcs.push_back({ring.arcs.back().to, ring.arcs.back().from});
  }
  return ring;
}

const std::vector<std::string> one_way_square{"A->-B",  //
                                              "|   |",  //
                                              "^   v",  //
                                              "|   |",  //
                                              "D-<-C"};

const std::vector<std::string> two_bays_and_a_dock{"1---A---B",  //
                                                   "    |",      //
                                                   "    2"};

const std::vector<std::string> two_halls{"1--A------B--2",  //
                                         "",                //
                                         "3--C------D"};

}  // namespace

TEST_CASE("a vehicle on the drop-off moves on to the empty slot, and nobody else stirs") {
  Situation ring = with_slots(one_way_square, "ABDC", 3);
  ring.pin(1, 10, "A", "B");
  ring.run();
  CHECK(ring.delivered(0) == 14);
  CHECK(ring.parked_at(2) == "C");
  CHECK(metres_making_way(ring, 1) == 0);
  CHECK(metres_making_way(ring, 2) == 4);
  CHECK(ring.timetable[2].size() == 1);
}

TEST_CASE("a ring of n stations runs n - 1 vehicles, and not n") {
  const std::size_t stations = GENERATE(3, 4, 7, 10);
  const bool one_way = GENERATE(true, false);
  const bool limits = GENERATE(true, false);
  const Layout ring = ring_of_stations(stations, one_way);
  CHECK(survey_capacity(ring, {}).max_fleet == stations - 1);
  CHECK_FALSE(choose_site(ring, {.vehicles = stations}).problems.empty());

  Situation situation({});
  situation.site = choose_site(ring, {.vehicles = stations - 1}).site;
  situation.fleet.count = stations - 1;
  situation.fleet.load_time = Time(2000);
  if (limits) situation.fleet.acceleration = 0.5;
  if (limits) situation.fleet.turn_speed = 45;
  REQUIRE(situation.site.stations.size() == stations);
  Random random(stations, "ring");
  for (int i = 0; i < 12; ++i) {
    situation.add(5 * i, std::to_string(random.below(stations)),
                  std::to_string(random.below(stations)));
  }
  situation.run();
}

TEST_CASE("every built-in rule runs a full one-way ring, and two areas") {
  const Registry registry = builtin_rules();
  for (const RuleKind kind : {RuleKind::assignment, RuleKind::anchor}) {
    for (const auto& rule : registry.list(kind)) {
      CAPTURE(rule.name);
      Situation ring = with_slots(one_way_square, "ABCD", 3);
      Situation halls(two_halls);
      for (Situation* situation : {&ring, &halls}) {
        PlannerOptions& options = situation->options;
        (kind == RuleKind::anchor ? options.anchor : options.assignment).name = rule.name;
        for (const char* trip : {"AB", "BA", "AB", "BA", "DC"})
          situation->add(0, {trip[0]}, {trip[1]});
        situation->run();
      }
      CHECK(halls.carrier(4) == "v3");
      CHECK(halls.picked_up(4) == 10);
    }
  }
}

TEST_CASE("a demand for which others make way cannot be taken back") {
  Situation ring = with_slots(one_way_square, "ABCD", 3);
  ring.add(0, "B", "C");
  std::vector<bool> answers;
  ring.assignment = [&](const View& view) {
    if (view.waiting().empty()) answers.push_back(view.can_withdraw(DemandId{0}));
    if (view.waiting().empty()) return Decision{};
    CHECK(view.site().anchors.size() == 4);
    return Decision{.assign = {{DemandId{0}, VehicleId{0}}}, .call_again = Time(100)};
  };
  ring.run();
  CHECK_FALSE(answers.at(0));
}

TEST_CASE("an idle vehicle stays at its drop-off until it is in somebody's way") {
  Situation site = with_slots(two_bays_and_a_dock, "12B", 2);
  site.options.idle = Idle::stay;
  site.pin(1, 0, "A", "B");
  SECTION("and is there for the next load") {
    site.add(100, "B", "A");
    site.run();
    CHECK(site.picked_up(1) == 100);
    CHECK(metres_making_way(site, 1) == 0);
  }
  SECTION("and then leaves for an anchor") {
    site.pin(2, 100, "A", "B");
    site.run();
    CHECK(site.parked_at(1) == "1");
    CHECK(site.parked_at(2) == "B");
    CHECK(metres_making_way(site, 1) == 8);
  }
  SECTION("but not where it could be in the way for good") {
    site.pin(1, 100, "B", "A");
    site.run();
    CHECK(site.parked_at(1) == "1");
  }
}

TEST_CASE("a vehicle that stays makes way to a station close by, not to a far anchor") {
  const std::vector<std::string> far_docks{"1--+------------------------------+--+--+--+",  //
                                           "   |                              |  |  |  |",  //
                                           "   2                              A  B  C  D"};
  Situation site = with_slots(far_docks, "12BCD", 2);
  site.options.idle = Idle::stay;
  site.pin(1, 0, "A", "B");
  site.pin(2, 100, "A", "B");
  site.run();
  CHECK(site.parked_at(1) == "D");
  CHECK(site.parked_at(2) == "B");
  CHECK(metres_making_way(site, 1) == 10);
}

TEST_CASE("a lone vehicle can stay at any station") {
  Situation line({"1--A--B--C"});
  line.site = choose_site(line.site.layout, {.stations = line.site.stations, .stay = true}).site;
  line.options.idle = Idle::stay;
  line.add(0, "A", "B");
  line.add(50, "B", "A");
  line.run();
  CHECK(line.picked_up(1) == 50);
  CHECK(line.parked_at(1) == "A");
}

TEST_CASE("a rule may not give a demand to a vehicle of another area") {
  Situation halls(two_halls);
  halls.assignment = [](const View& view) {
    Decision decision;
    for (const DemandId id : view.waiting()) decision.assign.push_back({id, VehicleId{2}});
    return decision;
  };
  halls.add(0, "B", "A");
  halls.add(0, "C", "D");
  CHECK_THROWS_WITH(halls.run(),
                    ContainsSubstring(R"(gave demand "0" to v3, which cannot carry)") &&
                        ContainsSubstring(R"(cannot reach "B"; ask can_carry)"));
}

TEST_CASE("the dispatcher refuses sites and demands that break the guarantee") {
  const auto refusal = [](Situation situation) {
    try {
      situation.run();
    } catch (const InputError& error) {
      return std::string(error.what());
    }
    return std::string();
  };
  CHECK_THAT(refusal(with_slots(one_way_square, "ABCD", 4)),
             ContainsSubstring("one must stay empty"));
  CHECK_THAT(refusal(with_slots({"A--B--C"}, "ABC", 2)),
             ContainsSubstring(R"("B" is on the only way)"));
  CHECK_THAT(refusal(with_slots(two_bays_and_a_dock, "1B", 1)),
             ContainsSubstring("each anchor must be"));
  Situation halls(two_halls);
  SECTION("between areas") {
    halls.add(0, "A", "C");
    CHECK_THAT(refusal(halls), ContainsSubstring(R"("A" and dropoff "C" are in separate areas)"));
  }
  SECTION("pinned to another area's vehicle") {
    halls.pin(3, 0, "A", "B");
    CHECK_THAT(refusal(halls), ContainsSubstring(R"(v3 and pickup "A" are in separate areas)"));
  }
  SECTION("an area with no vehicle") {
    halls.fleet.count = 2;
    CHECK_THAT(refusal(halls),
               ContainsSubstring(R"(no vehicle starts in the area of station "C")"));
  }
  SECTION("parked too near another area") {
    halls.fleet.buffer = 2.5;
    CHECK_THAT(refusal(halls), ContainsSubstring("would block another area's lanes"));
  }
}
