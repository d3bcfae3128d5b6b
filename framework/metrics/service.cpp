#include "anchorsim/framework/metrics/service.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace anchorsim {
namespace {

constexpr double seconds_in_hour = 3600;

Spread spread_of(std::vector<double> values) {
  if (values.empty()) return {};
  std::sort(values.begin(), values.end());
  const double sum = std::accumulate(values.begin(), values.end(), 0.0);
  const std::size_t rank = (95 * values.size() + 99) / 100;
  return {sum / static_cast<double>(values.size()), values[rank - 1], values.back()};
}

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

/// Even at exactly its capacity a queue wanders by about the square root of its arrivals, and a
/// burst raises its peaks but not its floor. So only a floor that ends above that is an overload.
bool is_overloaded(const BacklogCurve& backlog, double first, double last, std::size_t released,
                   std::size_t vehicles) {
  if (last <= first) return false;
  return backlog.between(last - (last - first) / 4, last).least >
         static_cast<double>(vehicles) + std::sqrt(static_cast<double>(released));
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

void measure_durations(const std::vector<Demand>& demands, const Fleet& fleet, Time warmup,
                       Metrics& metrics) {
  std::vector<double> service;
  std::vector<double> wait;
  std::vector<double> lateness;
  for (std::size_t i = 0; i < demands.size(); ++i) {
    const Demand& demand = demands[i];
    const DemandOutcome& outcome = metrics.demands[i];
    if (demand.release < warmup || !outcome.picked_up || !outcome.delivered) continue;
    service.push_back((*outcome.delivered - demand.release).seconds());
    const Time loading = outcome.loading.value_or(*outcome.picked_up - fleet.load_time);
    wait.push_back((loading - demand.release).seconds());
    if (!demand.deadline) continue;
    lateness.push_back(std::max(0.0, (*outcome.delivered - *demand.deadline).seconds()));
    if (lateness.back() > 0) ++metrics.late;
  }
  metrics.service_time = spread_of(std::move(service));
  metrics.pickup_wait = spread_of(std::move(wait));
  metrics.lateness = spread_of(std::move(lateness));
}

}  // namespace

void measure_service(const std::vector<Demand>& demands, const Fleet& fleet, Time warmup,
                     Metrics& metrics) {
  measure_durations(demands, fleet, warmup, metrics);
  const BacklogCurve backlog(demands, metrics.demands);
  metrics.series = series_of(backlog, metrics);

  Time first_release = Time::forever();
  Time last_release;
  Time last_delivery;
  std::size_t released = 0;
  std::size_t delivered = 0;
  for (std::size_t i = 0; i < demands.size(); ++i) {
    first_release = std::min(first_release, demands[i].release);
    last_release = std::max(last_release, demands[i].release);
    if (demands[i].release >= warmup) ++released;
    if (const auto& time = metrics.demands[i].delivered) {
      ++metrics.delivered;
      last_delivery = std::max(last_delivery, *time);
      if (*time >= warmup) ++delivered;
    }
  }
  const double start = std::max(first_release, warmup).seconds();
  const double end = last_delivery.seconds();
  if (end <= start) return;
  metrics.throughput = static_cast<double>(delivered) * seconds_in_hour / (end - start);
  const BacklogCurve::Summary summary = backlog.between(start, end);
  metrics.backlog_mean = summary.mean;
  metrics.backlog_max = static_cast<std::size_t>(summary.most);
  metrics.overloaded = is_overloaded(backlog, start, last_release.seconds(), released, fleet.count);
}

}  // namespace anchorsim
