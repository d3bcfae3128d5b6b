#include "anchorsim/framework/metrics/metrics.hpp"

#include <algorithm>
#include <utility>

#include "anchorsim/framework/verify/findings.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

std::string_view name_of(Occupation occupation) {
  constexpr std::array<std::string_view, occupation_count> names{
      "loaded", "empty", "handling", "held", "parked", "turning", "stopped", "charging"};
  return names.at(index_of(occupation));
}

std::vector<Scalar> scalars(const Metrics& metrics) {
  const auto count = [](std::size_t value) { return static_cast<double>(value); };
  const auto share = [&](Occupation occupation) { return metrics.share.at(index_of(occupation)); };
  const auto worst = [&](double MachineUse::*part) {
    std::optional<double> most;
    for (const MachineUse& use : metrics.machines) {
      if (use.parts > 0) most = std::max(most.value_or(0), use.*part);
    }
    return most;
  };
  return {
      {"delivered", "", count(metrics.delivered), "Delivered"},
      {"service_time_mean", "s", metrics.service_time.mean, "Mean service time"},
      {"service_time_p95", "s", metrics.service_time.p95, "Service time, 95th percentile"},
      {"service_time_max", "s", metrics.service_time.max, "Longest service time"},
      {"pickup_wait_mean", "s", metrics.pickup_wait.mean, "Mean wait for pickup"},
      {"pickup_wait_p95", "s", metrics.pickup_wait.p95, "Wait for pickup, 95th percentile"},
      {"pickup_wait_max", "s", metrics.pickup_wait.max, "Longest wait for pickup"},
      {"throughput", "1/h", metrics.throughput, "Throughput"},
      {"late", "", count(metrics.late), "Delivered late"},
      {"lateness_mean", "s", metrics.lateness.mean, "Mean lateness"},
      {"lateness_max", "s", metrics.lateness.max, "Greatest lateness"},
      {"backlog_mean", "", metrics.backlog_mean, "Mean backlog"},
      {"backlog_max", "", count(metrics.backlog_max), "Greatest backlog"},
      {"overloaded", "", metrics.overloaded ? 1.0 : 0.0, "Overloaded"},
      {"makespan", "s", metrics.makespan, "Makespan"},
      {"distance", "m", metrics.distance, "Distance"},
      {"distance_loaded", "m", metrics.distance_loaded, "Distance loaded"},
      {"distance_empty", "m", metrics.distance_empty, "Distance empty"},
      {"utilisation", "", metrics.utilisation, "Utilisation"},
      {"share_loaded", "", share(Occupation::loaded), "Share of time driving loaded"},
      {"share_empty", "", share(Occupation::empty), "Share of time driving empty"},
      {"share_handling", "", share(Occupation::handling), "Share of time handling"},
      {"share_held", "", share(Occupation::held), "Share of time held by traffic"},
      {"share_parked", "", share(Occupation::parked), "Share of time parked"},
      {"share_turning", "", share(Occupation::turning), "Share of time turning"},
      {"distance_making_way", "m", metrics.distance_making_way, "Distance making way"},
      {"share_stopped", "", share(Occupation::stopped), "Share of time stopped"},
      {"cancelled", "", count(metrics.cancelled), "Cancelled"},
      {"stops", "", count(metrics.stops), "Stops"},
      {"time_lost", "s", metrics.time_lost, "Time lost behind stops and closures"},
      {"share_charging", "", share(Occupation::charging), "Share of time charging"},
      {"ran_flat", "", count(metrics.ran_flat), "Vehicles that ran flat"},
      {"energy", "Wh", metrics.energy, "Energy drawn"},
      {"share_unexplained", "", metrics.share_unexplained, "Share of time held with no cause"},
      {"unexplained_max", "s", metrics.explanation.unexplained_max.seconds(),
       "Longest hold with no cause"},
      {"throughput_peak", "1/h", metrics.throughput_peak, "Throughput in the peak hour"},
      {"charge_shortfall", "", metrics.charge_shortfall, "Share of energy not put back"},
      {"jobs", "", count(metrics.jobs), "Jobs finished"},
      {"lead_time_mean", "s", metrics.lead_time.mean, "Mean lead time"},
      {"lead_time_p95", "s", metrics.lead_time.p95, "Lead time, 95th percentile"},
      {"work_in_progress", "", metrics.work_in_progress, "Mean work in progress"},
      {"job_throughput", "1/h", metrics.job_throughput, "Jobs an hour"},
      {"starved_max", "", worst(&MachineUse::starved), "Starved share of the worst machine"},
      {"blocked_max", "", worst(&MachineUse::blocked), "Blocked share of the worst machine"},
      {"rounds", "", count(metrics.rounds), "Rounds"},
      {"round_fullness", "", metrics.round_fullness, "Mean fullness of a round"},
      {"left_behind", "", count(metrics.left_behind), "Loads left behind by a round"},
  };
}

std::vector<Scalar> machine_scalars(const MachineUse& use) {
  return {{"parts", "", static_cast<double>(use.parts), "Parts"},
          {"share_working", "", use.working, "Share of time working"},
          {"share_starved", "", use.starved, "Share of time starved"},
          {"share_blocked", "", use.blocked, "Share of time blocked"}};
}

std::vector<Scalar> class_scalars(const ClassMetrics& metrics) {
  const Metrics whole{.delivered = metrics.delivered,
                      .ran_flat = metrics.ran_flat,
                      .service_time = metrics.service_time,
                      .pickup_wait = metrics.pickup_wait,
                      .late = metrics.late,
                      .distance = metrics.distance,
                      .distance_loaded = metrics.distance_loaded,
                      .distance_empty = metrics.distance_empty,
                      .utilisation = metrics.utilisation,
                      .share = metrics.share,
                      .energy = metrics.energy};
  constexpr std::array<std::string_view, 7> others{
      "delivered", "late", "distance", "distance_loaded", "distance_empty", "ran_flat", "energy"};
  std::vector<Scalar> figures{{"vehicles", "", static_cast<double>(metrics.vehicles), "Vehicles"}};
  for (Scalar figure : scalars(whole)) {
    if (figure.name == "share_unexplained") continue;
    const bool of_time = figure.name.starts_with("share_") || figure.name == "utilisation";
    if (of_time && metrics.vehicles == 0) figure.value.reset();
    if (of_time || figure.name.starts_with("service_time_") ||
        figure.name.starts_with("pickup_wait_") ||
        std::ranges::find(others, figure.name) != others.end()) {
      figures.push_back(figure);
    }
  }
  return figures;
}

std::vector<std::string> warnings_of(const Metrics& metrics) {
  std::vector<std::pair<double, VehicleId>> flat;
  for (std::size_t i = 0; i < metrics.vehicles.size(); ++i) {
    if (const auto time = metrics.vehicles[i].ran_flat)
      flat.emplace_back(*time, id_at<VehicleId>(i));
  }
  std::sort(flat.begin(), flat.end());
  constexpr std::size_t most = 10;
  std::vector<std::string> warnings;
  for (const auto& [time, vehicle] : flat) {
    if (warnings.size() == most) {
      warnings.push_back(count_of(flat.size() - most, "more vehicle") + " ran flat later");
      break;
    }
    warnings.push_back(name_of(vehicle) + " ran flat at " + verifier::figure(time) +
                       " s; the run goes on as if it could still drive");
  }
  return warnings;
}

}  // namespace anchorsim
