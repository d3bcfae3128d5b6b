#include "anchorsim/framework/metrics/hindrances.hpp"

#include <algorithm>
#include <cmath>

#include "anchorsim/framework/metrics/meter.hpp"
#include "anchorsim/models/random.hpp"
#include "support/catch.hpp"
#include "support/small_run.hpp"

namespace anchorsim::test {
namespace {

struct HinderedRun : SmallRun {
  MetricsOptions options;

  Metrics metrics() const { return measure(site, fleet, demands, timetable, options); }
};

Time whole_seconds(std::uint64_t count) { return Time(static_cast<std::int64_t>(1000 * count)); }

/// The same definition, worked out a second at a time, for a buffer of 1 m.
double lost_by_counting(const std::vector<Hindrance>& stops, const std::vector<HeldStand>& held) {
  double total = 0;
  for (Time now; now < whole_seconds(100); now += whole_seconds(1)) {
    std::vector<HeldStand> behind;
    for (const Hindrance& stop : stops) {
      if (stop.start <= now && now < stop.end) behind.push_back({now, now, stop.x, stop.y});
    }
    std::vector<HeldStand> others = held;
    std::erase_if(others, [&](const HeldStand& s) { return now < s.start || s.end <= now; });
    for (std::size_t i = 0; i < behind.size(); ++i) {
      const auto near = std::partition(others.begin(), others.end(), [&](const HeldStand& s) {
        return std::hypot(s.x - behind[i].x, s.y - behind[i].y) > 3;
      });
      total += static_cast<double>(others.end() - near);
      behind.insert(behind.end(), near, others.end());
      others.erase(near, others.end());
    }
  }
  return total;
}

}  // namespace

TEST_CASE_METHOD(HinderedRun, "a stop has a share of its own, and those near it lose time") {
  // v1 is held at D from 22 s to 30 s, and v2 now stands 5 m from there until 28 s.
  TimePath& v2 = timetable[1];
  v2.resize(6);
  v2.insert(v2.end(), {at(25, b), at(28, b), at(38, c), at(40, p2)});
  v2[6].doing = v2[7].doing = Doing::stopped;
  options.disturbances.random_stops = {{6, 20}};
  // That is more than three buffers, but it is the node before the stopped vehicle.
  const Metrics found = metrics();
  CHECK(found.stops == 1);
  CHECK(found.time_lost == 6);
  CHECK(found.hindrances.at(0).vehicle == VehicleId{1});
  CHECK(found.hindrances.at(0).end == Time(28'000));
  CHECK(found.share[index_of(Occupation::stopped)] == 6 / 94.0);
  double sum = 0;
  for (const Scalar& scalar : scalars(found)) {
    if (scalar.name.starts_with("share_")) sum += scalar.value.value_or(0);
  }
  CHECK(sum == Approx(1));

  options.warmup = Time(26'000);
  CHECK(metrics().stops == 0);
  CHECK(metrics().time_lost == 2);
}

TEST_CASE_METHOD(HinderedRun, "time is lost at either end of a closed lane, and counted once") {
  options.disturbances.closures = {{Time(24'000), d, b, Time(5000)},
                                   {Time(20'000), b, d, Time(7000)},
                                   {Time(20'000), b, c, Time(9000)},
                                   {Time(90'000), b, d, Time(7000)}};
  const Metrics found = metrics();
  REQUIRE(found.hindrances.size() == 3);
  CHECK(found.hindrances[0].time_lost == 5);
  CHECK(found.hindrances[1].time_lost == 0);
  CHECK(found.hindrances[2].time_lost == 2);
  CHECK(found.stops == 0);
}

TEST_CASE_METHOD(HinderedRun, "a vehicle may wait for a closed lane far from it") {
  // v1 is held at D from 22 s to 30 s, and then goes home by B and A.
  options.disturbances.closures = {{Time(25'000), p1, a, Time(20'000)}};
  CHECK(metrics().time_lost == 5);
  options.disturbances.closures = {{Time(25'000), p2, c, Time(7000)}};
  CHECK(metrics().time_lost == 0);
}

TEST_CASE("the time lost in random queues is that found by counting every second") {
  Random random(1, "queues");
  double total = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const auto stand = [&] {
      const Time start = whole_seconds(random.below(70));
      return HeldStand{start, start + whole_seconds(1 + random.below(30)),
                       double(random.below(16)) - 8, double(random.below(8)) - 4};
    };
    std::vector<HeldStand> held(40);
    std::generate(held.begin(), held.end(), stand);
    std::vector<Hindrance> stops;
    for (std::size_t i = 0; i < 4; ++i) {
      const HeldStand stop = stand();
      stops.push_back({stop.start, stop.end, stop.x, stop.y, {}, id_at<VehicleId>(i)});
    }
    measure_time_lost(stops, held, {}, {}, {}, Time());
    double lost = 0;
    for (const Hindrance& stop : stops) lost += stop.time_lost;
    REQUIRE(lost == lost_by_counting(stops, held));
    total += lost;
  }
  CHECK(total > 1000);
}

TEST_CASE_METHOD(HinderedRun, "a cancelled demand leaves the backlog, and is never late") {
  timetable[1].resize(1);
  demands[1].deadline = Time(6000);
  options.disturbances.cancellations = {{Time(16'000), second}};
  options.cancelled = {second};
  const Metrics found = metrics();
  CHECK(found.cancelled == 1);
  CHECK(found.delivered == 1);
  CHECK(found.late == 0);
  CHECK(found.backlog_mean == Approx(1.5));
  options.disturbances.cancellations[0].at = Time();
  CHECK(metrics().backlog_max == 1);
}

TEST_CASE_METHOD(HinderedRun, "the wait for pickup ends where loading begins, however long it is") {
  options.disturbances.handling = 0.5;
  timetable[0][2].time = Time(2500);
  CHECK(metrics().pickup_wait.mean == 2);
}

}  // namespace anchorsim::test
