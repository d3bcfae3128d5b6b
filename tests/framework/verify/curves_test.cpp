#include "framework/verify/kinds.hpp"
#include "support/catch.hpp"

namespace anchorsim::test {
namespace {

/// A two-way lane of 14 m from A to B, which are 10 m apart.
///
///      (3, 4) --- (7, 4)
///       /             \     C is at (5, 4.5), on a lane of its own to D.
///      A               B
struct Arch {
  static constexpr NodeId a{0}, b{1}, c{2}, d{3};
  Site site{{.nodes = {{"A", 0, 0}, {"B", 10, 0}, {"C", 5, 4.5}, {"D", 5, 20}},
             .arcs = {{.from = a, .to = b, .via = {{3, 4}, {7, 4}}},
                      {.from = b, .to = a, .via = {{7, 4}, {3, 4}}},
                      {c, d}}},
            {a, b, c, d}};
  Layout& layout = site.layout;

  TrackPoint at(double time, NodeId node) const {
    return {time, layout[node].x, layout[node].y, {}, node};
  }
  Verdict check(std::vector<Track> tracks) const {
    return check_tracks(std::move(tracks), {.buffer = 1, .speed = 1, .layout = &layout});
  }
  std::string kinds(Track track) const { return kinds_of(check({std::move(track)})); }
  std::string kinds_in_run(const Track& track) const {
    TimePath path;
    for (const TrackPoint& p : track) {
      path.push_back({Time::from_seconds(p.time), p.x, p.y, p.level, p.node});
    }
    return kinds_of(verify(site, {}, {}, {path}));
  }
};

}  // namespace

TEST_CASE_METHOD(Arch, "a run follows a curve point by point") {
  CHECK(kinds_in_run({at(0, a), {5, 3, 4}, {9, 7, 4}, at(14, b)}).empty());
  CHECK(kinds_in_run({at(0, b), {5, 7, 4}, {7, 5, 4}, {9, 3, 4}, at(14, a)}).empty());
  CHECK(kinds_in_run({at(0, a), at(14, b)}) == "lane");
  CHECK(kinds_in_run({at(0, a), {5, 3, 4}, at(14, b)}) == "lane");
  CHECK(kinds_in_run({at(0, a), {5, 3, 4}, {8.999, 7, 4}, at(14, b)}) == "speed");
}

TEST_CASE_METHOD(Arch, "a vehicle may start on a curve, and turn back on one that is two-way") {
  const Track back{{0, 5, 4}, {2, 7, 4}, {6, 3, 4}, at(11, a)};
  CHECK(kinds_in_run(back).empty());
  layout.arcs.erase(layout.arcs.begin() + 1);
  CHECK(kinds_in_run(back) == "direction");
}

TEST_CASE_METHOD(Arch, "a curve's stated length and least time are spread along it") {
  SECTION("length") { layout.arcs[0].length = 28; }
  SECTION("time") { layout.arcs[0].min_time = Time(28'000); }
  SECTION("speed") { layout.arcs[0].max_speed = 0.5; }
  CHECK(kinds_in_run({at(0, a), {10, 3, 4}, {18, 7, 4}, at(28, b)}).empty());
  CHECK(kinds_in_run({at(0, a), {9, 3, 4}, {18, 7, 4}, at(28, b)}) == "speed");
}

TEST_CASE_METHOD(Arch, "a run may leave out a curve's point that lies on a straight move") {
  layout.arcs = {{.from = a, .to = b, .via = {{1, 0}, {4, 0}, {7, 4}}}, {a, b}};
  CHECK(kinds_in_run({at(0, a), {4, 4, 0}, {9, 7, 4}, at(14, b)}).empty());
  CHECK(kinds_in_run({at(0, a), {4, 4, 0}, at(10, b)}).empty());
}

TEST_CASE_METHOD(Arch, "a curve may lead back to its own node") {
  layout.arcs = {{.from = a, .to = a, .via = {{3, 4}, {3, 0}}}};
  CHECK(kinds_in_run({at(0, a), {5, 3, 4}, {9, 3, 0}, at(12, a)}).empty());
  CHECK(kinds_in_run({at(0, a), {3, 3, 0}, {7, 3, 4}, at(12, a)}) == "direction");
}

TEST_CASE_METHOD(Arch, "rows on a curved lane are joined along it") {
  CHECK(kinds({at(0, a), at(14, b), at(28, a)}).empty());
  CHECK(kinds({{0, 0, 0}, {14, 10, 0}}).empty());
  CHECK(kinds({{0, 1.5, 2}, {9, 8.5, 2}, {13.5, 5, 4}}).empty());
  CHECK(kinds({at(0, a), at(13.9, b)}) == "speed");

  const Verdict verdict = check({{at(0, a), at(28, b)}, {at(0, c)}});
  REQUIRE(kinds_of(verdict) == "separation");
  CHECK(verdict.violations[0].time == Approx(14));
  CHECK(verdict.min_separation == 0.5);
  CHECK(verdict.waypoints == 3);

  layout.arcs.erase(layout.arcs.begin());
  CHECK(kinds({at(0, a), at(14, b)}) == "direction");
}

TEST_CASE_METHOD(Arch, "rows take a straight lane beside a curve if there is time for it") {
  layout.arcs.push_back({a, b});
  CHECK(check({{at(0, a), at(14, b)}, {at(0, c)}}).ok());
  CHECK(kinds_of(check({{at(0, a), {7, 5, 4}, at(14, b)}, {at(0, c)}})) == "separation");
  CHECK(kinds_of(check({{at(0, b), at(14, a)}, {at(0, c)}})) == "separation");
  layout.arcs.back().max_speed = 0.5;
  CHECK(kinds_of(check({{at(0, a), at(14, b)}, {at(0, c)}})) == "separation");
}

TEST_CASE_METHOD(Arch, "a zone holds the whole of a curve, and not the straight lane beside it") {
  layout.arcs.push_back({a, b});
  layout.zones = {{"arch", {d}, {ArcId{0}, ArcId{1}}}};
  CHECK(check({{at(0, a), at(14, b)}, {at(0, d)}}).ok());
  const Verdict verdict = check({{at(0, a), {5, 3, 4}, {20, 3, 4}, at(29, b)}, {at(0, d)}});
  REQUIRE(kinds_of(verdict) == "zone");
  CHECK(verdict.violations[0].start == 0);
  CHECK(verdict.violations[0].end == 29);
}

}  // namespace anchorsim::test
