#include "framework/verify/kinds.hpp"
#include "support/catch.hpp"

namespace anchorsim::test {
namespace {

/// A - B - C along y = 0 at 0, 10 and 20, two-way; C -> D up to (20, 10), one-way; and a lane
/// S - N that crosses A - B at (5, 0) without a node.
struct CrossedLanes {
  static constexpr NodeId a{0}, b{1}, c{2}, d{3}, s{4}, n{5};
  Layout layout{
      .nodes = {{"A", 0, 0}, {"B", 10, 0}, {"C", 20, 0}, {"D", 20, 10}, {"S", 5, -5}, {"N", 5, 5}},
      .arcs = {{a, b}, {b, a}, {b, c}, {c, b}, {c, d}, {s, n}, {n, s}},
      .levels = {"L0", "L1", "L2"}};

  NodeId add(const Node& node) {
    layout.nodes.push_back(node);
    return id_at<NodeId>(layout.nodes.size() - 1);
  }
  TrackPoint at(double time, NodeId node) const {
    return {time, layout[node].x, layout[node].y, layout[node].level, node};
  }
  Verdict check(std::vector<Track> tracks) const {
    return check_tracks(std::move(tracks), {.buffer = 1, .speed = 1, .layout = &layout});
  }
  std::string kinds(Track track) const { return kinds_of(check({std::move(track)})); }
};

}  // namespace

TEST_CASE_METHOD(CrossedLanes, "a move may skip nodes that lie on its line") {
  CHECK(kinds({at(0, a), at(20, c), at(30, d)}).empty());
  CHECK(kinds({{0, 0, 0}, {20, 20, 0}, {30, 20, 10}}).empty());
  CHECK(kinds({at(0, a), at(40, d)}) == "lane");
}

TEST_CASE_METHOD(CrossedLanes, "a vehicle may start, stop and turn back part-way along a lane") {
  CHECK(kinds({{0, 3, 0}, {12, 15, 0}, {20, 15, 0}, {33, 2, 0}, at(35, a)}).empty());
  CHECK(kinds({at(0, c), {4, 20, 4}, {6, 20, 2}}) == "direction");
}

TEST_CASE_METHOD(CrossedLanes, "a vehicle cannot turn where lanes merely cross") {
  CHECK(kinds({at(0, a), {5, 5, 0}, at(10, b)}).empty());
  CHECK(kinds({at(0, a), {5, 5, 0}, at(10, n)}) == "lane");
  CHECK(kinds({{0, 5, 0}, at(5, n)}).empty());
}

TEST_CASE_METHOD(CrossedLanes, "driving against a one-way lane is told from leaving the lanes") {
  const Verdict verdict = check({{at(0, d), {5, 20, 5}, at(10, c), at(20, b)}});
  REQUIRE(kinds_of(verdict) == "direction");
  CHECK(verdict.violations[0].end == 10);
  CHECK_THAT(verdict.violations[0].message, ContainsSubstring("from \"D\" to (20, 5)"));
}

TEST_CASE_METHOD(CrossedLanes,
                 "a detour is one violation, and the lanes are found again after it") {
  const Verdict verdict = check({{at(0, a), {5, 2, 2}, {10, 4, 2}, {15, 7, 0}, at(18, b)}});
  REQUIRE(kinds_of(verdict) == "lane");
  CHECK(verdict.violations[0].start == 0);
  CHECK(verdict.violations[0].end == 15);
  CHECK_THAT(describe(check({{{0, 3, 3}}}).violations), ContainsSubstring("stands on no node"));
  CHECK_THAT(describe(check({{{0, 3, 0, {}, a}}}).violations), ContainsSubstring("said to be at"));
}

TEST_CASE_METHOD(CrossedLanes,
                 "the vehicle's speed, a lane's limit and its stated length all count") {
  CHECK(kinds({at(0, a), at(9.99, b)}) == "speed");
  layout.arcs[0].max_speed = 0.5;
  CHECK(kinds({at(0, a), at(19, b)}) == "speed");
  CHECK(kinds({at(0, a), at(20, b), at(30, a)}).empty());
  CHECK(kinds({at(0, a), at(30, c)}) == "speed");  // One speed throughout is too fast for A - B.
  CHECK(kinds({at(0, a), at(40, c)}).empty());
  layout.arcs[4].length = 16;
  CHECK(kinds({at(0, c), {7, 20, 5}}) == "speed");
  CHECK(kinds({at(0, c), {8, 20, 5}}).empty());
}

TEST_CASE_METHOD(CrossedLanes, "rounded figures pass, but many small gains add up") {
  Track rounded;
  Track hasty;
  for (int i = 0; i <= 60; ++i) {
    rounded.push_back({static_cast<int>(i * 1000 / 3.0) / 1000.0, i / 3.0, 0.0004});
    hasty.push_back({i * (1 / 3.0 - 0.0009), i / 3.0, 0});
  }
  CHECK(kinds(rounded).empty());
  CHECK_THAT(kinds(hasty), ContainsSubstring("speed"));
}

TEST_CASE_METHOD(CrossedLanes, "any of several arcs between two nodes will do") {
  layout.arcs[0].max_speed = 0.1;
  layout.arcs.push_back({a, b, 12});
  layout.arcs.push_back({a, a});
  CHECK(kinds({at(0, a), at(12, b)}).empty());
  CHECK(kinds({at(0, a), at(11, b)}) == "speed");
}

TEST_CASE_METHOD(CrossedLanes, "two nodes at one place are joined only by a lane") {
  const NodeId twin = add({"Twin", 10, 0});
  const NodeId up = add({"Up", 10, 4});
  layout.arcs.push_back({twin, up});
  CHECK(kinds({at(0, b), at(1, twin)}) == "lane");
  CHECK(kinds({{0, 0, 0}, {10, 10, 0}, {14, 10, 4}}) == "lane");
  layout.arcs.push_back({b, twin, 2});
  CHECK(kinds({at(0, b), at(2, twin), at(6, up)}).empty());
  CHECK(kinds({at(0, b), at(1, twin)}) == "speed");
  CHECK(kinds({{0, 0, 0}, {10, 10, 0}, {12, 10, 0}, {16, 10, 4}}).empty());
  CHECK(kinds({{0, 0, 0}, {10, 10, 0}, {14, 10, 4}}) == "speed");
}

TEST_CASE_METHOD(CrossedLanes, "levels change only by lift, in its ride time, one to a shaft") {
  const NodeId middle = add({"C1", 20, 0, level_1});
  const NodeId top = add({"C2", 20, 0, level_2});
  const NodeId landing = add({"Landing", 25, 0, level_2});
  CHECK(kinds({at(0, c), at(10, middle)}) == "lane");
  layout.arcs.push_back({c, middle, 0, {}, Time(10'000)});
  layout.arcs.push_back({middle, top, 0, {}, Time(10'000)});
  layout.arcs.push_back({top, landing});
  CHECK(kinds({at(0, c), at(10, middle)}).empty());
  CHECK(kinds({at(0, c), at(9, middle)}) == "speed");
  CHECK(kinds({at(0, c), at(20, top)}).empty());
  CHECK(kinds({at(0, middle), at(10, c)}) == "direction");

  layout.zones = {{"shaft", {c, middle, top}, {ArcId{7}, ArcId{8}}}};
  const Track rider{at(0, c), at(10, middle), at(20, top), at(25, landing)};
  CHECK(kinds_of(check({rider, {at(5, b), at(15, c)}})) == "zone");
  CHECK(check({rider, {at(11, b), at(21, c)}}).ok());
}

TEST_CASE_METHOD(CrossedLanes, "two vehicles in one zone are one incident, however far apart") {
  layout.zones = {{"crossing", {b}, {ArcId{0}, ArcId{2}, ArcId{5}}}};
  const Verdict verdict = check({{at(0, a), at(10, b), at(20, c)}, {at(8, s), at(18, n)}});
  REQUIRE(kinds_of(verdict) == "zone");
  CHECK(verdict.violations[0].start == 8);
  CHECK(verdict.violations[0].end == 18);
  CHECK_THAT(verdict.violations[0].message, ContainsSubstring("both in zone \"crossing\""));
  CHECK(check({{at(0, a), at(20, c)}, {at(20, s), at(30, n)}}).ok());
  CHECK(check({{at(0, a), at(20, c)}, {at(8, n), at(18, s)}}).ok());
}

TEST_CASE_METHOD(CrossedLanes, "passing a zone's node counts, even if no waypoint names it") {
  layout.zones = {{"pair", {b, n}, {}}};
  const Verdict verdict = check({{at(0, a), at(20, c)}, {at(0, n)}});
  REQUIRE(kinds_of(verdict) == "zone");
  CHECK(verdict.violations[0].time == 10);
  CHECK(kinds_of(check({{at(0, a), at(20, c)}, {at(10, n), at(20, s)}})) == "zone");
  CHECK(check({{at(0, a), at(20, c)}, {at(9, n), at(19, s)}}).ok());
}

TEST_CASE_METHOD(CrossedLanes, "a wait part-way along a zone's lane is inside it") {
  layout.zones = {{"aisle", {n}, {ArcId{2}, ArcId{3}}}};
  const Track visitor{at(20, s), at(30, n), at(40, s)};
  CHECK(kinds_of(check({{at(0, b), {5, 15, 0}, {50, 15, 0}, at(55, c)}, visitor})) == "zone");
}

TEST_CASE_METHOD(CrossedLanes, "a vehicle may have taken a parallel arc that is outside the zone") {
  layout.zones = {{"slow lane", {n}, {ArcId{2}}}};
  layout.arcs.push_back({b, c, 15});
  CHECK(check({{at(0, b), at(15, c)}, {at(0, n)}}).ok());
  CHECK(kinds_of(check({{at(0, b), at(10, c)}, {at(0, n)}})) == "zone");
}

}  // namespace anchorsim::test
