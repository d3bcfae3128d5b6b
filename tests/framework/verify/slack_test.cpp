#include <algorithm>
#include <cmath>

#include "anchorsim/models/random.hpp"
#include "framework/verify/kinds.hpp"
#include "support/catch.hpp"
#include "support/small_run.hpp"

namespace anchorsim::test {
namespace {

std::optional<Slack> slack_of(std::vector<Track> tracks, const Layout* layout = nullptr) {
  return check_tracks(std::move(tracks), {.buffer = 1, .layout = layout}, {.slack = true}).slack;
}

/// Whether two vehicles meet if one of them is late.
bool meet_if_late(std::vector<Track> tracks, std::size_t vehicle, double delay,
                  const Layout* layout) {
  for (TrackPoint& point : tracks[vehicle]) point.time += delay;
  const Verdict verdict =
      check_tracks(std::move(tracks), {.buffer = 1, .layout = layout}, {.tolerance = 1e-9});
  return std::ranges::any_of(verdict.violations, [](const Violation& violation) {
    return violation.kind == ViolationKind::separation || violation.kind == ViolationKind::zone;
  });
}

/// Tries delays one by one. Returns whether the slack is neither 0 nor unlimited.
bool agrees_with_delaying(const std::vector<Track>& tracks, const Layout* layout = nullptr) {
  const std::optional<Slack> slack = slack_of(tracks, layout);
  if (meet_if_late(tracks, 0, 0, layout)) {
    CHECK(slack.value().seconds == 0);
    return false;
  }
  const double safe = slack ? slack->seconds - 1e-4 : 200;
  bool met = false;
  for (std::size_t vehicle = 0; vehicle < tracks.size() && safe > 0; ++vehicle) {
    for (int i = 1; i <= 12; ++i) met = met || meet_if_late(tracks, vehicle, safe * i / 12, layout);
  }
  CHECK_FALSE(met);
  if (!slack) return false;
  CHECK(meet_if_late(tracks, index_of(slack->vehicle), slack->seconds + 1e-4, layout));
  return slack->seconds > 0;
}

/// Goes to and fro between two places, 10 s each way.
Track shuttle(TrackPoint one, TrackPoint other, int moves) {
  Track track;
  for (int i = 0; i <= moves; ++i) {
    track.push_back(i % 2 == 0 ? one : other);
    track.back().time = one.time + 10 * i;
  }
  return track;
}

}  // namespace

TEST_CASE("the first through a crossing may be late until it grazes the second") {
  const Slack slack = slack_of({{{4, 0, -5}, {14, 0, 5}}, {{0, -5, 0}, {10, 5, 0}}}).value();
  CHECK(slack.seconds == Approx(4 - std::sqrt(2)));
  CHECK(slack.vehicle == VehicleId{1});
  CHECK(slack.meets == VehicleId{0});
  CHECK(slack.time == Approx(9 - std::sqrt(0.5)));
  CHECK(slack.x == Approx(std::sqrt(0.125)));
  CHECK(slack.y == Approx(-std::sqrt(0.125)));
}

TEST_CASE("a leader has the slack of its lead, less the buffer") {
  const Track follower{{0, 0, 0}, {10, 10, 0}};
  CHECK(slack_of({follower, {{0, 3, 0}, {10, 13, 0}}}).value().seconds == 2);
  const Slack none = slack_of({follower, {{0, 1, 0}, {10, 11, 0}}}).value();
  CHECK(none.seconds == 0);
  CHECK(none.vehicle == VehicleId{1});
  CHECK_THAT(none.message, ContainsSubstring("v2 with any delay would meet vehicle v1"));
  CHECK_THAT(slack_of({follower, {{0, 5, 0}}}).value().message, ContainsSubstring("already meets"));
}

TEST_CASE("a late vehicle stands longer at its start, and one that has arrived stays") {
  CHECK(slack_of({{{0, 0, 0}, {5, 0, 5}}, {{100, -5, 0}, {110, 5, 0}}}).value().seconds ==
        Approx(105 - std::sqrt(2)));
  CHECK(slack_of({{{0, -5, 0}, {10, 5, 0}}, {{50, 0, 5}, {55, 0, 0}}}).value().seconds ==
        Approx(50 - std::sqrt(2)));
}

TEST_CASE("vehicles that keep to their own places have unlimited slack") {
  const Track one{{0, 0, 0}, {10, 10, 0}};
  CHECK_FALSE(slack_of({one}));
  CHECK_FALSE(slack_of({one, {{0, 10, 1}, {10, 0, 1}}}));
  CHECK_FALSE(slack_of({one, {{0, 10, 0, level_1}, {10, 0, 0, level_1}}}));
  CHECK_FALSE(check_tracks({one, {{0, 5, 0}}}, {.buffer = 1}).slack);
}

TEST_CASE("the slack of a long timetable may span nearly all of it") {
  // Side by side on slanting lanes, so that no box tells them apart.
  Track one = shuttle({0, 0, 0}, {0, 30, 40}, 20'000);
  Track other = shuttle({0, 2, 0}, {0, 32, 40}, 20'000);
  CHECK_FALSE(slack_of({one, other}));
  one.insert(one.begin(), {-10, -10, 0});
  other.insert(other.end(), {{200'010, 2, -10}, {200'022, -10, -10}, {200'032, -10, 0}});
  CHECK(slack_of({one, other}).value().seconds ==
        Approx(200'042 - std::sqrt(2)).margin(1e-6).epsilon(0));
}

TEST_CASE_METHOD(SmallRun, "a zone can leave a run less slack than the buffer does") {
  const auto slack = [&] {
    return verify(site, fleet, demands, timetable, {.slack = true}).slack.value();
  };
  CHECK(slack().seconds == Approx(5 - std::sqrt(2)));
  CHECK(slack().vehicle == VehicleId{0});
  CHECK_FALSE(slack().zone);
  // v1 leaves A at 4 s, and v2 comes to C at 7 s.
  site.layout.zones = {{"docks", {a, c}}};
  CHECK(slack().seconds == 3);
  CHECK(
      slack().message ==
      "vehicle v1 with a delay of 3 s would meet vehicle v2 in zone \"docks\" at 7 s near (20, 0)");
}

TEST_CASE("the slack of random tracks is where delaying a vehicle first does harm") {
  int limited = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed, "slack");
    std::vector<Track> tracks(2 + random.below(3));
    for (Track& track : tracks) {
      TrackPoint point{30 * random.uniform()};
      for (std::size_t left = 1 + random.below(8); left > 0; --left) {
        if (track.empty() || random.below(4) > 0) {
          point.x = 30 * random.uniform();
          point.y = seed % 4 == 0 ? 1.5 * random.uniform() : 30 * random.uniform();
          point.level = id_at<LevelId>(random.below(seed % 3 == 0 ? 3 : 1));
        }
        point.time += 0.5 + 10 * random.uniform();
        track.push_back(point);
      }
    }
    limited += agrees_with_delaying(tracks);
  }
  CHECK(limited > 50);
}

TEST_CASE("the slack of random visits to a zone is where delaying first does harm") {
  // Each vehicle has a lane of its own, whose far end is in the zone.
  Layout layout{.levels = {"L0", "L1", "L2"}, .zones = {{"far ends"}}};
  for (std::uint32_t i = 0; i < 3; ++i) {
    const NodeId home{2 * i};
    const NodeId far{2 * i + 1};
    layout.nodes.insert(layout.nodes.end(), {{"home", 0, 5.0 * i}, {"far", 10, 5.0 * i}});
    layout.arcs.insert(layout.arcs.end(), {{home, far}, {far, home}});
    layout.zones[0].nodes.push_back(far);
  }
  layout.zones[0].arcs = {ArcId{0}};
  int limited = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed, "visits");
    std::vector<Track> tracks(3);
    for (std::size_t i = 0; i < tracks.size(); ++i) {
      double time = 0;
      for (int point = 0; point < 12; ++point) {
        time += 0.1 + random.uniform() * (point % 4 == 0 ? 40 : 2);
        tracks[i].push_back({time, point % 4 == 1 || point % 4 == 2 ? 10.0 : 0, 5.0 * i});
      }
    }
    limited += agrees_with_delaying(tracks, &layout);
  }
  CHECK(limited > 15);
}

TEST_CASE("the slack of many vehicles is the least of any two, however long they drive") {
  // They take turns through one crossing, with gaps that shrink at random.
  Random random(1, "turns");
  std::vector<Track> tracks(4);
  double time = 0;
  double least_gap = 1e9;
  for (std::size_t turn = 0; turn < 6000; ++turn) {
    const double gap = 5 + 500 * random.uniform();
    if (turn > 0) least_gap = std::min(least_gap, gap);
    time += gap;
    const std::size_t vehicle = turn % 4;
    const double x = vehicle == 0 ? 4 : vehicle == 2 ? -4 : 0;
    const double y = vehicle == 1 ? 4 : vehicle == 3 ? -4 : 0;
    tracks[vehicle].insert(tracks[vehicle].end(),
                           {{time - 4, x, y}, {time, 0, 0}, {time + 4, x, y}});
  }
  CHECK(slack_of(tracks).value().seconds == Approx(least_gap - std::sqrt(2)).epsilon(1e-8));
}

}  // namespace anchorsim::test
