#include <set>

#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;
using test::Situation;

namespace {

Situation with_each_anchoriser(const std::vector<std::string>& rows) {
  Situation situation(rows);
  situation.options.anchoriser = GENERATE(Anchoriser::naive, Anchoriser::greedy);
  situation.options.heuristic = GENERATE(Heuristic::table, Heuristic::manhattan, Heuristic::zero);
  return situation;
}

}  // namespace

TEST_CASE("vehicles in a dead end leave it front first, whatever their numbers") {
  Situation s = with_each_anchoriser({"1  2  3",  //
                                      "|  |  |",  //
                                      "+--+--+--C--B--A"});
  s.start_at({"A", "B", "C"});
  s.run();
  CHECK(s.parked_at(3) == "3");
  CHECK(s.parked_at(2) == "2");
  CHECK(s.parked_at(1) == "1");
}

TEST_CASE("a vehicle starts part-way along a lane") {
  Situation s = with_each_anchoriser({"1--A-->------B",  //
                                      "   ^         v",  //
                                      "   +----<----+"});
  s.fleet.placement = Placement::given;
  s.fleet.starts = {{test::node_named(s.site, "A"), test::node_named(s.site, "B"), 0.4}};
  s.add(0, "B", "A");
  s.run();
  CHECK(s.timetable[0][0].x == 7);
  CHECK_FALSE(s.timetable[0][0].node);
  CHECK(s.picked_up(0) == 6);
}

TEST_CASE("a vehicle on an anchor moves on when it shuts another in") {
  Situation s = with_each_anchoriser({"A--1--B--2"});
  s.site.stations = {test::node_named(s.site, "B")};
  s.start_at({"1", "A"});
  s.run();
  CHECK(s.parked_at(1) == "2");
  CHECK(s.parked_at(2) == "1");
}

TEST_CASE("vehicles that start too close are named") {
  Situation s({"1--AB--2"});
  s.fleet.buffer = 1.5;
  s.start_at({"A", "B"});
  CHECK_THROWS_WITH(s.run(), ContainsSubstring("v1 at \"A\" and v2 at \"B\" start too close: 1 m"));
}

TEST_CASE("vehicles that are wedged are named") {
  // Each can only drive on, past the other, and the lanes are too close for that.
  Situation s = with_each_anchoriser({"      A->------+     ",  //
                                      "1--+------<-B  |     ",  //
                                      "   |           |     ",  //
                                      "   +-----------+----2"});
  s.site.stations.clear();
  s.fleet.buffer = 1.5;
  s.start_at({"A", "B"});
  CHECK_THROWS_WITH(s.run(),
                    ContainsSubstring("v1 at \"A\" is wedged by v2; v2 at \"B\" is wedged by v1"));
}

TEST_CASE("a vehicle with no way to an anchor is named") {
  Situation s = with_each_anchoriser({"1--A->-B"});
  s.site.stations.pop_back();
  s.start_at({"B"});
  CHECK_THROWS_WITH(s.run(), ContainsSubstring("v1 at \"B\" has no route to any anchor"));
}

TEST_CASE("random starts vary with the seed, and can always be anchored") {
  Situation s = with_each_anchoriser({"1  2  3  4",  //
                                      "|  |  |  |",  //
                                      "AB-CD-EF-GH->X"});
  s.site.stations.pop_back();
  s.fleet.buffer = 1.5;
  s.fleet.placement = Placement::random;
  s.add(0, "A", "H");
  std::set<NodeId> first_starts;
  for (s.seed = 1; s.seed <= 20; ++s.seed) {
    s.run();
    first_starts.insert(s.timetable[0][0].node.value());
  }
  CHECK(first_starts.size() >= 5);
}
