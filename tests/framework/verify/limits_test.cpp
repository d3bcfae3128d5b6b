#include "framework/verify/kinds.hpp"
#include "support/catch.hpp"

namespace anchorsim::test {
namespace {

/// Two-way lanes of 10 m, for a vehicle of 1 m/s, 0.5 m/s² and 45 degrees a second.
///
///           D
///           |
///     A --- B --- C
struct Tee {
  static constexpr NodeId a{0}, b{1}, c{2}, d{3};
  Site site{{.nodes = {{"A", 0, 0}, {"B", 10, 0}, {"C", 20, 0}, {"D", 10, 10}},
             .arcs = {{a, b}, {b, a}, {b, c}, {c, b}, {b, d}, {d, b}},
             .levels = {"L0", "L1", "L2"}},
            {a, b, c, d}};
  Layout& layout = site.layout;
  Fleet fleet{.acceleration = 0.5, .turn_speed = 45};
  std::vector<Demand> demands;

  TrackPoint at(double time, NodeId node, Event event = Event::none) const {
    return {time, layout[node].x, layout[node].y, layout[node].level, node, 0, false, event};
  }
  Verdict table(Track track) const {
    return check_tracks({std::move(track)},
                        {.buffer = 1, .speed = 1, .layout = &layout, .fleet = &fleet});
  }
  std::string kinds(Track track) const { return kinds_of(table(std::move(track))); }
  Verdict run(const Track& track) const {
    TimePath path;
    for (const TrackPoint& p : track) {
      path.push_back({Time::from_seconds(p.time), p.x, p.y, p.level, p.node, p.event});
    }
    return verify(site, fleet, demands, {path});
  }
  /// Logs a drive of 10 m from rest to rest, which takes 12 s, within 1 cm.
  void drive(Track& track, double start, NodeId from, NodeId to) const {
    const auto log = [&](double time, double metres) {
      const Node& p = layout[from];
      const Node& q = layout[to];
      track.push_back(
          {start + time, p.x + (q.x - p.x) * metres / 10, p.y + (q.y - p.y) * metres / 10});
    };
    track.push_back(at(start, from));
    for (int i = 1; i <= 8; ++i) log(i / 4.0, i * i / 64.0);
    for (int i = 8; i >= 1; --i) log(12 - i / 4.0, 10 - i * i / 64.0);
    track.push_back(at(start + 12, to));
  }
  /// From A to B and on to `goal`, with a stand of so many seconds at B.
  Track stop_at_b(double seconds, NodeId goal) const {
    Track track;
    drive(track, 0, a, b);
    drive(track, 12 + seconds, b, goal);
    return track;
  }
};

}  // namespace

TEST_CASE_METHOD(Tee, "a straight drive needs its time to speed up and brake") {
  CHECK(kinds({at(0, a), at(12, b)}).empty());
  CHECK(kinds({at(0, a), at(11.99, b)}) == "acceleration");
  CHECK(kinds({at(0, a), at(11, b), at(22, c)}).empty());
  CHECK(kinds({at(0, a), at(22, c)}).empty());
  CHECK(kinds({at(0, a), at(10.99, b), at(30, c)}) == "acceleration");
  CHECK(kinds({at(0, a), {2.83, 1, 0}}).empty());
  CHECK(kinds({at(0, a), {2.81, 1, 0}}) == "acceleration");
  CHECK(kinds({at(0, a), at(9, b)}) == "speed");
  CHECK_THAT(describe(table({at(0, a), at(10, b), at(40, c)}).violations),
             ContainsSubstring("speeds up at more than 0.5 m/s²"));
}

TEST_CASE_METHOD(Tee, "braking has its own limit") {
  fleet.deceleration = 0.25;
  CHECK(kinds({at(0, a), at(13, b)}).empty());
  CHECK_THAT(describe(table({at(0, a), at(12.9, b), at(20, b)}).violations),
             ContainsSubstring("brakes at more than 0.25 m/s²"));
  fleet.acceleration.reset();
  CHECK(kinds({at(0, a), at(12, b)}).empty());
  CHECK(kinds({at(0, a), at(11.9, b)}) == "acceleration");
}

TEST_CASE_METHOD(Tee, "a vehicle brakes before a slower lane") {
  layout.arcs[2].max_speed = 0.5;
  CHECK(kinds({at(0, a), at(11.25, b), at(40, c)}).empty());
  CHECK(kinds({at(0, a), at(11.2, b), at(40, c)}) == "acceleration");
}

TEST_CASE_METHOD(Tee, "progress is measured along a lane's stated length") {
  layout.arcs[0].length = 20;
  CHECK(kinds({at(0, a), {2, 0.5, 0}, at(22, b)}).empty());
  CHECK(kinds({at(0, a), {2, 0.6, 0}, at(30, b)}) == "acceleration");
}

TEST_CASE_METHOD(Tee, "a table's turn may use the time left over on either side") {
  for (const double at_b : {12.0, 13.0, 14.0}) {
    CHECK(kinds({at(0, a), at(at_b, b), at(26, d)}).empty());
    CHECK(kinds({at(0, a), at(at_b, b), at(25.9, d)}) == (at_b < 14 ? "turn" : "acceleration"));
  }
  CHECK(kinds({at(0, a), at(11, b), at(40, d)}) == "turn");
}

TEST_CASE_METHOD(Tee, "going back needs a turn, or only a stop with reverse") {
  CHECK(kinds({at(0, a), at(12, b), at(28, a)}).empty());
  CHECK(kinds({at(0, a), at(12, b), at(27.9, a)}) == "turn");
  CHECK(kinds({at(0, a), {7, 5, 0}, at(18, a)}).empty());
  CHECK(kinds({at(0, a), {7, 5, 0}, at(17, a)}) == "turn");
  fleet.reverse = true;
  CHECK(kinds({at(0, a), at(12, b), at(24, a)}).empty());
  CHECK(kinds({at(0, a), at(11, b), at(24, a)}) == "turn");
  CHECK(kinds({at(0, a), at(12, b), at(25, d)}) == "turn");
}

TEST_CASE_METHOD(Tee, "a bend up to the corner angle needs no stop") {
  fleet.corner_angle = 90;
  CHECK(kinds({at(0, a), at(11, b), at(22, d)}).empty());
  fleet.corner_angle = 89;
  CHECK(kinds({at(0, a), at(11, b), at(22, d)}) == "turn");
  fleet = {};
  CHECK(kinds({at(0, a), at(10, b), at(20, d)}).empty());
}

TEST_CASE_METHOD(Tee, "a curve needs no stop, and its ends decide the corners") {
  layout.arcs[4].via = {{13, 0}, {13, 6}};  // 14 m, and it leaves B straight on.
  layout.arcs[5].via = {{13, 6}, {13, 0}};
  CHECK(kinds({at(0, a), at(11, b), at(26, d)}).empty());
  CHECK(kinds({at(0, a), at(11, b), at(25.9, d)}) == "acceleration");
  CHECK(kinds({at(0, b), {5, 13, 0}, at(18, d)}).empty());
  CHECK(kinds({at(0, b), {5, 13, 0}, at(14, b)}).empty());
  CHECK(kinds({at(0, b), {5, 13, 0}, at(13, b)}) == "turn");
  CHECK(kinds({at(0, c), at(12, b), at(32, d)}).empty());
  CHECK(kinds({at(0, c), at(12, b), at(31, d)}) == "turn");
}

TEST_CASE_METHOD(Tee, "a lift is entered at a standstill, and keeps the heading") {
  const NodeId up{4};
  layout.nodes.push_back({"Up", 10, 0, level_1});
  layout.nodes[3].level = level_1;
  layout.arcs = {{a, b}, {b, up, 0, {}, Time(10'000)}, {up, d}};
  CHECK(kinds({at(0, a), at(12, b), at(14, b), at(24, up), at(36, d)}).empty());
  CHECK(kinds({at(0, a), at(12, b), at(22, up), at(24, up), at(36, d)}).empty());
  CHECK(kinds({at(0, a), at(12, b), at(22, up), at(35, d)}) == "turn");
  CHECK(kinds({at(0, a), at(11, b), at(21, up), at(50, d)}) == "acceleration");
  CHECK(kinds({at(0, b), at(10, up), at(22, d)}).empty());
}

TEST_CASE_METHOD(Tee, "a run shows each turn, apart from its handling") {
  CHECK(run(stop_at_b(2, d)).ok());
  CHECK(run(stop_at_b(0, c)).ok());
  CHECK_THAT(describe(run(stop_at_b(1.875, d)).violations),
             ContainsSubstring("has 1.875 s to turn at a bend of 90 degrees, which needs 2 s"));

  fleet.load_time = Time(3000);
  demands = {{"load", Time(0), b, d}};
  for (const double stand : {5.0, 4.5}) {
    Track track = stop_at_b(stand, d);
    track.insert(track.begin() + 18, at(15, b, Event::picked_up));
    track.push_back(at(track.back().time, d, Event::delivered));
    CHECK(kinds_of(run(track)) == (stand == 5 ? "" : "turn"));
  }
}

TEST_CASE_METHOD(Tee, "a run's log cannot hide a change of speed in a long move") {
  const Track slow{at(0, a), at(20, b), at(40, d)};
  fleet.turn_speed.reset();
  CHECK(kinds(slow).empty());
  CHECK(kinds_of(run(slow)) == "acceleration turn acceleration");
}

TEST_CASE_METHOD(Tee, "a vehicle has its loaded speed only while it carries") {
  fleet = {.speed_loaded = 0.5};
  demands = {{"load", Time(0), b, c}};
  const auto carry = [&](double there, double back) {
    return kinds_of(run({at(0, a), at(10, b), at(10, b, Event::picked_up), at(10 + there, c),
                         at(10 + there, c, Event::delivered), at(10 + there + back, b)}));
  };
  CHECK(carry(20, 10).empty());
  CHECK(carry(19, 10) == "speed");
  fleet.speed_loaded = 2;
  CHECK(carry(5, 10).empty());
  CHECK(carry(5, 9) == "speed");
}

TEST_CASE_METHOD(Tee, "a vehicle stands on a no_wait node only to turn or handle") {
  layout.nodes[1].no_wait = true;
  CHECK(run(stop_at_b(2, d)).ok());
  CHECK(run(stop_at_b(0, c)).ok());
  CHECK(kinds_of(run(stop_at_b(2.125, d))) == "no_wait");
  CHECK_THAT(describe(run(stop_at_b(2, c)).violations),
             ContainsSubstring("waits for 2 s at \"B\", where nobody may wait"));

  fleet = {.load_time = Time(3000)};
  CHECK(run({at(0, b), at(50, b), at(60, c)}).ok());
  CHECK(run({at(0, b)}).ok());
  CHECK(kinds_of(run({at(0, b), at(10, c), at(20, b)})) == "no_wait");
  CHECK(kinds_of(run({at(0, a), at(10, b), at(11, b), at(21, d)})) == "no_wait");
  demands = {{"load", Time(0), b, c}};
  for (const double loaded : {13.0, 14.0}) {
    CHECK(kinds_of(run({at(0, a), at(10, b), at(loaded, b, Event::picked_up), at(30, c),
                        at(30, c, Event::delivered)})) == (loaded == 13 ? "" : "no_wait"));
  }
}

TEST_CASE_METHOD(Tee, "a table's stand on a no_wait node may be handling, if that is a station") {
  layout.nodes[1].no_wait = true;
  fleet = {.load_time = Time(3000)};
  const Track track{at(0, a), at(10, b), at(13, b), at(23, c)};
  CHECK(kinds(track).empty());
  CHECK(kinds({at(0, a), at(10, b), at(14, b), at(24, c)}) == "no_wait");
  layout.nodes[2].station = true;
  CHECK(kinds(track) == "no_wait");
}

}  // namespace anchorsim::test
