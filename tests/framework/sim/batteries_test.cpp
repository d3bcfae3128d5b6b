#include "anchorsim/framework/sim/batteries.hpp"

#include <fmt/core.h>

#include "anchorsim/framework/metrics/meter.hpp"
#include "anchorsim/framework/verify/verify.hpp"
#include "support/catch.hpp"
#include "support/small_run.hpp"

namespace anchorsim::test {
namespace {

/// A second costs 0.02 of the battery in motion and 0.01 at rest, and gains 0.1 at the charger P2.
struct BatteryRun : SmallRun {
  Timetable logged{2};
  std::vector<ChargeCurve> curves{2};

  BatteryRun() {
    fleet.battery = {
        .capacity = 10, .driving = 720, .standing = 360, .charging = 3600, .start = 0.9};
    site.layout.nodes[index_of(p2)].charger = true;
  }

  Metrics play(Time warmup = {}) {
    const Scenario scenario{.site = site, .fleet = fleet};
    sim::Batteries batteries(
        scenario,
        [&](VehicleId id, std::span<const Waypoint> reached) {
          logged[index_of(id)].insert(logged[index_of(id)].end(), reached.begin(), reached.end());
        },
        [&](VehicleId id, ChargePoint point) { curves[index_of(id)].push_back(point); });
    for (std::size_t i = 0; i < 2; ++i) {
      for (const Waypoint& waypoint : timetable[i])
        batteries.forward(id_at<VehicleId>(i), {&waypoint, 1});
    }
    batteries.finish();
    CHECK(describe(verify(site, fleet, demands, logged, {.charges = curves}).violations).empty());
    return measure(site, fleet, demands, logged, {.warmup = warmup, .charges = curves});
  }
  std::string curve(std::size_t vehicle) const {
    std::string text;
    for (const auto [time, share] : curves[vehicle]) text += fmt::format("{:g}:{:g} ", time, share);
    return text;
  }
};

}  // namespace

TEST_CASE_METHOD(BatteryRun,
                 "a charge is logged where its rate changes, up to the end of the run") {
  const Metrics metrics = play();
  CHECK(curve(0) == "0:0.9 2:0.86 4:0.84 19:0.54 30:0.43 47:0.09 ");
  CHECK(curve(1) == "0:0.9 1:1 5:1 7:0.96 9:0.94 19:0.74 22:0.71 34:0.47 39.3:1 47:1 ");
  CHECK(metrics.makespan == 47);
  CHECK(metrics.vehicles[1].seconds[index_of(Occupation::charging)] == Approx(6.3));
  CHECK(metrics.vehicles[1].seconds[index_of(Occupation::parked)] == Approx(11.7));
  CHECK(metrics.energy.value() == Approx(8.1 + 5.3));
  CHECK(metrics.ran_flat == 0);
  CHECK(warnings_of(metrics).empty());
}

TEST_CASE_METHOD(BatteryRun,
                 "a stand is charging until the battery is full, but a stop stays a stop") {
  const Doing doing = GENERATE(Doing::held, Doing::stopped);
  timetable[1][1].doing = doing;
  const VehicleMetrics second_vehicle = play().vehicles[1];
  CHECK(curve(1).starts_with("0:0.9 1:1 5:1 "));
  CHECK(second_vehicle.seconds[index_of(Occupation::held)] == (doing == Doing::held ? 4 : 0));
  CHECK(second_vehicle.seconds[index_of(Occupation::stopped)] == (doing == Doing::held ? 0 : 5));
}

TEST_CASE_METHOD(BatteryRun, "a battery that is still filling does not lengthen the run") {
  fleet.battery->charging = 360;
  const Metrics metrics = play();
  CHECK(curve(1).ends_with("34:0.42 47:0.55 "));
  CHECK(metrics.makespan == 47);
  CHECK(metrics.share[index_of(Occupation::charging)] == Approx(18 / 94.0));
  CHECK(metrics.share[index_of(Occupation::parked)] == 0);
}

TEST_CASE_METHOD(BatteryRun,
                 "a vehicle that runs flat drives on, and is named even in the warm-up") {
  fleet.battery->start = 0.1;
  const Metrics metrics = play(Time(30'000));
  CHECK(curve(0) == "0:0.1 2:0.06 4:0.04 6:0 47:0 ");
  CHECK(metrics.ran_flat == 1);
  CHECK(metrics.energy.value() == Approx(0.2 * (17 + 4)));
  CHECK(warnings_of(metrics) ==
        std::vector<std::string>{"v1 ran flat at 6 s; the run goes on as if it could still drive"});
}

TEST_CASE_METHOD(BatteryRun, "a vehicle that starts empty on a charger has not run flat") {
  fleet.battery->start = 0;
  fleet.battery->charging = 7200;
  const Metrics metrics = play();
  CHECK(metrics.vehicles[0].ran_flat == 0);
  CHECK_FALSE(metrics.vehicles[1].ran_flat);
}

TEST_CASE_METHOD(BatteryRun, "a battery that fills in an instant adds up, however late in a run") {
  fleet.battery = {.capacity = 0.001, .driving = 0.01, .charging = GENERATE(1e3, 1e6, 1e9)};
  const Time delay = Time::from_seconds(GENERATE(0, 1e6, 9e8));
  for (TimePath& path : timetable) {
    path.insert(path.begin(), path.front());
    for (Waypoint& waypoint : std::span(path).subspan(1)) waypoint.time += delay;
  }
  CHECK(play().ran_flat == 0);
  CHECK(curves[1].back().share == 1);
}

TEST_CASE_METHOD(BatteryRun, "each class has its own battery or none, and its own figures") {
  Fleet fork = fleet;
  fork.count = 1;
  Fleet cart = fork;
  fork.name = "fork";
  cart.name = "cart";
  cart.battery.reset();
  fleet = fleet_of({fork, Fleet{.count = 0, .name = "tug"}, cart});
  const Metrics metrics = play();
  CHECK(curves[1].empty());
  CHECK(metrics.share[index_of(Occupation::charging)] == 0);
  REQUIRE(metrics.classes.size() == 3);
  CHECK(metrics.classes[0].energy.value() == Approx(8.1));
  CHECK(metrics.classes[0].service_time.mean == 22);
  CHECK(metrics.classes[0].utilisation == 1);
  CHECK(metrics.classes[1].delivered == 0);
  CHECK_FALSE(metrics.classes[2].energy);
  CHECK(metrics.classes[2].service_time.mean == 17);
  CHECK(metrics.classes[2].distance == 24);
  CHECK(metrics.classes[2].utilisation == Approx(29 / 47.0));
}

}  // namespace anchorsim::test
