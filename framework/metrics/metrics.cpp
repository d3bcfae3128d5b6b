#include "anchorsim/framework/metrics/metrics.hpp"

namespace anchorsim {

std::string_view name_of(Occupation occupation) {
  constexpr std::array<std::string_view, occupation_count> names{
      "loaded", "empty", "handling", "held", "parked", "turning", "stopped"};
  return names.at(index_of(occupation));
}

std::vector<Scalar> scalars(const Metrics& metrics) {
  const auto count = [](std::size_t value) { return static_cast<double>(value); };
  const auto share = [&](Occupation occupation) { return metrics.share.at(index_of(occupation)); };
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
  };
}

}  // namespace anchorsim
