#include "anchorsim/framework/metrics/meter.hpp"
#include "support/catch.hpp"
#include "support/small_run.hpp"

namespace anchorsim::test {
namespace {

struct HinderedRun : SmallRun {
  MetricsOptions options;

  Metrics metrics() const { return measure(site, fleet, demands, timetable, options); }
};

}  // namespace

TEST_CASE_METHOD(HinderedRun, "a stop has a share of its own, and those behind it lose time") {
  // v1 is held at D from 22 s to 41 s, 5 s from B. v2 now stands on B until 44 s.
  TimePath& v1 = timetable[0];
  for (std::size_t i = 6; i < v1.size(); ++i) v1[i].time += Time(11'000);
  TimePath& v2 = timetable[1];
  v2.resize(6);
  v2.insert(v2.end(), {at(30, b), at(44, b), at(54, c), at(56, p2)});
  v2[6].doing = v2[7].doing = Doing::stopped;
  options.disturbances.random_stops = {{6, 20}};
  const Metrics found = metrics();
  CHECK(found.stops == 1);
  // v1 may pass B 1.41 s after v2 has left it, and the headway is 0.25 s.
  CHECK(found.time_lost == Approx(18.66).margin(0.01));
  CHECK(found.hindrances.at(0).vehicle == VehicleId{1});
  CHECK(found.hindrances.at(0).end == Time(44'000));
  CHECK(found.share[index_of(Occupation::stopped)] == 22 / 116.0);

  options.warmup = Time(26'000);
  CHECK(metrics().stops == 0);
  CHECK(metrics().time_lost == Approx(14.66).margin(0.01));
}

TEST_CASE_METHOD(HinderedRun, "time is lost only to a closed lane on the way, and counted once") {
  // v1 is held at D from 22 s to 30 s, and then goes home by B and A.
  options.disturbances.closures = {{Time(20'000), b, d, Time(10'000)},
                                   {Time(20'000), d, b, Time(7000)},
                                   {Time(20'000), p2, c, Time(9000)},
                                   {Time(90'000), b, d, Time(7000)}};
  const Metrics found = metrics();
  REQUIRE(found.hindrances.size() == 3);
  CHECK(found.time_lost == 8);
  CHECK(found.hindrances[0].time_lost == 8);
  CHECK(found.stops == 0);

  options.disturbances.closures = {{Time(25'000), p1, a, Time(20'000)}};
  CHECK(metrics().time_lost == 8);
  options.disturbances.closures = {{Time(25'000), p2, c, Time(7000)}};
  CHECK(metrics().time_lost == 0);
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
