#include <algorithm>
#include <set>

#include "anchorsim/framework/metrics/meter.hpp"
#include "anchorsim/framework/metrics/service.hpp"
#include "anchorsim/models/random.hpp"
#include "support/catch.hpp"
#include "support/small_run.hpp"

namespace anchorsim::test {
namespace {

struct MeasuredRun : SmallRun {
  Metrics metrics(const MetricsOptions& options = {}) const {
    return measure(site, fleet, demands, timetable, options);
  }
};

using Seconds = std::array<double, occupation_count>;

/// One vehicle that serves each demand in ten seconds, in turn.
Metrics single_server(const std::vector<double>& releases) {
  std::vector<Demand> demands;
  Metrics metrics;
  Time free;
  for (const double release : releases) {
    demands.push_back({"", Time::from_seconds(release)});
    const Time start = std::max(free, demands.back().release);
    free = start + Time(10'000);
    metrics.demands.push_back({VehicleId{}, start, free});
  }
  metrics.makespan = free.seconds();
  measure_service(demands, Fleet(), Time(), metrics);
  return metrics;
}

int overloaded_in_100_runs(double load) {
  int count = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Random random(seed, "arrivals");
    std::vector<double> releases{0};
    while (releases.size() < 1000)
      releases.push_back(releases.back() + random.exponential(10 / load));
    count += single_server(releases).overloaded ? 1 : 0;
  }
  return count;
}

}  // namespace

TEST_CASE_METHOD(MeasuredRun, "the figures of a small run are those worked out on paper") {
  const Metrics found = metrics();
  CHECK(found.delivered == 2);
  CHECK(found.makespan == 47);
  CHECK(found.service_time.mean == 19.5);
  CHECK(found.service_time.p95 == 22);
  CHECK(found.pickup_wait.max == 2);
  CHECK(found.throughput.value() == Approx(2 * 3600 / 22.0));
  CHECK(found.backlog_mean == Approx(39 / 22.0));
  CHECK(found.backlog_max == 2);
  CHECK(found.distance_loaded == 25);
  CHECK(found.distance_empty == 33);
  CHECK(found.vehicles[0].seconds == Seconds{15, 19, 5, 8, 0});
  CHECK(found.vehicles[1].seconds == Seconds{10, 14, 5, 0, 18});
  CHECK(found.utilisation == Approx(1 - 18 / 94.0));
  CHECK(found.demands[1].vehicle == VehicleId{1});
  CHECK_FALSE(found.lateness.mean);
  CHECK(found.vehicles[0].timeline.empty());
}

TEST_CASE_METHOD(MeasuredRun, "waiting is put down to its node, and to the lane waited for") {
  const Metrics found = metrics();
  CHECK(found.nodes[index_of(d)].waiting == 8);
  CHECK(found.nodes[index_of(d)].occupied == 11);
  CHECK(found.nodes[index_of(b)].passes == 3);
  CHECK(found.nodes[index_of(p2)].waiting == 0);
  CHECK(found.arcs[9].waiting == 8);
  CHECK(found.arcs[9].waiting_part_way == 0);
  CHECK(found.arcs[9].occupied == 5);
  CHECK(found.arcs[9].passes == 1);
}

TEST_CASE_METHOD(MeasuredRun, "a wait part-way along a lane belongs to that lane") {
  TimePath& v1 = timetable[0];
  v1[6] = {Time(24'000), 10, 3};
  v1.insert(v1.begin() + 7, {Time(32'000), 10, 3});
  const Metrics found = metrics();
  CHECK(found.nodes[index_of(d)].waiting == 0);
  CHECK(found.arcs[9].waiting == 8);
  CHECK(found.arcs[9].waiting_part_way == 8);
  CHECK(found.arcs[9].passes == Approx(1));
  CHECK(found.distance == Approx(58));
}

TEST_CASE_METHOD(MeasuredRun, "a vehicle that has work and queues at its anchor is held") {
  timetable[1][1].doing = Doing::held;
  timetable[1].insert(timetable[1].begin() + 1, at(2, p2));
  const Metrics found = metrics();
  CHECK(found.vehicles[1].seconds == Seconds{10, 14, 5, 3, 15, 0});
  CHECK(found.nodes[index_of(p2)].waiting == 3);
  CHECK(found.nodes[index_of(p2)].occupied == 18);
}

TEST_CASE_METHOD(MeasuredRun, "turning is a share of its own, and is not waiting") {
  timetable[0][6].doing = Doing::turning;
  timetable[0].insert(timetable[0].begin() + 6, at(26, d));
  const Metrics found = metrics();
  CHECK(found.vehicles[0].seconds == Seconds{15, 19, 5, 4, 0, 4});
  CHECK(found.nodes[index_of(d)].waiting == 4);
  CHECK(found.nodes[index_of(d)].occupied == 11);
  double sum = 0;
  for (const Scalar& scalar : scalars(found)) {
    if (scalar.name.starts_with("share_") && scalar.name != "share_unexplained")
      sum += scalar.value.value_or(0);
    if (scalar.name == "share_turning") CHECK(scalar.value == 4 / 94.0);
  }
  CHECK(sum == Approx(1));
}

TEST_CASE_METHOD(MeasuredRun, "a vehicle with no work is parked at a slot, and makes way from it") {
  CHECK(metrics().distance_making_way == 0);
  site.slots = {p1, p2, d};
  timetable[0][7].doing = timetable[0][8].doing = Doing::making_way;
  const Metrics found = metrics();
  CHECK(found.vehicles[0].seconds == Seconds{15, 19, 5, 0, 8, 0});
  CHECK(found.distance_making_way == 15);
  CHECK(found.distance_empty == 33);
  CHECK(metrics({.warmup = Time(40'000)}).distance_making_way == 5);
}

TEST_CASE_METHOD(MeasuredRun, "a shift that starts at eight is not idle all night") {
  const Metrics from_midnight = metrics();
  const Time eight = Time::from_seconds(8 * 3600);
  for (Demand& demand : demands) demand.release += eight;
  for (TimePath& path : timetable) {
    const Waypoint start = path.front();
    for (Waypoint& waypoint : path) waypoint.time += eight;
    path.insert(path.begin(), start);
  }
  CHECK(metrics().share == from_midnight.share);
  CHECK(metrics({.warmup = Time(600'000)}).utilisation == Approx(1 - 18 / 94.0));
}

TEST_CASE_METHOD(MeasuredRun, "distance goes by a lane's stated length") {
  site.layout.arcs[2].length = 14;
  CHECK(metrics().distance_loaded == 29);
}

TEST_CASE_METHOD(MeasuredRun, "a timeline has one span for each change of occupation") {
  std::string spans;
  const Metrics found = metrics({.timelines = true});
  for (const OccupationSpan& span : found.vehicles[1].timeline) {
    spans += std::to_string(span.start.ticks() / 1000).append(name_of(span.occupation)) + ' ';
  }
  CHECK(spans == "0parked 5empty 7handling 9loaded 19handling 22empty 34parked ");
}

TEST_CASE_METHOD(MeasuredRun, "a warm-up leaves out earlier demands, time and distance") {
  const Metrics found = metrics({.warmup = Time(5000)});
  CHECK(found.delivered == 2);
  CHECK(found.service_time.mean == 17);
  CHECK(found.distance_loaded == Approx(24));
  CHECK(found.vehicles[0].seconds == Seconds{14, 17, 3, 8, 0});
  CHECK(found.nodes[index_of(a)].passes == 1);

  const Metrics nothing = metrics({.warmup = Time(100'000)});
  CHECK_FALSE(nothing.service_time.mean);
  CHECK_FALSE(nothing.throughput);
  CHECK(nothing.utilisation == 0);
}

TEST_CASE_METHOD(MeasuredRun, "lateness counts the demands that have a deadline") {
  demands[0].deadline = Time(22'000);
  demands[1].deadline = Time(16'000);
  const Metrics found = metrics();
  CHECK(found.late == 1);
  CHECK(found.lateness.mean == 3);
  CHECK(found.lateness.max == 6);
}

TEST_CASE_METHOD(MeasuredRun, "the series follow the backlog and the deliveries") {
  const Series series = metrics().series;
  REQUIRE(series.step == 1);
  REQUIRE(series.backlog.size() == 47);
  CHECK(series.backlog[4] == 1);
  CHECK(series.backlog[5] == 2);
  CHECK(series.backlog[22] == 0);
  CHECK(series.throughput[22] == 7200);
}

TEST_CASE_METHOD(MeasuredRun, "a run with no demands has no service time, under the same names") {
  const std::vector<Scalar> usual = scalars(metrics());
  demands.clear();
  timetable = {{at(0, p1)}, {at(0, p2), at(60, p2)}};
  CHECK(metrics().makespan == 0);
  std::set<std::string_view> names;
  for (const Scalar& scalar : scalars(metrics())) {
    names.insert(scalar.name);
    if (scalar.name == "service_time_mean") CHECK_FALSE(scalar.value);
  }
  CHECK(names.size() == usual.size());
}

TEST_CASE("the 95th percentile is the nearest rank") {
  CHECK(single_server(std::vector<double>(100, 0)).service_time.p95 == 950);
  CHECK(single_server(std::vector<double>(21, 0)).service_time.p95 == 200);
}

TEST_CASE("a queue is called overloaded above its capacity, and not below it") {
  CHECK(overloaded_in_100_runs(0.9) == 0);
  CHECK(overloaded_in_100_runs(1.2) == 100);
}

TEST_CASE("a rush that is never caught up with is an overload, though the backlog is falling") {
  std::vector<double> releases(1000, 0);
  for (int i = 1; i <= 100; ++i) releases.push_back(i * 80.0);
  CHECK(single_server(releases).overloaded);
}

TEST_CASE("one burst is no overload, though a few demands follow before it is cleared") {
  std::vector<double> burst(100, 0);
  burst.push_back(GENERATE(1, 10, 300));
  CHECK_FALSE(single_server(burst).overloaded);
  burst.insert(burst.end(), {400, 450, 500});
  CHECK_FALSE(single_server(burst).overloaded);
}

TEST_CASE("a burst may take a little time, but a steady stream is an overload however fast") {
  const auto spaced = [](double seconds) {
    std::vector<double> releases(200);
    for (std::size_t i = 0; i < releases.size(); ++i)
      releases[i] = seconds * static_cast<double>(i);
    return single_server(releases).overloaded;
  };
  CHECK_FALSE(spaced(0.1));
  CHECK(spaced(0.5));
  CHECK(spaced(5));
  CHECK_FALSE(spaced(10));
}

TEST_CASE("waves that the fleet clears, and one batch, are no overload") {
  std::vector<double> waves;
  for (int wave = 0; wave < 8; ++wave) waves.insert(waves.end(), 100, wave * 1100.0);
  CHECK_FALSE(single_server(waves).overloaded);
  for (double& release : waves) release /= 2;
  CHECK(single_server(waves).overloaded);
  CHECK_FALSE(single_server(std::vector<double>(500, 0)).overloaded);
}

}  // namespace anchorsim::test
