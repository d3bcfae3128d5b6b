// Demands that name a group of stations.
#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;
using test::Situation;

namespace {

/// Each letter is a member.
GroupId add_group(Situation& s, const std::string& members) {
  Group group{members, {}};
  for (const char id : members) group.nodes.push_back(test::node_named(s.site, {id}));
  s.site.layout.groups.push_back(group);
  return id_at<GroupId>(s.site.layout.groups.size() - 1);
}

}  // namespace

TEST_CASE("a demand goes to the member of its group that serves it soonest") {
  Situation s({"A--1-----B--Y--Z"});
  s.options.assignment.name =
      GENERATE("matching", "nearest", "longest-idle", "least-used", "earliest-finish", "random");
  s.options.search = GENERATE(SearchGraph::full, SearchGraph::chain);
  SECTION("the nearest drop-off") {
    s.add(0, "B", "Z").dropoff_group = add_group(s, "ZAY");
    s.run();
    CHECK(s.delivered(0) == 9);
  }
  SECTION("the pickup that is on the way, not the nearest") {
    s.add(0, "A", "Z").pickup_group = add_group(s, "AB");
    s.run();
    CHECK(s.picked_up(0) == 6);
    CHECK(s.delivered(0) == 12);
  }
}

TEST_CASE("a farther member serves while the near one is in use") {
  Situation s({"1  2      ",  //
               "|  |      ",  //
               "+--A-----+",  //
               "|        |",  //
               "Y        Z"});
  s.fleet.unload_time = Time::from_seconds(60);
  s.pin(1, 0, "Y", "Y");
  s.add(0, "A", "Y").dropoff_group = add_group(s, "YZ");
  s.run();
  CHECK(s.delivered(1) == 70);
}

TEST_CASE("a vehicle uses the members in its own area") {
  Situation s({"1-A--Y",  //
               "      ",  //
               "      ",  //
               "2-B---Z"});
  s.add(0, "B", "Y").dropoff_group = add_group(s, "YZ");
  s.run();
  CHECK(s.carrier(0) == "v2");
  CHECK(s.delivered(0) == 6);
}

TEST_CASE("a rule may choose the member") {
  Situation s({"1-A--Y--Z"});
  s.add(0, "A", "Y").dropoff_group = add_group(s, "YZ");
  const auto choose = [&](const StationChoice& choice, bool assigns = true) {
    s.assignment = [=](const View& view) {
      Decision decision;
      if (view.waiting().empty()) return decision;
      if (assigns) decision.assign = {{}};
      decision.stations = {choice};
      return decision;
    };
    s.run();
  };
  const NodeId a = test::node_named(s.site, "A");
  const NodeId z = test::node_named(s.site, "Z");
  choose({.dropoff = z});
  CHECK(s.delivered(0) == 8);
  CHECK_THROWS_WITH(choose({.dropoff = a}), ContainsSubstring("must be a station of group \"YZ\""));
  CHECK_THROWS_WITH(choose({.pickup = z}),
                    ContainsSubstring("pickup of demand \"0\", which must be \"A\""));
  CHECK_THROWS_WITH(choose({.dropoff = NodeId{99}}), ContainsSubstring("unknown node number 99"));
  CHECK_THROWS_WITH(choose({.dropoff = z}, false), ContainsSubstring("without assigning it"));
}
