#include "anchorsim/framework/generate/demands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "anchorsim/framework/records/class_names.hpp"
#include "anchorsim/models/random.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr double seconds_in_an_hour = 3600;

std::vector<double> read_profile(const Yaml& list) {
  std::vector<double> profile;
  for (const Yaml& factor : list.items()) profile.push_back(factor.number(0, 1e6));
  if (list && std::accumulate(profile.begin(), profile.end(), 0.0) == 0) {
    list.fail(R"("profile" needs at least one hour above 0)");
  }
  return profile;
}

double rate_in_hour(const DemandGenerator& generator, std::size_t hour) {
  const std::vector<double>& profile = generator.profile;
  return generator.per_hour.value_or(0) * (profile.empty() ? 1 : profile[hour % profile.size()]);
}

double expected_demands(const DemandGenerator& generator, double duration) {
  const double hours = duration / seconds_in_an_hour;
  double expected = 0;
  for (std::size_t hour = 0; static_cast<double>(hour) < hours; ++hour) {
    expected += rate_in_hour(generator, hour) * std::min(1.0, hours - static_cast<double>(hour));
  }
  return expected;
}

/// A Poisson process whose rate changes by the hour: one of rate 1, with each hour stretched to the
/// number of demands expected in it.
std::vector<Time> draw_releases(const DemandGenerator& generator, std::uint64_t seed) {
  if (!generator.has_random_times) return {};
  if (!generator.per_hour) return std::vector<Time>(generator.count);
  Random random(seed, "demand times");
  const double end = generator.duration.value_or(Time::max_seconds);
  std::vector<Time> releases;
  std::size_t hour = 0;
  double into_hour = 0;
  while (releases.size() < generator.count) {
    into_hour += random.exponential(1);
    while (into_hour >= rate_in_hour(generator, hour) &&
           static_cast<double>(hour) * seconds_in_an_hour < end) {
      into_hour -= rate_in_hour(generator, hour++);
    }
    const double rate = rate_in_hour(generator, hour);
    const double seconds =
        (static_cast<double>(hour) + (rate > 0 ? into_hour / rate : 0)) * seconds_in_an_hour;
    if (seconds >= end && generator.duration) break;
    if (seconds >= end) {
      generator.place.fail(fmt::format(
          "at this rate, the demands would come for longer than the limit of {} seconds", end));
    }
    releases.push_back(Time::from_seconds(seconds));
  }
  return releases;
}

/// Keeps each end of the flows to the site's stations that serve it. An end that has none left
/// stays as it is, so that its demands are rejected for all to see.
std::vector<Flow> flows_on(const DemandGenerator& generator, const Site& site) {
  std::vector<Flow> flows = generator.flows;
  if (flows.empty() && generator.has_random_times) {
    if (site.stations.empty())
      generator.place.fail("there are no stations to generate demands for");
    for (const Handles end : {Handles::pickup, Handles::dropoff}) {
      if (std::ranges::none_of(
              site.stations, [&](NodeId node) { return serves(site.layout[node].handles, end); })) {
        generator.place.fail(fmt::format(
            "no station {} loads; name one that does in layout.stations, or change its `handles`",
            end == Handles::pickup ? "gives" : "takes"));
      }
    }
    flows = {{site.stations, site.stations, 1}};
  }
  std::vector<bool> is_station(site.layout.nodes.size());
  for (const NodeId station : site.stations) is_station[index_of(station)] = true;
  const auto narrow = [&](std::vector<NodeId>& nodes, Handles end) {
    const auto dropped = [&](NodeId node) {
      return !is_station[index_of(node)] || !serves(site.layout[node].handles, end);
    };
    if (!std::ranges::all_of(nodes, dropped)) std::erase_if(nodes, dropped);
  };
  for (Flow& flow : flows) {
    narrow(flow.from, Handles::pickup);
    narrow(flow.to, Handles::dropoff);
  }
  return flows;
}

Demand draw_demand(const DemandGenerator& generator, const Flow& flow, Time release,
                   Random& random) {
  Demand demand{.release = release,
                .priority = flow.priority,
                .vehicle_class = flow.vehicle_class ? flow.vehicle_class : generator.vehicle_class,
                .pickup_group = flow.from_group,
                .dropoff_group = flow.to_group};
  if (flow.due_in) demand.deadline = release + *flow.due_in;
  if (flow.route) {
    demand.ties = std::make_shared<Ties>(Ties{.route = flow.route});
    return demand;
  }
  // A load stays where it is only if the flow leaves no choice.
  do {
    demand.pickup = flow.from[random.below(flow.from.size())];
    demand.dropoff = flow.to[random.below(flow.to.size())];
  } while (demand.pickup == demand.dropoff && flow.from.size() + flow.to.size() > 2);
  return demand;
}

}  // namespace

DemandGenerator read_generator(const Yaml& section, std::vector<Flow> flows,
                               const std::vector<std::string>& classes,
                               bool keeps_jobs_in_progress) {
  section.allow_only({"count", "per_hour", "duration", "profile", "flows", "class"});
  DemandGenerator generator{.profile = read_profile(section["profile"]),
                            .flows = std::move(flows),
                            .place = section,
                            .vehicle_class = read_class_name(section["class"], classes)};
  if (section["flows"] && generator.flows.empty() && !keeps_jobs_in_progress)
    section["flows"].fail("no flow is above 0 loads per hour");
  if (section["flows"]) {
    generator.per_hour = 0;
    for (const Flow& flow : generator.flows) *generator.per_hour += flow.every ? 0 : flow.per_hour;
    generator.has_random_times = generator.per_hour > 0;
  }
  if (section["per_hour"] && !generator.has_random_times)
    section["per_hour"].fail(R"("per_hour" has no effect, since no flow comes at random times)");
  if (section["per_hour"]) generator.per_hour = section["per_hour"].positive(max_per_hour);
  if (section["duration"]) generator.duration = section["duration"].positive(Time::max_seconds);
  if (!generator.per_hour && (section["duration"] || section["profile"])) {
    section.fail(R"("duration" and "profile" need a rate: give "per_hour" or "flows")");
  }
  if (section["count"]) {
    generator.count = static_cast<std::size_t>(section["count"].integer(0, max_demands));
    return generator;
  }
  if (!generator.duration && generator.profile.empty())
    section.fail(R"("generate" needs "count" or "duration")");
  const double one_profile = static_cast<double>(generator.profile.size()) * seconds_in_an_hour;
  const double duration = generator.duration.value_or(std::min(one_profile, Time::max_seconds));
  generator.duration = duration;
  // The margin keeps chance from reaching the limit, which would cut the demands short.
  double expected = expected_demands(generator, duration);
  for (const Flow& flow : generator.flows)
    expected += flow.every ? flow.per_hour * duration / seconds_in_an_hour : 0;
  if (expected > 0.99 * static_cast<double>(max_demands)) {
    section.fail(fmt::format("this would generate about {:.0f} demands; the limit is {}", expected,
                             max_demands));
  }
  return generator;
}

void warn_of_lone_station(const DemandGenerator& generator, const Site& site,
                          std::vector<std::string>& warnings) {
  if (!generator.flows.empty() || !generator.has_random_times || site.stations.size() != 1) return;
  warnings.push_back(
      fmt::format("{} is the only station, so each load is dropped where it was picked up",
                  in_quotes(site.layout[site.stations.front()].id)));
}

std::vector<Demand> generate_demands(const DemandGenerator& generator, const Site& site,
                                     std::uint64_t seed) {
  if (generator.count == 0) return {};
  const std::vector<Flow> flows = flows_on(generator, site);
  std::vector<double> shares;  // Of the batches at random times: each flow's, with those before it.
  double loads = 0;
  for (const Flow& flow : flows) {
    const double rate = flow.every ? 0 : flow.per_hour;
    loads += rate;
    shares.push_back(rate / static_cast<double>(flow.batch) + (shares.empty() ? 0 : shares.back()));
  }
  DemandGenerator batches = generator;
  if (batches.per_hour && loads > 0) *batches.per_hour *= shares.back() / loads;

  Random random(seed, "demand places");
  std::vector<Demand> demands;
  const auto add_batch = [&](const Flow& flow, Time release) {
    for (std::size_t i = 0; i < flow.batch; ++i)
      demands.push_back(draw_demand(generator, flow, release, random));
  };
  for (const Time release : draw_releases(batches, seed)) {
    if (demands.size() >= generator.count) break;
    const auto share =
        std::upper_bound(shares.begin(), shares.end() - 1, random.uniform() * shares.back());
    add_batch(flows[static_cast<std::size_t>(share - shares.begin())], release);
  }
  const Time end = Time::from_seconds(generator.duration.value_or(Time::max_seconds));
  for (const Flow& flow : flows) {
    if (!flow.every) continue;
    const std::size_t most = demands.size() + generator.count;
    for (Time release; release < end && demands.size() < most; release += *flow.every)
      add_batch(flow, release);
    std::ranges::stable_sort(demands, {}, &Demand::release);
    demands.resize(std::min(demands.size(), generator.count));
  }
  demands.resize(std::min(demands.size(), generator.count));
  std::array<std::size_t, 2> numbers{};
  for (Demand& demand : demands)
    demand.id = fmt::format("{}{}", demand.ties ? 'j' : 'd', ++numbers.at(demand.ties ? 1 : 0));
  return demands;
}

}  // namespace anchorsim
