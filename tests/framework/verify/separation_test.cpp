#include <cmath>
#include <limits>

#include "anchorsim/models/error.hpp"
#include "framework/verify/kinds.hpp"
#include "support/catch.hpp"

namespace anchorsim::test {

TEST_CASE("two vehicles that cross between their waypoints collide once") {
  const Verdict verdict = check_tracks({{{0, -5, 0, {}, {}, 2}, {10, 5, 0, {}, {}, 3}},
                                        {{0, 0, -5, {}, {}, 4}, {10, 0, 5, {}, {}, 5}}},
                                       {.buffer = 1});
  REQUIRE(kinds_of(verdict) == "separation");
  const Violation& found = verdict.violations[0];
  CHECK(verdict.min_separation == 0);
  CHECK(found.time == Approx(5));
  CHECK(found.start == Approx(5 - std::sqrt(0.5)));
  CHECK(found.end == Approx(5 + std::sqrt(0.5)));
  CHECK(found.message ==
        "vehicles v1 and v2 are 0 m apart, under the buffer of 1 m, at 5 s near (0, 0) on level "
        "\"L0\", from 4.293 to 5.707 s (rows 2, 3, 4, 5)");
}

TEST_CASE("exactly one buffer apart is allowed, and a hundredth of a millimetre less is not") {
  const auto passing_at = [](double gap) {
    return check_tracks({{{0, 0, 0}, {7, 7, 0}}, {{0, 7, gap}, {7, 0, gap}}}, {.buffer = 0.7});
  };
  CHECK(passing_at(0.7).ok());
  CHECK(passing_at(0.7).min_separation == 0.7);
  CHECK(passing_at(0.7 - 1e-9).ok());
  CHECK_THAT(describe(passing_at(0.69999).violations), ContainsSubstring("0.69999 m apart"));
}

TEST_CASE("a buffer below the tolerance still catches a collision") {
  CHECK_FALSE(check_tracks({{{0, 0, 0}}, {{0, 0, 0}}}, {.buffer = 1e-9}).ok());
}

TEST_CASE("a vehicle stands at its first point before it starts, and at its last afterwards") {
  const Track passer{{100, -5, 0.5}, {110, 5, 0.5}};
  CHECK(check_tracks({passer, {{500, 0, 0}, {510, 0, -10}}}, {.buffer = 1}).min_separation == 0.5);
  CHECK(check_tracks({passer, {{0, 0, -10}, {10, 0, 0}}}, {.buffer = 1}).min_separation == 0.5);
}

TEST_CASE("vehicles that never move are compared too") {
  const Verdict verdict = check_tracks({{{0, 0, 0}}, {{0, 0.3, 0.4}}}, {.buffer = 1});
  REQUIRE(kinds_of(verdict) == "separation");
  CHECK(verdict.min_separation == 0.5);
  CHECK(verdict.violations[0].end == 0);
}

TEST_CASE("the least distance is exact far above the buffer, and absent if there is none") {
  CHECK(check_tracks({{{0, 0, 0}, {9, 9, 0}}, {{0, 3, 5000}}}, {.buffer = 1}).min_separation ==
        5000);
  CHECK_FALSE(check_tracks({{{0, 0, 0}, {9, 9, 0}}}, {.buffer = 1}).min_separation);
  CHECK_FALSE(check_tracks({{{0, 0, 0}}, {{0, 0, 0, level_1}}}, {.buffer = 1}).min_separation);
  CHECK(check_tracks({}, {.buffer = 1}).ok());
}

TEST_CASE("a vehicle in a lift is on both levels, and on no other") {
  const Track rider{{0, 0, 0}, {5, 0, 0}, {15, 0, 0, level_1}};
  const Verdict upstairs = check_tracks({rider, {{0, 0.5, 0, level_1}}}, {.buffer = 1});
  REQUIRE(kinds_of(upstairs) == "separation");
  CHECK(upstairs.violations[0].start == 5);
  CHECK(check_tracks({rider, {{0, 0.5, 0, level_2}}}, {.buffer = 1}).ok());
}

TEST_CASE("following too closely for thousands of waypoints is one incident") {
  std::vector<Track> tracks(2);
  for (double time = 0; time <= 5000; ++time) {
    tracks[0].push_back({time, time, 0});
    tracks[1].push_back({time, time + (time == 3000 ? 0.25 : 0.5), 0});
  }
  const Verdict verdict = check_tracks(tracks, {.buffer = 1});
  REQUIRE(kinds_of(verdict) == "separation");
  CHECK(verdict.violations[0].start == 0);
  CHECK(verdict.violations[0].time == 3000);
  CHECK(verdict.violations[0].end == 5000);
  CHECK(verdict.violations[0].distance == 0.25);
}

TEST_CASE("a near miss is listed apart, and a violation is not listed as one") {
  const Verdict verdict = check_tracks({{{0, 0, 0}, {30, 30, 0}}, {{0, 10, 1.2}}, {{0, 20, 0.6}}},
                                       {.buffer = 1}, {.near_miss = 1.5});
  CHECK(kinds_of(verdict) == "separation");
  REQUIRE(verdict.near_misses.size() == 1);
  CHECK(verdict.near_misses[0].distance == Approx(1.2));
  CHECK(verdict.near_misses[0].start == Approx(9.1));
  CHECK(verdict.near_misses[0].end == Approx(10.9));
}

TEST_CASE("a jump past another vehicle in no time is caught with a buffer alone") {
  const Track jumper{{0, 0, 0}, {1, 0, 0}, {1, 10, 0}};
  CHECK(kinds_of(check_tracks({{{0, 0, 0}, {1e-310, 10, 0}}, {{0, 5, 0}}}, {.buffer = 1})) ==
        "speed");
  CHECK(kinds_of(check_tracks({jumper, {{0, 5, 0}}}, {.buffer = 1})) == "speed");
  CHECK(kinds_of(check_tracks({jumper, {{0, 10, 0}}}, {.buffer = 1})) == "speed separation");
}

TEST_CASE("time that goes back is a violation, and a number that is not finite is refused") {
  CHECK(kinds_of(check_tracks({{{5, 0, 0}, {4, 0, 0}}}, {.buffer = 1})) == "path");
  const double nan = std::numeric_limits<double>::quiet_NaN();
  CHECK_THROWS_AS(check_tracks({{{0, nan, 0}}}, {.buffer = 1}), InputError);
}

TEST_CASE("a heap of vehicles gives a list that is cut short, and says so") {
  const Verdict verdict = check_tracks(std::vector<Track>(700, {{0, 0, 0}}), {.buffer = 1});
  CHECK(verdict.truncated);
  CHECK(verdict.violations.size() == Verdict::max_listed);
  CHECK(verdict.min_separation == 0);
}

}  // namespace anchorsim::test
