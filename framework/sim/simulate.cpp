#include "anchorsim/framework/sim/simulate.hpp"

#include <utility>

#include "anchorsim/framework/sim/simulation.hpp"

namespace anchorsim {

PlanningTimes simulate(const Scenario& scenario, Rules rules, const VehicleReport& report,
                       const CancelReport& cancelled, const ChargeReport& charged) {
  return sim::Simulation(scenario, std::move(rules), {std::cref(report), cancelled, charged})
      .finish();
}

Timetable simulate(const Scenario& scenario, Rules rules, const CancelReport& cancelled) {
  Timetable timetable(scenario.fleet.count);
  simulate(
      scenario, std::move(rules),
      [&](VehicleId vehicle, std::span<const Waypoint> reached) {
        TimePath& path = timetable[index_of(vehicle)];
        path.insert(path.end(), reached.begin(), reached.end());
      },
      cancelled);
  return timetable;
}

}  // namespace anchorsim
