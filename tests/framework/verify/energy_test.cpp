// A logged charge must follow from the waypoints.
#include "framework/verify/kinds.hpp"
#include "support/catch.hpp"
#include "support/small_run.hpp"

namespace anchorsim::test {
namespace {

/// A second costs 0.02 of the battery in motion and 0.01 at rest, and gains 0.1 at the charger P2.
struct ChargedRun : SmallRun {
  std::vector<ChargeCurve> curves{
      {{0, 0.9}, {2, 0.86}, {4, 0.84}, {19, 0.54}, {30, 0.43}, {47, 0.09}},
      {{0, 0.9},
       {1, 1},
       {5, 1},
       {7, 0.96},
       {9, 0.94},
       {19, 0.74},
       {22, 0.71},
       {34, 0.47},
       {39.3, 1},
       {47, 1}}};

  ChargedRun() {
    fleet.battery = {
        .capacity = 10, .driving = 720, .standing = 360, .charging = 3600, .start = 0.9};
    site.layout.nodes[index_of(p2)].charger = true;
  }
  std::string faults() const {
    return describe(verify(site, fleet, demands, timetable, {.charges = curves}).violations);
  }
};

}  // namespace

TEST_CASE_METHOD(ChargedRun,
                 "a charge that was worked out on paper passes, in any number of rows") {
  CHECK(faults().empty());
  curves[0].insert(curves[0].begin() + 3, {9, 0.74});
  curves[0].push_back({50, 0.06});
  CHECK(faults().empty());
}

TEST_CASE_METHOD(ChargedRun, "any change to a curve is one fault") {
  const std::vector<ChargeCurve> sound = curves;
  for (std::size_t vehicle = 0; vehicle < 2; ++vehicle) {
    for (std::size_t i = 0; i < sound[vehicle].size(); ++i) {
      for (const int change : {0, 1, 2}) {
        CAPTURE(vehicle, i, change);
        curves = sound;
        ChargeCurve& curve = curves[vehicle];
        if (change == 0) curve[i].share -= 0.001;
        if (change == 1) curve[i].time -= 0.1;
        if (change == 2) curve.erase(curve.begin() + i);
        CHECK(kinds_of(verify(site, fleet, demands, timetable, {.charges = curves})) == "battery");
      }
    }
  }
}

TEST_CASE_METHOD(ChargedRun, "a fault of the charge says what was logged and what follows") {
  SECTION("too high") {
    curves[0][3].share = 0.6;
    CHECK_THAT(faults(), ContainsSubstring("battery: vehicle v1 has a logged charge of 0.68, where "
                                           "its waypoints give 0.64, at 14 s"));
  }
  SECTION("missing") {
    curves.pop_back();
    CHECK_THAT(faults(), ContainsSubstring("v2 has no charge logged for time 0"));
  }
  SECTION("out of order") {
    std::swap(curves[0][1], curves[0][2]);
    CHECK_THAT(faults(), ContainsSubstring("v1 has logged charges that go back in time"));
  }
  SECTION("no battery") {
    fleet.battery.reset();
    CHECK_THAT(faults(), ContainsSubstring("v1 has a logged charge, but no battery"));
  }
  SECTION("no charger") {
    timetable[0][6].doing = Doing::charging;
    CHECK_THAT(faults(), ContainsSubstring("v1 is said to charge where it cannot, at 22 s"));
  }
}

TEST_CASE_METHOD(ChargedRun,
                 "on a charger a vehicle gains while it waits, but not while it handles or turns") {
  site.layout.nodes[index_of(d)].charger = true;
  timetable[0][6].doing = Doing::turning;
  curves[0] = {{0, 0.9}, {2, 0.86}, {4, 0.84}, {19, 0.54}, {22, 0.51}, {47, 0.01}};
  CHECK(faults().empty());
  timetable[0][6].doing = Doing::stopped;
  CHECK_FALSE(faults().empty());
  curves[0].pop_back();
  curves[0].insert(curves[0].end(), {{26.9, 1}, {30, 1}, {47, 0.66}});
  CHECK(faults().empty());
}

TEST_CASE_METHOD(ChargedRun, "running flat is no violation") {
  fleet.battery->start = 0.1;
  curves = {{{0, 0.1}, {2, 0.06}, {4, 0.04}, {6, 0}, {47, 0}},
            {{0, 0.1},
             {5, 0.6},
             {7, 0.56},
             {9, 0.54},
             {19, 0.34},
             {22, 0.31},
             {34, 0.07},
             {43.3, 1},
             {47, 1}}};
  CHECK(faults().empty());
}

}  // namespace anchorsim::test
