// Each vehicle is held to its own class, and each pair to the mean of their buffers.
#include <cmath>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/random.hpp"
#include "framework/verify/kinds.hpp"
#include "support/catch.hpp"
#include "support/small_run.hpp"

namespace anchorsim::test {
namespace {

/// v1 is a fork and v2 a cart, which are alike until a test says otherwise.
struct MixedRun : SmallRun {
  Fleet fork = one_of("fork");
  Fleet cart = one_of("cart");

  Fleet one_of(const char* name) const {
    Fleet one = fleet;
    one.count = 1;
    one.name = name;
    return one;
  }
  Verdict verdict() const { return verify(site, fleet_of({fork, cart}), demands, timetable); }
  std::string faults() const { return describe(verdict().violations); }
  /// Of a table in which only the cart drives.
  std::string kinds_for_cart(const Track& track) const {
    return kinds_of(check_tracks(
        {track}, {.buffer = 1, .layout = &site.layout, .fleet = &cart, .mixed = {{1, 1, &cart}}}));
  }
};

TrackRules with_buffers(const std::vector<double>& buffers) {
  TrackRules rules{.buffer = std::ranges::max(buffers)};
  for (const double buffer : buffers) rules.mixed.push_back({buffer});
  return rules;
}

}  // namespace

TEST_CASE_METHOD(MixedRun, "two classes keep the mean of their buffers") {
  fork.buffer = 6;  // They come within 2.5 √2 = 3.536 m.
  CHECK(faults().empty());
  CHECK(verdict().min_margin.value() == Approx(2.5 * std::sqrt(2) - 3.5));
  fork.buffer = 6.2;
  CHECK_THAT(faults(), ContainsSubstring("are 3.536 m apart, under the buffer of 3.6 m"));
}

TEST_CASE("the nearest pair need not be the tightest") {
  const std::vector<Track> parked{{{0, 0, 0}}, {{0, 1.5, 0}}, {{0, 50, 0}}, {{0, 54.1, 0}}};
  const Verdict verdict = check_tracks(parked, with_buffers({1, 1, 4, 4}), {.near_miss = 2});
  CHECK(verdict.ok());
  CHECK(verdict.min_separation == 1.5);
  CHECK(verdict.min_margin.value() == Approx(0.1));
  CHECK(verdict.near_misses.size() == 1);
}

TEST_CASE("the slack is that of the pair's own distance") {
  // The second reaches the origin at 20 s, and the first at 10 s.
  const std::vector<Track> tracks{
      {{0, -10, 0}, {20, 10, 0}}, {{0, 0, -20}, {40, 0, 20}}, {{0, 99, 99}}};
  const Verdict verdict = check_tracks(tracks, with_buffers({1, 3, 9}), {.slack = true});
  CHECK(verdict.slack.value().seconds == Approx(10 - 2 * std::sqrt(2)));
}

TEST_CASE("a mixed fleet's verdict is that of its pairs, each checked alone") {
  Random random(GENERATE(range(0, 10)), "mixed tracks");
  std::vector<Track> tracks(12);
  std::vector<double> buffers;
  for (Track& track : tracks) {
    buffers.push_back(0.2 + static_cast<double>(random.below(3)));
    for (double time = 0; time < 60; time += 1 + 9 * random.uniform()) {
      track.push_back({time, 150 * random.uniform(), 150 * random.uniform()});
    }
  }
  std::size_t violations = 0;
  double margin = HUGE_VAL;
  double slack = HUGE_VAL;
  for (std::size_t i = 0; i < tracks.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const double buffer = (buffers[i] + buffers[j]) / 2;
      const Verdict pair = check_tracks({tracks[i], tracks[j]}, {buffer}, {.slack = true});
      violations += pair.violations.size();
      margin = std::min(margin, pair.min_separation.value() - buffer);
      if (pair.slack) slack = std::min(slack, pair.slack->seconds);
    }
  }
  const Verdict whole = check_tracks(tracks, with_buffers(buffers), {.slack = true});
  CHECK(whole.violations.size() == violations);
  CHECK(whole.min_margin.value() == Approx(margin).margin(1e-8));
  CHECK(whole.slack.value().seconds == Approx(slack).margin(1e-8));
}

TEST_CASE_METHOD(MixedRun, "each class has its own speeds, limits and handling times") {
  const auto blamed = [&] {
    std::string names;
    for (const Violation& violation : verdict().violations) {
      const std::string name = name_of(violation.vehicles.at(0));
      if (!names.ends_with(name)) names += name;
    }
    return names;
  };
  const bool slow_fork = GENERATE(false, true);
  Fleet& slow = slow_fork ? fork : cart;
  CHECK(blamed().empty());
  SECTION("speed") { slow.speed = 0.9; }
  SECTION("loaded speed") { slow.speed_loaded = 0.9; }
  SECTION("acceleration") { slow.acceleration = 0.5; }
  SECTION("turns") { slow.turn_speed = 45; }
  SECTION("loading") { slow.load_time = Time(2001); }
  SECTION("unloading") { slow.unload_time = Time(3001); }
  CHECK(blamed() == (slow_fork ? "v1" : "v2"));
}

TEST_CASE_METHOD(MixedRun, "a lane is barred to the classes that it does not name") {
  site.layout.arcs[8].only = {"fork"};
  CHECK(faults().empty());
  site.layout.arcs[8].only = {"cart", "tug"};
  CHECK(faults() ==
        "class: vehicle v1 drives from \"B\" to \"D\" on a lane that is barred to its class "
        "\"fork\", at 14 s near (10, 0), from 14 to 19 s\n");
  CHECK(verify(site, fleet, demands, timetable).ok());
}

TEST_CASE_METHOD(MixedRun,
                 "of two lanes in one place a vehicle takes the open one, if it has time") {
  site.layout.arcs[2].only = {"fork"};
  CHECK(kinds_for_cart({{0, 0, 0}, {20, 20, 0}}) == "class");
  CHECK(kinds_for_cart({{0, 20, 0}, {20, 0, 0}}).empty());
  site.layout.arcs.push_back({.from = a, .to = b, .max_speed = 0.5, .only = {"cart"}});
  CHECK(kinds_for_cart({{0, 0, 0}, {20, 10, 0}}).empty());
  CHECK(kinds_for_cart({{0, 0, 0}, {10, 10, 0}}) == "class");
  CHECK(kinds_for_cart({{0, 0, 0}, {5, 10, 0}}) == "speed");
}

TEST_CASE_METHOD(MixedRun, "a table's vehicle goes round by the curve that is open to it") {
  site.layout.arcs[2].only = {"fork"};
  site.layout.arcs.push_back({.from = a, .to = b, .via = {{5, -12}}});  // 26 m.
  CHECK(kinds_for_cart({{0, 0, 0}, {26, 10, 0}}).empty());
  CHECK(kinds_for_cart({{0, 0, 0}, {25, 10, 0}}) == "class");
  site.layout.arcs.back().only = {"fork"};
  CHECK(kinds_for_cart({{0, 0, 0}, {13, 5, -12}, {26, 10, 0}}) == "class");
}

TEST_CASE_METHOD(MixedRun, "a demand for one class is not carried by another") {
  demands[0].vehicle_class = ClassId{0};
  CHECK(faults().empty());
  demands[1].vehicle_class = ClassId{0};
  CHECK_THAT(faults(), ContainsSubstring("class: vehicle v2 loads \"second\" though that is for "
                                         "the class \"fork\", not \"cart\""));
  demands[1].vehicle_class = ClassId{2};
  CHECK_THROWS_AS(faults(), InputError);
}

TEST_CASE_METHOD(MixedRun,
                 "a demand that names a group is handled at any member, and nowhere else") {
  site.layout.groups = {{"In", {c, a}}, {"Out", {c, d}}};
  demands[0] = {.id = "first",
                .pickup = c,
                .dropoff = c,
                .pickup_group = GroupId{0},
                .dropoff_group = GroupId{1}};
  CHECK(faults().empty());
  demands[0].dropoff_group = GroupId{0};
  CHECK_THAT(faults(), ContainsSubstring("unloads \"first\" at no station of the group \"In\""));
  demands[0].dropoff_group = GroupId{2};
  CHECK_THROWS_AS(faults(), InputError);
}

}  // namespace anchorsim::test
