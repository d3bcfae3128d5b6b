#include "anchorsim/framework/sim/disturbance_sampler.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace anchorsim::sim {
namespace {

constexpr double seconds_per_hour = 3600;

Time drawn_time(double seconds) { return Time::from_seconds(std::min(seconds, Time::max_seconds)); }

}  // namespace

DisturbanceSampler::DisturbanceSampler(const Scenario& scenario, VehicleId vehicle)
    : scenario_(scenario) {
  for (const Disturbances::RandomStops& stops : scenario.disturbances.random_stops) {
    Random random(scenario.seed,
                  "stops " + std::to_string(streams_.size()) + " of " + name_of(vehicle));
    const double first =
        stops.per_hour > 0 ? random.exponential(seconds_per_hour / stops.per_hour) : HUGE_VAL;
    streams_.push_back({stops, random, first});
  }
  for (const Disturbances::Stop& stop : scenario.disturbances.stops) {
    if (stop.vehicle == vehicle) timed_.push_back(stop);
  }
  std::ranges::sort(timed_, std::greater(), &Disturbances::Stop::at);
}

void DisturbanceSampler::add_stop(const Disturbances::Stop& stop) {
  timed_.insert(std::ranges::lower_bound(timed_, stop.at, std::greater(), &Disturbances::Stop::at),
                stop);
}

void DisturbanceSampler::add_driving_time(Time time) {
  for (Stream& stream : streams_) {
    for (stream.driving_left -= time.seconds(); stream.driving_left <= 0;) {
      due_ += drawn_time(stream.random.exponential(stream.stops.mean));
      stream.driving_left += stream.random.exponential(seconds_per_hour / stream.stops.per_hour);
    }
  }
}

bool DisturbanceSampler::stop_due(Time now) {
  for (; !timed_.empty() && timed_.back().at <= now; timed_.pop_back())
    due_ += timed_.back().duration;
  return due_ > Time();
}

Time DisturbanceSampler::take_stop() { return std::exchange(due_, {}); }

std::optional<Time> DisturbanceSampler::next_timed_stop() const {
  return timed_.empty() ? std::nullopt : std::optional(timed_.back().at);
}

Time DisturbanceSampler::next_stop_if_driving_from(Time start) const {
  if (due_ > Time()) return start;
  Time next = next_timed_stop().value_or(Time::forever());
  for (const Stream& stream : streams_)
    next = std::min(next, start + drawn_time(stream.driving_left) + Time::tick());
  return std::max(next, start);
}

/// Lognormal, which is never negative and has the long tail of real handling times.
Time varied_time(Time mean, double spread, Random& random) {
  if (spread == 0 || mean == Time()) return mean;
  const double radius = std::sqrt(random.exponential(2));
  const double normal = radius * std::cos(2 * std::numbers::pi * random.uniform());
  const double variance = std::log1p(spread * spread);
  return drawn_time(mean.seconds() * std::exp(std::sqrt(variance) * normal - variance / 2));
}

Time DisturbanceSampler::handling_time(const Waypoint& waypoint, Time mean) const {
  const double spread = scenario_.disturbances.handling;
  if (spread == 0) return mean;
  const char* stream = waypoint.event == Event::picked_up   ? "loading "
                       : waypoint.event == Event::delivered ? "unloading "
                                                            : "calling ";
  Random random(scenario_.seed, stream + std::to_string(index_of(waypoint.demand)));
  return varied_time(mean, spread, random);
}

}  // namespace anchorsim::sim
