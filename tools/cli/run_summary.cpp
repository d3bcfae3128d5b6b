#include "cli/run_summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "anchorsim/models/spelling.hpp"
#include "cli/console.hpp"
#include "cli/verdict_summary.hpp"

namespace anchorsim::cli {
namespace {

using SummaryRows = std::vector<std::vector<std::string>>;

std::string spread_text(const Spread& spread) {
  return fmt::format("mean {:.1f} s, 95% within {:.1f} s, longest {:.1f} s",
                     spread.mean.value_or(0), spread.p95.value_or(0), spread.max.value_or(0));
}

std::string utilisation_text(const Metrics& metrics) {
  const auto percent = [&](Occupation occupation) {
    return 100 * metrics.share.at(index_of(occupation));
  };
  const auto if_any = [&](Occupation occupation) {
    const double share = percent(occupation);
    return share > 0 ? fmt::format("{} {:.0f}%, ", name_of(occupation), share) : "";
  };
  return fmt::format(
      "{:.0f}% (loaded {:.0f}%, empty {:.0f}%, {}handling {:.0f}%, {}{}held by traffic {:.0f}%)",
      100 * metrics.utilisation, percent(Occupation::loaded), percent(Occupation::empty),
      if_any(Occupation::turning), percent(Occupation::handling), if_any(Occupation::stopped),
      if_any(Occupation::charging), percent(Occupation::held));
}

std::string distance_text(const Metrics& metrics) {
  const double making_way = metrics.distance_making_way;
  return fmt::format("{:.0f} m, of which {:.0f} m loaded{}", metrics.distance,
                     metrics.distance_loaded,
                     making_way > 0 ? fmt::format(" and {:.0f} m making way", making_way) : "");
}

std::string hindrances_text(const Metrics& metrics) {
  const auto closures = std::ranges::count_if(
      metrics.hindrances, [](const Hindrance& hindrance) { return !hindrance.vehicle; });
  std::vector<std::string> causes;
  if (metrics.stops > 0 || closures == 0) causes.push_back(count_of(metrics.stops, "stop"));
  if (closures > 0) causes.push_back(count_of(closures, "closure"));
  return fmt::format("{}, behind which others lost {}", fmt::join(causes, " and "),
                     duration_text(metrics.time_lost));
}

void add_service_rows(SummaryRows& rows, const Scenario& scenario, const Metrics& metrics) {
  const std::size_t rejected = scenario.rejected.size();
  rows.push_back(
      {"Delivered",
       fmt::format("{} of {} in {}{}{}", metrics.delivered, scenario.demands.size() + rejected,
                   duration_text(metrics.makespan),
                   rejected > 0 ? fmt::format("; {} rejected", rejected) : "",
                   metrics.cancelled > 0 ? fmt::format("; {} cancelled", metrics.cancelled) : "")});
  if (metrics.warmup > 0) {
    rows.push_back({"Warm-up", duration_text(metrics.warmup) + ", left out of what follows"});
  }
  if (metrics.service_time.mean)
    rows.push_back({"Service time", spread_text(metrics.service_time)});
  if (metrics.pickup_wait.mean)
    rows.push_back({"Wait for pickup", spread_text(metrics.pickup_wait)});
  if (metrics.overloaded) {
    rows.push_back(
        {"Overloaded", "the fleet cannot keep up, so these times grow with the run's length"});
  }
  if (metrics.lateness.max) {
    rows.push_back({"Late", metrics.late == 0 ? "none"
                                              : fmt::format("{}, by up to {:.1f} s", metrics.late,
                                                            *metrics.lateness.max)});
  }
  if (!metrics.throughput) return;
  rows.push_back({"Throughput", fmt::format("{:.1f} an hour", *metrics.throughput)});
  if (metrics.throughput_peak > metrics.throughput)
    rows.back().back() +=
        fmt::format(", and {:.0f} in the peak hour", metrics.throughput_peak.value_or(0));
}

void add_plant_rows(SummaryRows& rows, const Metrics& metrics) {
  if (metrics.job_throughput) {
    rows.push_back({"Jobs", fmt::format("{}, at {:.1f} an hour, with {:.1f} in progress on average",
                                        metrics.jobs, *metrics.job_throughput,
                                        metrics.work_in_progress.value_or(0))});
  }
  if (metrics.lead_time.mean) rows.push_back({"Lead time", spread_text(metrics.lead_time)});
  if (!metrics.round_fullness) return;
  rows.push_back({"Rounds", fmt::format("{}, {:.0f}% full on average; {} left behind",
                                        metrics.rounds, 100 * *metrics.round_fullness,
                                        count_of(metrics.left_behind, "load"))});
}

void print_machines(const std::vector<MachineUse>& machines) {
  SummaryRows rows{{"Machine", "Parts", "Working", "Starved", "Blocked"}};
  for (const MachineUse& use : machines) {
    rows.push_back({one_line(use.name), std::to_string(use.parts)});
    for (const double share : {use.working, use.starved, use.blocked})
      rows.back().push_back(fmt::format("{:.0f}%", 100 * share));
  }
  fmt::print("\n");
  print_table(rows);
}

std::string energy_text(const Metrics& metrics) {
  return fmt::format("{:.1f} Wh drawn; {}", metrics.energy.value_or(0),
                     metrics.ran_flat == 0 ? "no vehicle ran flat"
                                           : count_of(metrics.ran_flat, "vehicle") + " ran flat");
}

void print_classes(const std::vector<ClassMetrics>& classes, bool batteries) {
  const auto text = [](std::optional<double> value, std::string_view unit) {
    return value ? fmt::format("{:.1f} {}", *value, unit) : "-";
  };
  SummaryRows rows{{"Class", "Vehicles", "Delivered", "Mean service", "95% within", "Utilisation"}};
  if (batteries) rows.back().insert(rows.back().end(), {"Charging", "Energy"});
  for (const ClassMetrics& each : classes) {
    const auto percent = [&](double share) {
      return each.vehicles > 0 ? fmt::format("{:.0f}%", 100 * share) : "-";
    };
    rows.push_back({one_line(each.name), std::to_string(each.vehicles),
                    std::to_string(each.delivered), text(each.service_time.mean, "s"),
                    text(each.service_time.p95, "s"), percent(each.utilisation)});
    if (!batteries) continue;
    rows.back().push_back(percent(each.share.at(index_of(Occupation::charging))));
    rows.back().push_back(text(each.energy, "Wh"));
  }
  fmt::print("\n");
  print_table(rows);
}

void add_safety_rows(SummaryRows& rows, const Scenario& scenario, const Verdict& verdict) {
  if (verdict.min_separation) {
    std::vector<double> buffers;
    for (const Fleet& each : scenario.fleet.all_classes()) {
      if (each.count > 0) buffers.push_back(each.buffer);
    }
    const bool shaped = scenario.fleet.has_footprints();
    const std::string against = !shaped && std::ranges::min(buffers) == scenario.fleet.buffer
                                    ? fmt::format(", with a buffer of {} m", scenario.fleet.buffer)
                                    : " (" + buffers_text(verdict, buffers, shaped) + ")";
    rows.push_back(
        {"Least separation", fmt::format("{:.3f} m{}", *verdict.min_separation, against)});
  }
  rows.push_back(
      {"Verified", verdict.ok() ? "safe: no violation"
                                : fmt::format("UNSAFE: {} violations", verdict.violations.size())});
}

}  // namespace

void print_run(const api::RunResult& result) {
  const Scenario& scenario = result.scenario;
  const Metrics& metrics = result.audit.metrics;
  const PlanningTimes& planning = result.planning;
  SummaryRows rows{{"Vehicles", std::to_string(scenario.fleet.count)}};
  add_service_rows(rows, scenario, metrics);
  add_plant_rows(rows, metrics);
  rows.push_back({"Utilisation", utilisation_text(metrics)});
  if (!metrics.hindrances.empty()) rows.push_back({"Disturbances", hindrances_text(metrics)});
  rows.push_back({"Distance", distance_text(metrics)});
  if (metrics.energy) rows.push_back({"Batteries", energy_text(metrics)});
  add_safety_rows(rows, scenario, result.audit.verdict);
  rows.push_back({"Real time", fmt::format("{:.2f} s, of which {:.2f} s planning", result.seconds,
                                           planning.total)});
  rows.push_back(
      {"Decisions", fmt::format("{}: median {:.3f} ms, 99% within {:.3f} ms, longest {:.3f} ms",
                                planning.decisions, 1e3 * planning.decision_median,
                                1e3 * planning.decision_p99, 1e3 * planning.decision_max)});
  print_table(rows);
  if (!metrics.classes.empty()) print_classes(metrics.classes, metrics.energy.has_value());
  if (!metrics.machines.empty()) print_machines(metrics.machines);
}

}  // namespace anchorsim::cli
