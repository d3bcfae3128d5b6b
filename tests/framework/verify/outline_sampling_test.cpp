// The verifier's findings on outlines and walls against a dense sampling of the tracks.
#include <array>

#include "anchorsim/framework/verify/tracks.hpp"
#include "anchorsim/models/angles.hpp"
#include "support/catch.hpp"
#include "support/sampled_outlines.hpp"

namespace anchorsim::test {
namespace {

constexpr double sampled_seconds = 12;

/// Turns on the spot and straight drives, in turn.
Track turns_and_drives(Random& random) {
  const auto anywhere = [&] { return 8 * random.uniform(); };
  TrackPoint point{.x = anywhere(), .y = anywhere(), .heading = 360 * random.uniform()};
  Track track{point};
  while (point.time < sampled_seconds) {
    const auto [x, y] = std::pair(anywhere(), anywhere());
    point.heading = heading_of(x - point.x, y - point.y);
    point.time += 2 + 2 * random.uniform();
    track.push_back(point);
    point.time += 3 + 2 * random.uniform();
    std::tie(point.x, point.y) = std::pair(x, y);
    track.push_back(point);
  }
  return track;
}

Placed placed_at(const Track& track, const Footprint& outline, double time) {
  time = std::min(time, track.back().time);
  const auto to =
      std::ranges::lower_bound(track.begin() + 1, track.end(), time, {}, &TrackPoint::time);
  const TrackPoint& from = *std::prev(to);
  const double share = (time - from.time) / (to->time - from.time);
  return placed(outline, {std::lerp(from.x, to->x, share), std::lerp(from.y, to->y, share)},
                from.heading + share * turn_between(from.heading, to->heading));
}

}  // namespace

TEST_CASE("the verifier finds the outlines and walls that sampling finds to touch, and no others") {
  constexpr double step = 0.01;
  constexpr double between_samples = 0.04;  // Metres: more than both move in half a step.
  Random random(9, "outline sampling");
  std::map<ViolationKind, int> found;
  const int rounds = 120;
  for (int round = 0; round < rounds; ++round) {
    Fleet fleet{.count = 2, .speed = 100};
    const Footprint outline = random_outline(random);
    fleet.set_footprint(outline);
    const Tracks tracks{{"a", "b"}, {""}, {turns_and_drives(random), turns_and_drives(random)}};
    const Placed pillar = placed(random_outline(random), {8 * random.uniform(), 8.5}, 0);
    Layout layout{.nodes = {{"far", 99, 99}}, .walls = {{.solid = true}}};
    for (const auto corner : pillar)
      layout.walls[0].points.push_back({corner.real(), corner.imag()});
    const Verdict verdict =
        verify_tracks(tracks, {.buffer = fleet.buffer, .layout = &layout, .fleet = &fleet});

    double margin = HUGE_VAL;
    double to_wall = HUGE_VAL;
    for (int i = 0; i * step < sampled_seconds + 10; ++i) {
      const Placed a = placed_at(tracks.tracks[0], outline, i * step);
      const Placed b = placed_at(tracks.tracks[1], outline, i * step);
      margin = std::min(margin, sampled_gap(a, b) - outline.clearance);
      to_wall = std::min({to_wall, sampled_gap(a, pillar), sampled_gap(b, pillar)});
    }
    INFO("round " << round << ": " << margin << " m between them, and " << to_wall
                  << " m to the wall");
    for (const auto& [kind, gap] :
         {std::pair(ViolationKind::separation, margin), {ViolationKind::wall, to_wall}}) {
      const bool is_listed = std::ranges::count(verdict.violations, kind, &Violation::kind) > 0;
      CHECK((is_listed ? gap < between_samples : gap > -0.002));
      found[kind] += is_listed ? 1 : 0;
    }
    if (margin > between_samples)
      CHECK(verdict.min_margin.value_or(HUGE_VAL) == Approx(margin).margin(between_samples));
  }
  CHECK(found.size() == 2);
  for (const auto& [kind, count] : found) CHECK((count > 10 && count < rounds - 10));
}

}  // namespace anchorsim::test
