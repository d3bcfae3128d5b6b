#include "anchorsim/framework/metrics/service.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace anchorsim {
namespace {

constexpr double seconds_in_hour = 3600;

/// The number of demands released and not yet delivered or cancelled, through time.
class BacklogCurve {
 public:
  struct Summary {
    double mean = 0;
    double least = std::numeric_limits<double>::infinity();
    double most = 0;
  };

  BacklogCurve(const std::vector<Demand>& demands, const std::vector<DemandOutcome>& outcomes) {
    std::vector<std::pair<Time, int>> changes;
    for (std::size_t i = 0; i < demands.size(); ++i) {
      changes.emplace_back(demands[i].release, 1);
      if (const auto& delivered = outcomes[i].delivered) changes.emplace_back(*delivered, -1);
      if (const auto& cancelled = outcomes[i].cancelled) changes.emplace_back(*cancelled, -1);
    }
    std::sort(changes.begin(), changes.end());
    for (const auto& [time, change] : changes) {
      if (levels_.back().start != time.seconds()) {
        levels_.push_back({time.seconds(), levels_.back().count});
      }
      levels_.back().count += change;
    }
  }

  Summary between(double start, double end) const {
    auto level = std::partition_point(levels_.begin(), levels_.end(),
                                      [&](const Level& next) { return next.start <= start; });
    Summary summary;
    double now = start;
    do {
      const double count = std::prev(level)->count;
      const double next = level == levels_.end() ? end : std::min(end, (level++)->start);
      if (end > start) summary.mean += count * (next - now) / (end - start);
      summary.least = std::min(summary.least, count);
      summary.most = std::max(summary.most, count);
      now = next;
    } while (now < end);
    return summary;
  }

 private:
  struct Level {
    double start;
    double count;
  };
  std::vector<Level> levels_{{-std::numeric_limits<double>::infinity(), 0}};
};

/// The most of these times, which are in order, that lie within `width` of one another.
std::size_t largest_burst(const std::vector<double>& times, double width) {
  std::size_t most = 0;
  for (std::size_t first = 0, last = 0; last < times.size(); ++last) {
    while (times[last] - times[first] > width) ++first;
    most = std::max(most, last - first + 1);
  }
  return most;
}

/// Even at exactly its capacity a queue wanders by about the square root of its arrivals, and a
/// burst raises its peaks but not its floor. So only a floor that ends above that is an overload,
/// and only if there is a stream of demands to keep up with besides one burst. `job` is the seconds
/// that a vehicle took for each delivery.
bool is_overloaded(const BacklogCurve& backlog, double first, std::vector<double> releases,
                   std::size_t vehicles, double job) {
  if (releases.empty()) return false;
  std::sort(releases.begin(), releases.end());
  const double last = releases.back();
  const auto released = static_cast<double>(releases.size());
  const double noise = static_cast<double>(vehicles) + std::sqrt(released);
  const std::size_t burst = largest_burst(releases, std::max(2 * job, (last - first) / 10));
  return released - static_cast<double>(burst) > noise &&
         backlog.between(last - (last - first) / 4, last).least > noise;
}

/// The shortest step that reads well on a clock and cuts the run into 120 or fewer.
double series_step(double makespan) {
  const double least = makespan / 120;
  for (const double step : {1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800}) {
    if (step >= least) return step;
  }
  for (const double hours : {1, 2, 3, 4, 6, 12}) {
    if (hours * seconds_in_hour >= least) return hours * seconds_in_hour;
  }
  return std::ceil(least / (24 * seconds_in_hour)) * 24 * seconds_in_hour;
}

Series series_of(const BacklogCurve& backlog, const Metrics& metrics) {
  Series series{series_step(metrics.makespan)};
  const auto steps = static_cast<std::size_t>(std::ceil(metrics.makespan / series.step));
  if (steps == 0) return series;
  for (std::size_t i = 0; i < steps; ++i) {
    const double start = static_cast<double>(i) * series.step;
    series.backlog.push_back(backlog.between(start, start + series.step).mean);
  }
  series.throughput.resize(steps);
  for (const DemandOutcome& outcome : metrics.demands) {
    if (!outcome.delivered) continue;
    const double step = std::max(0.0, outcome.delivered->seconds() / series.step);
    series.throughput[std::min(steps - 1, static_cast<std::size_t>(step))] +=
        seconds_in_hour / series.step;
  }
  return series;
}

}  // namespace

Spread spread_of(std::vector<double> values) {
  if (values.empty()) return {};
  std::sort(values.begin(), values.end());
  const double sum = std::accumulate(values.begin(), values.end(), 0.0);
  const std::size_t rank = (95 * values.size() + 99) / 100;
  return {sum / static_cast<double>(values.size()), values[rank - 1], values.back()};
}

Durations durations_of(const std::vector<Demand>& demands,
                       const std::vector<DemandOutcome>& outcomes, const Fleet& fleet, Time warmup,
                       std::optional<ClassId> only) {
  Durations durations;
  std::vector<double> service;
  std::vector<double> wait;
  std::vector<double> lateness;
  for (std::size_t i = 0; i < demands.size(); ++i) {
    const Demand& demand = demands[i];
    const DemandOutcome& outcome = outcomes[i];
    const ClassId carrier = fleet.class_of(outcome.vehicle.value_or(VehicleId{}));
    if (!outcome.delivered || only.value_or(carrier) != carrier) continue;
    ++durations.delivered;
    if (demand.release < warmup || !outcome.picked_up) continue;
    service.push_back((*outcome.delivered - demand.release).seconds());
    const Time loading = outcome.loading.value_or(*outcome.picked_up - fleet[carrier].load_time);
    wait.push_back((loading - demand.release).seconds());
    if (!demand.deadline) continue;
    lateness.push_back(std::max(0.0, (*outcome.delivered - *demand.deadline).seconds()));
    if (lateness.back() > 0) ++durations.late;
  }
  durations.service_time = spread_of(std::move(service));
  durations.pickup_wait = spread_of(std::move(wait));
  durations.lateness = spread_of(std::move(lateness));
  return durations;
}

void measure_service(const std::vector<Demand>& demands, const Fleet& fleet, Time warmup,
                     Metrics& metrics) {
  const Durations durations = durations_of(demands, metrics.demands, fleet, warmup);
  metrics.delivered = durations.delivered;
  metrics.service_time = durations.service_time;
  metrics.pickup_wait = durations.pickup_wait;
  metrics.lateness = durations.lateness;
  metrics.late = durations.late;
  const BacklogCurve backlog(demands, metrics.demands);
  metrics.series = series_of(backlog, metrics);

  Time first_release = Time::forever();
  Time last_delivery;
  std::vector<double> releases;
  std::vector<double> deliveries;
  for (std::size_t i = 0; i < demands.size(); ++i) {
    first_release = std::min(first_release, demands[i].release);
    if (demands[i].release >= warmup) releases.push_back(demands[i].release.seconds());
    if (const auto& time = metrics.demands[i].delivered) {
      last_delivery = std::max(last_delivery, *time);
      if (*time >= warmup) deliveries.push_back(time->seconds());
    }
  }
  const double start = std::max(first_release, warmup).seconds();
  const double end = last_delivery.seconds();
  if (end <= start) return;
  const std::size_t delivered = deliveries.size();
  metrics.throughput = static_cast<double>(delivered) * seconds_in_hour / (end - start);
  std::ranges::sort(deliveries);
  const auto in_an_hour =
      static_cast<double>(largest_burst(deliveries, seconds_in_hour - Time::tick().seconds() / 2));
  metrics.throughput_peak = end - start > seconds_in_hour ? in_an_hour : metrics.throughput;
  const BacklogCurve::Summary summary = backlog.between(start, end);
  metrics.backlog_mean = summary.mean;
  metrics.backlog_max = static_cast<std::size_t>(summary.most);
  const double job =
      (end - start) * static_cast<double>(fleet.count) / static_cast<double>(delivered);
  metrics.overloaded = is_overloaded(backlog, start, std::move(releases), fleet.count, job);
}

}  // namespace anchorsim
