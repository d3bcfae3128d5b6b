#include "cli/explain_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "cli/console.hpp"

namespace anchorsim::cli {
namespace {

using ExplainRows = std::vector<std::vector<std::string>>;

constexpr std::size_t rows_shown = 5;

std::string seconds_text(Time time) { return fmt::format("{:.1f} s", time.seconds()); }
std::string percent_text(double share) { return fmt::format("{:.0f}%", 100 * share); }

void print_section(const ExplainRows& rows) {
  if (rows.size() < 2) return;
  fmt::print("\n");
  print_table(rows);
}

/// Those that took any time, the longest first.
std::vector<Cause> causes_in(const DemandDelays& delays) {
  std::vector<Cause> causes;
  for (std::size_t i = 0; i < cause_count; ++i) {
    if (delays.time[i] > Time()) causes.push_back(id_at<Cause>(i));
  }
  std::ranges::stable_sort(causes, std::greater(), [&](Cause cause) { return delays[cause]; });
  return causes;
}

void print_causes(const api::ExplainResult& result) {
  DemandDelays sum;
  for (const DemandId id : result.demands) {
    for (std::size_t i = 0; i < cause_count; ++i)
      sum.time[i] += result.explanation.demands[index_of(id)].time[i];
  }
  ExplainRows rows{{"Cause", result.of_one_demand ? "Time" : "Mean time", "Share"}};
  for (const Cause cause : causes_in(sum)) {
    rows.push_back({std::string(name_of(cause)),
                    seconds_text(Time(sum[cause].ticks() / std::ssize(result.demands))),
                    percent_text(sum[cause].seconds() / sum.total().seconds())});
  }
  print_section(rows);
}

void print_slowest(const api::ExplainResult& result) {
  constexpr std::size_t causes_shown = 3;
  ExplainRows rows{{"Slowest demand", "Service time", "Most of it"}};
  for (const DemandId id :
       std::span(result.demands).first(std::min(rows_shown, result.demands.size()))) {
    const DemandDelays& delays = result.explanation.demands[index_of(id)];
    std::vector<std::string> parts;
    for (const Cause cause : causes_in(delays)) {
      if (parts.size() < causes_shown)
        parts.push_back(fmt::format("{} {}", name_of(cause), seconds_text(delays[cause])));
    }
    rows.push_back({one_line(result.scenario.demands[index_of(id)].id),
                    seconds_text(delays.total()), fmt::format("{}", fmt::join(parts, ", "))});
  }
  print_section(rows);
}

void print_stations(const api::ExplainResult& result) {
  std::vector<StationUse> stations = result.explanation.stations;
  std::ranges::stable_sort(stations, std::greater(), [](const StationUse& use) {
    return std::pair(use.utilisation, use.visits);
  });
  stations.resize(std::min(stations.size(), rows_shown));
  ExplainRows rows{{"Busiest station", "Visits", "In use", "Mean queue", "Longest queue"}};
  for (const StationUse& use : stations) {
    rows.push_back({one_line(result.scenario.site.layout[use.node].id), std::to_string(use.visits),
                    percent_text(use.utilisation), fmt::format("{:.2f}", use.queue_mean),
                    std::to_string(use.queue_max)});
  }
  print_section(rows);
}

void print_holds(const api::ExplainResult& result, const std::string& title,
                 std::span<const Hold> holds) {
  const auto name = [&](VehicleId vehicle) { return one_line(result.vehicles[index_of(vehicle)]); };
  ExplainRows rows{{title, "From", "For", "Cause", "Waiting for"}};
  for (const Hold& hold : holds) {
    std::string reason = hold.blocker ? name(*hold.blocker) : "";
    const Obstacle head = hold.head.value_or(Obstacle{});
    if (head.vehicle && head.vehicle != hold.blocker) reason += ", behind " + name(*head.vehicle);
    const Layout& layout = result.scenario.site.layout;
    if (head.station) reason += ", at " + one_line(layout[*head.station].id);
    if (hold.cause == Cause::closure) {
      const Disturbances::Closure& closure = result.scenario.disturbances.closures[head.closure];
      reason += one_line(fmt::format("{}the lane from {} to {}", hold.blocker ? ", before " : "",
                                     layout[closure.from].id, layout[closure.to].id));
    }
    rows.push_back({name(hold.vehicle), seconds_text(hold.start), seconds_text(hold.length()),
                    std::string(name_of(hold.cause)), reason});
  }
  print_section(rows);
}

void print_demand(const api::ExplainResult& result) {
  const Demand& demand = result.scenario.demands[index_of(result.demands.front())];
  const DemandDelays& delays = result.explanation.demands[index_of(result.demands.front())];
  const Time delivered = demand.release + delays.total();
  fmt::print(
      "Demand {} took {}: it was released at {}, taken up by {} at {}, and delivered at {}.\n",
      one_line(demand.id), seconds_text(delays.total()), seconds_text(demand.release),
      name_of(delays.vehicle.value_or(VehicleId{})), seconds_text(delays.began),
      seconds_text(delivered));
  if (demand.deadline && delivered > *demand.deadline)
    fmt::print("That was {} after its deadline.\n", seconds_text(delivered - *demand.deadline));
  print_causes(result);
  print_holds(result, "Held", result.holds);
}

}  // namespace

void print_explanation(const api::ExplainResult& result) {
  if (result.of_one_demand) return print_demand(result);
  fmt::print("{}\n", one_line(result.explanation.limit.message));
  print_causes(result);
  print_slowest(result);
  print_stations(result);
  print_holds(result, "Longest hold",
              std::span(result.holds).first(std::min(rows_shown, result.holds.size())));
  fmt::print(
      "\nHolds with no cause in the log are {:.2f}% of the vehicles' time, and the longest is "
      "{}.\n",
      100 * result.share_unexplained, seconds_text(result.explanation.unexplained_max));
}

}  // namespace anchorsim::cli
