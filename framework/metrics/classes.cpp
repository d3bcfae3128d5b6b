#include "anchorsim/framework/metrics/classes.hpp"

#include <algorithm>
#include <span>

#include "anchorsim/framework/metrics/service.hpp"

namespace anchorsim {
namespace {

/// For Metrics and ClassMetrics, whose members have the same names. Returns the seconds in all.
template <class Sums>
double sum_into(Sums& sums, std::span<const VehicleMetrics> vehicles) {
  double total = 0;
  double topping_up = 0;
  for (const VehicleMetrics& vehicle : vehicles) {
    sums.distance_loaded += vehicle.distance_loaded;
    sums.distance_empty += vehicle.distance_empty;
    if (vehicle.energy) sums.energy = sums.energy.value_or(0) + *vehicle.energy;
    topping_up += vehicle.topping_up;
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
  sums.utilisation = std::max(0.0, 1 - parked - topping_up / total);
  return total;
}

}  // namespace

void sum_up_vehicles(const std::vector<Demand>& demands, const Fleet& fleet, Time warmup,
                     Metrics& metrics) {
  const double seconds = sum_into(metrics, metrics.vehicles);
  metrics.share_unexplained = metrics.explanation.unexplained.seconds() / seconds;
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

void measure_charge_shortfall(const Site& site, const Fleet& fleet, Metrics& metrics) {
  double needed = 0;
  double spare = 0;
  bool is_spread = false;
  for (std::size_t i = 0; i < metrics.vehicles.size(); ++i) {
    const std::optional<Battery>& battery = fleet.of(id_at<VehicleId>(i)).battery;
    if (!battery) continue;
    const VehicleMetrics& vehicle = metrics.vehicles[i];
    is_spread = is_spread || battery->spread_to;
    needed += 3600 * vehicle.energy.value_or(0) / battery->charging;
    spare += vehicle.seconds[index_of(Occupation::charging)] +
             vehicle.seconds[index_of(Occupation::parked)];
  }
  if (!is_spread) return;
  const auto chargers =
      std::ranges::count_if(site.slots.empty() ? site.anchors : site.slots,
                            [&](NodeId place) { return site.layout[place].charger; });
  spare = std::min(
      spare, static_cast<double>(chargers) * std::max(0.0, metrics.makespan - metrics.shares_from));
  metrics.charge_shortfall = needed > spare ? 1 - spare / needed : 0;
}

}  // namespace anchorsim
