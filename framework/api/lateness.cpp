#include "anchorsim/framework/api/lateness.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/sim/disturbance_sampler.hpp"
#include "anchorsim/framework/verify/late_drive.hpp"

namespace anchorsim::api {
namespace {

constexpr std::size_t replications_with_chance = 20;

Time nearest_tick(double seconds) {
  const double limit = Time::forever().seconds();
  return Time(std::llround(std::clamp(seconds, -limit, limit) * Time::ticks_per_second));
}

class SampledDelays final : public verifier::DelaySource {
 public:
  /// `ids` has the scenario's id for each of the table's vehicles.
  SampledDelays(const Scenario& scenario, const std::vector<VehicleId>& ids) : driven_(ids.size()) {
    samplers_.reserve(ids.size());
    for (const VehicleId id : ids) samplers_.emplace_back(scenario, id);
  }

  double handling(VehicleId vehicle, double mean) override {
    // The sampler has a random stream for each demand, and a table has none: so count handlings.
    Waypoint key;
    key.demand = id_at<DemandId>(handlings_++);
    const Time planned = nearest_tick(mean);
    return mean + (samplers_[index_of(vehicle)].handling_time(key, planned) - planned).seconds();
  }

  double departure(VehicleId vehicle, double ready, double cleared, double driving) override {
    sim::DisturbanceSampler& sampler = samplers_[index_of(vehicle)];
    if (sampler.stop_due(nearest_tick(ready))) ready += sampler.take_stop().seconds();
    // A stop that comes while the vehicle waits anyway runs alongside that wait.
    for (auto next = sampler.next_timed_stop(); next && next->seconds() <= std::max(ready, cleared);
         next = sampler.next_timed_stop()) {
      sampler.stop_due(*next);
      ready = std::max(ready, next->seconds()) + sampler.take_stop().seconds();
    }
    double& driven = driven_[index_of(vehicle)];
    sampler.add_driving_time(nearest_tick(driven + driving) - nearest_tick(driven));
    driven += driving;
    return std::max(ready, cleared);
  }

 private:
  std::vector<sim::DisturbanceSampler> samplers_;
  std::vector<double> driven_;  ///< Seconds, by vehicle.
  std::size_t handlings_ = 0;
};

/// "v3" is the scenario's v3, and so is a solver's agent 2. Any other name gets an id beyond the
/// fleet, which has random stops but no timed ones.
std::vector<VehicleId> scenario_ids(const Scenario& scenario, const std::vector<std::string>& names,
                                    Observer& observer) {
  std::vector<VehicleId> ids;
  ids.reserve(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string name = folded_name(names[i]);
    std::size_t number = names.front() == "0" && name == std::to_string(i) ? i + 1 : 0;
    if (name.starts_with('v')) {
      number = static_cast<std::size_t>(parse_integer(name.substr(1)).value_or(0));
    }
    const bool known = number >= 1 && number <= scenario.fleet.count;
    ids.push_back(id_at<VehicleId>(known ? number - 1 : scenario.fleet.count + i));
  }
  std::set<VehicleId> seen(ids.begin(), ids.end());
  for (const Disturbances::Stop& stop : scenario.disturbances.stops) {
    if (!seen.insert(stop.vehicle).second) continue;
    observer.warn(fmt::format("the timetable has no vehicle {}, so its stops are left out",
                              name_of(stop.vehicle)));
  }
  return ids;
}

Lateness lateness_of(const verifier::TrackOrder& order, const Scenario& scenario,
                     const Tracks& tracks, std::size_t replications, Observer& observer) {
  const std::vector<VehicleId> ids = scenario_ids(scenario, tracks.vehicles, observer);
  std::vector<double> planned;
  planned.reserve(ids.size());
  for (const Track& track : tracks.tracks) planned.push_back(track.empty() ? 0 : track.back().time);
  Lateness lateness{.replications = replications,
                    .planned_end = std::ranges::max(planned),
                    .vehicles = std::vector<LateBy>(ids.size())};
  const auto add = [](LateBy& late, double seconds) {
    late.mean += nearest_tick(seconds).seconds();
    late.worst = std::max(late.worst, nearest_tick(seconds).seconds());
  };
  double latest = -HUGE_VAL;
  for (std::size_t done = 0; done < replications; ++done) {
    const Scenario drawn{.seed = scenario.seed + done, .disturbances = scenario.disturbances};
    SampledDelays delays(drawn, ids);
    std::vector<double> ends = verifier::drive_late(order, ids.size(), delays);
    for (std::size_t i = 0; i < ends.size(); ++i) {
      ends[i] = std::max(ends[i], planned[i]);
      add(lateness.vehicles[i], ends[i] - planned[i]);
      if (ends[i] <= latest) continue;
      latest = ends[i];
      lateness.last = id_at<VehicleId>(i);
    }
    add(lateness.end, std::ranges::max(ends) - lateness.planned_end);
    observer.progress("replications", done + 1, replications);
  }
  const auto average = [&](LateBy& late) {
    late.mean = nearest_tick(late.mean / static_cast<double>(replications)).seconds();
  };
  average(lateness.end);
  std::ranges::for_each(lateness.vehicles, average);
  return lateness;
}

std::string jam_in_words(const verifier::Jam& jam, const Tracks& tracks) {
  const auto name = [&](std::size_t i) {
    return tracks.vehicles[index_of(jam.vehicles[i % jam.vehicles.size()])];
  };
  const auto rounded = [](double value) { return std::round(value * 1000) / 1000 + 0.0; };
  std::string text =
      fmt::format("at {:.13g} s near ({:.13g}, {:.13g}), vehicle {} waits for {}",
                  rounded(jam.time), rounded(jam.x), rounded(jam.y), name(0), name(1));
  for (std::size_t i = 2; i <= jam.vehicles.size(); ++i) text += ", which waits for " + name(i);
  return text;
}

}  // namespace

DrivenTimetable drive_timetable(const CheckedTimetable& checked,
                                std::optional<std::size_t> replications, Observer& observer) {
  const Scenario& scenario = checked.scenario.value();
  const Tracks& tracks = checked.file.tracks;
  DrivenTimetable driven;
  bool can_be_driven = !checked.verdict.truncated || checked.verdict.ok();
  for (const Violation& violation : checked.verdict.violations) {
    using enum ViolationKind;
    const ViolationKind kind = violation.kind;
    // Two vehicles that are in one place together have no order: each waits for the other.
    if ((kind == separation || kind == zone) && !driven.jam) {
      driven.jam = {violation.vehicles, violation.start, violation.x, violation.y, violation.level};
    }
    if (driven.jam || kind == speed || kind == lane || kind == path) can_be_driven = false;
  }
  if (can_be_driven) {
    const Disturbances& disturbances = scenario.disturbances;
    const bool has_chance = !disturbances.random_stops.empty() || disturbances.handling > 0;
    const verifier::TrackOrder order(tracks, rules_for_driving(checked), checked.tolerance,
                                     disturbances.closures);
    driven.jam = order.jam();
    driven.lateness =
        lateness_of(order, scenario, tracks,
                    replications.value_or(has_chance ? replications_with_chance : 1), observer);
  }
  if (driven.jam) driven.jam_message = jam_in_words(*driven.jam, tracks);
  return driven;
}

}  // namespace anchorsim::api
