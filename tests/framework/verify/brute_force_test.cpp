// The verifier's pruning against every pair of vehicles over every interval.
#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "anchorsim/models/random.hpp"
#include "framework/verify/kinds.hpp"
#include "support/catch.hpp"

namespace anchorsim::test {
namespace {

/// Vehicles of all habits together: parked for weeks, in short hops, and in long dashes.
std::vector<Track> mixed_traffic(Random& random, std::size_t vehicles, double side) {
  std::vector<Track> tracks(vehicles);
  for (Track& track : tracks) {
    const double stride = side * std::pow(10, -2.5 * random.uniform());
    const double pause = std::pow(10, 2 * random.uniform());
    TrackPoint point{50 * random.uniform(), side * random.uniform(), side * random.uniform(),
                     id_at<LevelId>(random.below(2))};
    for (std::size_t left = 1 + random.below(random.below(3) == 0 ? 200 : 20); left > 0; --left) {
      track.push_back(point);
      const std::size_t act = random.below(100);
      point.time += act == 0 ? 2e6 : 0.01 + pause * random.uniform();
      if (act == 1) point.level = id_at<LevelId>(random.below(3));
      if (act < 20) continue;
      point.x = std::clamp(point.x + stride * (random.uniform() - 0.5), 0.0, side);
      point.y += stride * (random.uniform() - 0.5);
    }
  }
  return tracks;
}

/// The two points between which the vehicle is just after `time`.
std::pair<TrackPoint, TrackPoint> move_after(const Track& track, double time) {
  const TrackPoint* first = track.data();
  const TrackPoint* last = first + track.size();
  const TrackPoint* next =
      std::partition_point(first, last, [&](const TrackPoint& p) { return p.time <= time; });
  return {next == first ? *next : next[-1], next == last ? next[-1] : *next};
}

struct PairTruth {
  double least = std::numeric_limits<double>::infinity();
  std::size_t incidents = 0;
};

PairTruth brute_force_pair(const Track& one, const Track& other, double start, double buffer) {
  std::vector<double> times{start, 1e9};
  for (const Track* track : {&one, &other}) {
    for (const TrackPoint& point : *track) times.push_back(point.time);
  }
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());

  PairTruth truth;
  bool inside = false;
  for (std::size_t i = 0; i + 1 < times.size(); ++i) {
    const auto a = move_after(one, times[i]);
    const auto b = move_after(other, times[i]);
    const auto gap = [&](double time, double TrackPoint::*axis) {
      const auto at = [&](const TrackPoint& p, const TrackPoint& q) {
        const double part = q.time > p.time ? (time - p.time) / (q.time - p.time) : 0;
        return p.*axis + part * (q.*axis - p.*axis);
      };
      return at(a.first, a.second) - at(b.first, b.second);
    };
    const auto on = [&](LevelId level) {
      return level == b.first.level || level == b.second.level;
    };
    if (!on(a.first.level) && !on(a.second.level)) {
      inside = false;
      continue;
    }
    const double x = gap(times[i], &TrackPoint::x);
    const double y = gap(times[i], &TrackPoint::y);
    const double dx = gap(times[i + 1], &TrackPoint::x) - x;
    const double dy = gap(times[i + 1], &TrackPoint::y) - y;
    const double part =
        dx == 0 && dy == 0 ? 0 : std::clamp(-(x * dx + y * dy) / (dx * dx + dy * dy), 0.0, 1.0);
    const double least = std::hypot(x + part * dx, y + part * dy);
    truth.least = std::min(truth.least, least);
    if (least < buffer && !inside) ++truth.incidents;
    inside = std::hypot(x + dx, y + dy) < buffer;
  }
  return truth;
}

}  // namespace

TEST_CASE("the least distance and the incidents are those that brute force finds") {
  std::size_t incidents = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed, "traffic");
    const double side = std::pow(10, 1 + 3 * random.uniform());
    const std::vector<Track> tracks =
        mixed_traffic(random, seed % 20 == 0 ? 120 : 2 + random.below(25), side);
    double start = tracks[0][0].time;
    for (const Track& track : tracks) start = std::min(start, track[0].time);

    double least = std::numeric_limits<double>::infinity();
    std::map<std::vector<VehicleId>, std::size_t> expected;
    for (std::size_t a = 0; a < tracks.size(); ++a) {
      for (std::size_t b = a + 1; b < tracks.size(); ++b) {
        const PairTruth truth = brute_force_pair(tracks[a], tracks[b], start, 1);
        least = std::min(least, truth.least);
        if (truth.incidents > 0)
          expected[{id_at<VehicleId>(a), id_at<VehicleId>(b)}] = truth.incidents;
      }
    }

    const Verdict verdict = check_tracks(tracks, {.buffer = 1}, {.tolerance = 0});
    std::map<std::vector<VehicleId>, std::size_t> found;
    for (const Violation& violation : verdict.violations) ++found[violation.vehicles];
    CHECK((found == expected));
    REQUIRE(verdict.min_separation.has_value() == std::isfinite(least));
    if (verdict.min_separation) CHECK(*verdict.min_separation == Approx(least).margin(1e-7));
    incidents += verdict.violations.size();
  }
  CHECK(incidents > 200);
}

}  // namespace anchorsim::test
