#include "anchorsim/framework/run/recording.hpp"

namespace anchorsim {

Recording::Recording(const Fleet& fleet)
    : timetable(fleet.count), charges(fleet.has_batteries() ? fleet.count : 0) {}

void Recording::add(VehicleId vehicle, std::span<const Waypoint> reached) {
  TimePath& path = timetable[index_of(vehicle)];
  path.insert(path.end(), reached.begin(), reached.end());
}

sim::Observers Recording::observers(const Progress& progress) {
  return {
      std::bind_front(&Recording::add, this),
      [this](DemandId demand) { cancelled.push_back(demand); },
      [this](VehicleId vehicle, ChargePoint point) { charges[index_of(vehicle)].push_back(point); },
      deliveries_to(progress)};
}

void Recording::write_to(RunWriter& writer) const {
  for (std::size_t i = 0; i < timetable.size(); ++i) writer.add(id_at<VehicleId>(i), timetable[i]);
  for (std::size_t i = 0; i < charges.size(); ++i) {
    for (const ChargePoint charge : charges[i]) writer.add_charge(id_at<VehicleId>(i), charge);
  }
  for (const DemandId demand : cancelled) writer.cancel(demand);
}

Audit Recording::audit(const Scenario& scenario, const MetricsOptions& options) const {
  const AuditOptions whole = with_records({options}, scenario, cancelled, charges, assigned);
  return {verify(scenario.site, scenario.fleet, scenario.demands, timetable, whole.verify),
          measure(scenario.site, scenario.fleet, scenario.demands, timetable, whole.metrics)};
}

}  // namespace anchorsim
