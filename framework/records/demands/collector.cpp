#include "anchorsim/framework/records/demands/collector.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

void set_ends(Demand& demand, const TripEnd& pickup, const TripEnd& dropoff) {
  demand.pickup = pickup.node;
  demand.pickup_group = pickup.group;
  demand.dropoff = dropoff.node;
  demand.dropoff_group = dropoff.group;
}

DemandCollector::DemandCollector(std::string file, const DemandContext& context)
    : file_(std::move(file)), context_(context) {}

void DemandCollector::fail(std::string_view message) const {
  fail_at(file_, lines_.back(), message);
}

Demand& DemandCollector::begin(std::size_t line, std::string_view id) {
  lines_.push_back(line);
  if (lines_.size() > max_demands) fail(fmt::format("there are over {} demands", max_demands));
  Demand& demand = demands_.emplace_back();
  demand.id = id.empty() ? fmt::format("d{}", demands_.size()) : std::string(id);
  return demand;
}

TripEnd DemandCollector::end(Handles which, std::string_view name) const {
  const std::string_view key = name_of(which);
  if (name.empty()) fail(fmt::format("{} is empty", key));
  const std::optional<TripEnd> found = context_.names.find_end(name, which);
  if (!found) fail(fmt::format("{} {}", key, context_.names.end_not_found(name)));
  return *found;
}

Time DemandCollector::time(std::string_view key, double seconds) const {
  if (seconds < 0 || seconds > Time::max_seconds) {
    fail(fmt::format("{} must be from 0 to {} seconds, not {}", key, Time::max_seconds, seconds));
  }
  return Time::from_seconds(seconds);
}

VehicleId DemandCollector::vehicle(std::string_view name) const {
  const std::string lower = folded_name(name);
  const auto number = static_cast<std::size_t>(
      lower.starts_with('v') ? parse_integer(lower.substr(1)).value_or(0) : 0);
  if (number < 1 || number > context_.vehicles) {
    fail(fmt::format(
        "vehicle {} is not in the fleet, which is {}", in_quotes(name),
        context_.vehicles == 1 ? "v1 alone" : fmt::format("v1 to v{}", context_.vehicles)));
  }
  return id_at<VehicleId>(number - 1);
}

void DemandCollector::follow(std::string_view after, std::optional<double> delay) {
  if (after.empty() && delay.value_or(0) != 0)
    fail(R"("delay" needs "after", the demand that it counts from)");
  if (!after.empty())
    demands_.back().ties =
        std::make_shared<Ties>(Ties{std::string(after), time("delay", delay.value_or(0))});
}

std::unordered_map<std::string, std::size_t> DemandCollector::refuse_repeated_ids() const {
  std::unordered_map<std::string, std::size_t> positions(demands_.size());
  for (std::size_t i = 0; i < demands_.size(); ++i) {
    const auto [first, is_new] = positions.emplace(normal_name(demands_[i].id), i);
    if (is_new) continue;
    const std::size_t line = lines_[first->second];
    fail_at(file_, lines_[i],
            fmt::format("duplicate demand id {}{}", in_quotes(demands_[i].id),
                        line == 0 ? "" : fmt::format(", first used on line {}", line)));
  }
  return positions;
}

/// Afterwards each `after` is spelt just as its leader's id.
void DemandCollector::link_followers(
    const std::unordered_map<std::string, std::size_t>& positions) {
  std::unordered_map<std::size_t, std::size_t> leaders;
  for (std::size_t i = 0; i < demands_.size(); ++i) {
    if (!demands_[i].follows()) continue;
    const Ties& ties = *demands_[i].ties;
    const auto leader = positions.find(normal_name(ties.after));
    if (leader == positions.end() ||
        (demands_[leader->second].ties && demands_[leader->second].ties->route)) {
      fail_at(file_, lines_[i],
              fmt::format("demand {} comes after {}, which is {}", in_quotes(demands_[i].id),
                          in_quotes(ties.after),
                          leader == positions.end() ? "no demand's id"
                                                    : "a job with a route, not a demand"));
    }
    leaders[i] = leader->second;
    demands_[i].ties = std::make_shared<Ties>(Ties{demands_[leader->second].id, ties.delay});
  }
  std::unordered_map<std::size_t, std::size_t> reached_from;
  for (std::size_t start = 0; !leaders.empty() && start < demands_.size(); ++start) {
    std::size_t at = start;
    while (leaders.contains(at) && reached_from.emplace(at, start).second) at = leaders[at];
    if (!leaders.contains(at) || reached_from[at] != start) continue;
    fail_at(
        file_, lines_[at],
        fmt::format(R"(demand {} comes after itself, by way of {}: "after" must not form a cycle)",
                    in_quotes(demands_[at].id), in_quotes(demands_[leaders[at]].id)));
  }
}

std::vector<Demand> DemandCollector::finish() && {
  link_followers(refuse_repeated_ids());
  const auto overdue = std::count_if(demands_.begin(), demands_.end(), [](const Demand& demand) {
    return demand.deadline && *demand.deadline < demand.release;
  });
  if (overdue > 0) {
    context_.warnings.push_back(
        fmt::format("{}: the deadline is before the release in {} of the demands", file_, overdue));
  }
  const auto earlier = [](const Demand& a, const Demand& b) { return a.release < b.release; };
  if (!std::is_sorted(demands_.begin(), demands_.end(), earlier)) {
    std::stable_sort(demands_.begin(), demands_.end(), earlier);
  }
  return std::move(demands_);
}

}  // namespace anchorsim
