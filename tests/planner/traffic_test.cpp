// Situations that jam other fleet managers, under each way of planning.
#include "anchorsim/models/error.hpp"
#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;
using test::Situation;

namespace {

PlannerOptions each_way_of_planning() {
  PlannerOptions options =
      PlannerOptions::of(GENERATE(Preset::standard, Preset::thorough, Preset::paper));
  options.search = GENERATE(SearchGraph::full, SearchGraph::chain, SearchGraph::star);
  options.subdivide = GENERATE(1, 3);
  return options;
}

}  // namespace

TEST_CASE("two vehicles swap ends of a single-lane corridor") {
  Situation s({"1         2",  //
               "|         |",  //
               "W---------E"});
  s.pin(1, 0, "W", "E");
  s.pin(2, 0, "E", "W");
  SECTION("the second waits in its bay until the first has gone back") {
    s.run();
    CHECK(s.delivered(0) == 12);
    CHECK(s.delivered(1) == Approx(23.415));
  }
  SECTION("however they are planned") {
    s.options = each_way_of_planning();
    s.run();
    CHECK(s.min_separation >= 1 - 1e-9);
  }
}

TEST_CASE("four vehicles cross one junction") {
  Situation s({"    1    ",  //
               "    |    ",  //
               "    N    ",  //
               "    |    ",  //
               "4-W-+-E-2",  //
               "    |    ",  //
               "    S    ",  //
               "    |    ",  //
               "    3    "});
  s.pin(1, 0, "N", "S");
  s.pin(2, 0, "E", "W");
  s.pin(3, 0, "S", "N");
  s.pin(4, 0, "W", "E");
  s.options = each_way_of_planning();
  s.run();
  CHECK(s.min_separation >= 1 - 1e-9);
}

TEST_CASE("three vehicles deliver to the end of one blind aisle") {
  Situation s({"1  2  3",  //
               "|  |  |",  //
               "A--B--C",  //
               "   |   ",  //
               "   |   ",  //
               "   Z   "});
  s.fleet.unload_time = Time::from_seconds(10);
  s.pin(1, 0, "A", "Z");
  s.pin(2, 0, "B", "Z");
  s.pin(3, 0, "C", "Z");
  s.options = each_way_of_planning();
  s.run();
  std::vector<double> times{s.delivered(0), s.delivered(1), s.delivered(2)};
  std::sort(times.begin(), times.end());
  CHECK(times[1] - times[0] >= 16);
  CHECK(times[2] - times[1] >= 16);
}

TEST_CASE("two lanes side by side") {
  Situation s({"1--A---->----B   ",  //
               "   D----<----C--2"});
  s.pin(1, 0, "A", "B");
  s.pin(2, 0, "C", "D");
  SECTION("exactly one buffer apart, vehicles pass without a wait") {
    s.run();
    CHECK(s.delivered(0) == 13);
    CHECK(s.delivered(1) == 13);
    CHECK(s.min_separation == Approx(1));
  }
  SECTION("too close to pass, one waits for the other") {
    s.fleet.buffer = 1.01;
    s.run();
    CHECK(std::max(s.delivered(0), s.delivered(1)) > 22);
  }
}

TEST_CASE("a vehicle on its way home turns round at the next node") {
  Situation s({"1-------------------G----A-B"});
  s.add(0, "A", "B");
  s.add(30, "A", "B");
  s.run();
  CHECK(s.delivered(0) == 27);
  CHECK(s.delivered(1) == 41);
}

TEST_CASE("a vehicle chains demands without going home") {
  Situation s({"1---------A-B-C"});
  s.fleet.load_time = Time::from_seconds(1);
  s.fleet.unload_time = Time::from_seconds(2);
  s.pin(1, 0, "A", "B");
  s.pin(1, 1, "B", "C");
  s.options = each_way_of_planning();
  s.options.subdivide = 1;
  s.run();
  CHECK(s.delivered(0) == 15);
  CHECK(s.delivered(1) == 20);
}

TEST_CASE("a chain leads straight to the next pickup, not by way of the anchor") {
  Situation s({"A-B-C-D",  //
               "|     |",  //
               "+-1---+"});
  s.pin(1, 0, "A", "B");
  s.pin(1, 1, "D", "D");
  s.options.search = SearchGraph::chain;
  s.run();
  CHECK(s.delivered(0) == 6);
  CHECK(s.delivered(1) == 10);
}

TEST_CASE("two nodes at one place are never both in use") {
  Situation s({"1--A-B--2"});
  s.site.layout.nodes[index_of(test::node_named(s.site, "B"))].x = 3;
  s.fleet.load_time = Time::from_seconds(5);
  s.pin(1, 0, "A", "B");
  s.pin(2, 0, "B", "A");
  s.options = each_way_of_planning();
  s.run();
  CHECK(std::abs(s.picked_up(1) - s.picked_up(0)) > 5);
}

TEST_CASE("a load may be dropped where it was picked up") {
  Situation s({"1--A"});
  s.fleet.load_time = s.fleet.unload_time = Time::from_seconds(GENERATE(0, 2));
  s.add(0, "A", "A");
  s.add(0, "A", "A");
  s.run();
  CHECK(std::max(s.delivered(0), s.delivered(1)) ==
        Approx(3 + 4 * s.fleet.load_time.seconds()).margin(0.002));
}

TEST_CASE("with no demands the vehicles stay where they are") {
  Situation s({"1--A--2"});
  s.run();
  CHECK(s.timetable[0].size() == 1);
  CHECK(s.min_separation == 6);
}

TEST_CASE("one vehicle needs no parking place of its own") {
  Situation s({"A->-B",  //
               "^   v",  //
               "D-<-C"});
  s.site.anchors = {test::node_named(s.site, "A")};
  s.fleet.count = 1;
  s.add(0, "C", "B");
  s.options = each_way_of_planning();
  s.run();
  CHECK(s.delivered(0) == Approx(16).margin(0.02));
}

TEST_CASE("an exclusive zone holds one vehicle, however wide it is") {
  Situation s({"1--A------B--2"});
  s.fleet.load_time = Time::from_seconds(10);
  s.site.layout.zones = {{"hall", s.site.stations, {}}};
  s.pin(1, 0, "A", "A");
  s.pin(2, 0, "B", "B");
  s.run();
  CHECK(s.delivered(0) == 13);
  CHECK(s.delivered(1) == Approx(23.001));
}

TEST_CASE("vehicles on different levels never meet, except in the lift") {
  Situation s({"1--A--B",  //
               "       ",  //
               "2--C--D"});
  Layout& layout = s.site.layout;
  layout.levels = {"ground", "first"};
  for (Node& node : layout.nodes) node.level = id_at<LevelId>(std::exchange(node.y, 0) > 0 ? 1 : 0);
  const NodeId b = test::node_named(s.site, "B");
  const NodeId d = test::node_named(s.site, "D");
  layout.arcs.push_back({b, d, 0, {}, Time::from_seconds(20)});
  layout.arcs.push_back({d, b, 0, {}, Time::from_seconds(20)});
  s.pin(1, 0, "A", "B");
  s.pin(2, 0, "C", "D");
  s.pin(1, 20, "A", "C");
  s.pin(2, 20, "C", "A");
  s.run();
  CHECK(s.delivered(0) == 6);
  CHECK(s.delivered(1) == 6);
  CHECK(s.delivered(2) == 49);
  CHECK(s.delivered(3) > 69);
}

TEST_CASE("hidden nodes have no names in the timetable") {
  Situation s({"1---A---B"});
  s.options.subdivide = 4;
  s.add(0, "A", "B");
  s.run();
  CHECK(s.delivered(0) == 8);
  for (const Waypoint& waypoint : s.timetable[0]) {
    CHECK(waypoint.node.has_value() == (static_cast<int>(waypoint.x) % 4 == 0));
  }
}

TEST_CASE("options that would break the guarantee are refused") {
  Situation s({"1--A--B--2"});
  SECTION("Manhattan distance on a diagonal") {
    s.site.layout.nodes[1].y = 1;
    s.options.heuristic = Heuristic::manhattan;
    CHECK_THROWS_WITH(s.run(),
                      ContainsSubstring("overestimates the diagonal lane from \"1\" to \"A\""));
  }
  SECTION("adjacency links that reach from an anchor to a station") {
    s.options.links = LinkKind::adjacency;
    s.options.hops = 2;
    CHECK_THROWS_WITH(s.run(), ContainsSubstring("with adjacency links"));
  }
  SECTION("more vehicles than anchors") {
    s.fleet.count = 3;
    CHECK_THROWS_AS(s.run(), InputError);
  }
  SECTION("a demand for a node that is no station") {
    s.add(0, "A", "2");
    CHECK_THROWS_WITH(s.run(), ContainsSubstring("among the site's stations"));
  }
}
