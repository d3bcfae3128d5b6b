#include "anchorsim/framework/metrics/classes.hpp"

#include <algorithm>
#include <span>

#include "anchorsim/framework/metrics/service.hpp"

namespace anchorsim {
namespace {

/// For Metrics and ClassMetrics, whose members have the same names.
template <class Sums>
void sum_into(Sums& sums, std::span<const VehicleMetrics> vehicles) {
  double total = 0;
  for (const VehicleMetrics& vehicle : vehicles) {
    sums.distance_loaded += vehicle.distance_loaded;
    sums.distance_empty += vehicle.distance_empty;
    if (vehicle.energy) sums.energy = sums.energy.value_or(0) + *vehicle.energy;
    if (vehicle.ran_flat) ++sums.ran_flat;
    for (std::size_t i = 0; i < occupation_count; ++i) {
      sums.share[i] += vehicle.seconds[i];
      total += vehicle.seconds[i];
    }
  }
  sums.distance = sums.distance_loaded + sums.distance_empty;
  double& parked = sums.share[index_of(Occupation::parked)];
  if (total == 0) parked = total = 1;
  for (double& share : sums.share) share /= total;
  sums.utilisation = 1 - parked;
}

}  // namespace

void sum_up_vehicles(const std::vector<Demand>& demands, const Fleet& fleet, Time warmup,
                     Metrics& metrics) {
  sum_into(metrics, metrics.vehicles);
  std::span<const VehicleMetrics> rest = metrics.vehicles;
  for (const Fleet& each : fleet.classes) {
    const auto id = id_at<ClassId>(metrics.classes.size());
    ClassMetrics& sums = metrics.classes.emplace_back(ClassMetrics{each.name, each.count});
    const std::span<const VehicleMetrics> own = rest.first(std::min(each.count, rest.size()));
    sum_into(sums, own);
    rest = rest.subspan(own.size());
    const Durations durations = durations_of(demands, metrics.demands, fleet, warmup, id);
    sums.delivered = durations.delivered;
    sums.service_time = durations.service_time;
    sums.pickup_wait = durations.pickup_wait;
    sums.late = durations.late;
  }
}

}  // namespace anchorsim
