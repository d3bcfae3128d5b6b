#include "anchorsim/framework/store/audit.hpp"

namespace anchorsim {

AuditOptions with_records(AuditOptions options, const Disturbances& disturbances,
                          const std::vector<DemandId>& cancelled,
                          std::span<const ChargeCurve> charges) {
  options.metrics.disturbances = options.verify.disturbances = disturbances;
  options.metrics.cancelled = options.verify.cancelled = cancelled;
  options.metrics.charges = options.verify.charges = charges;
  return options;
}

Audit audit(RunReader& run, const AuditOptions& options) {
  const Scenario& scenario = run.scenario();
  const std::vector<ChargeCurve> charges = run.charges();
  AuditOptions whole = with_records(options, scenario.disturbances, run.cancelled(), charges);
  whole.verify.cabins_travel = run.cabins_travel();
  Fleet fleet = scenario.fleet;
  fleet.buffer = options.buffer.value_or(fleet.buffer);
  for (Fleet& each : fleet.classes) each.buffer = options.buffer.value_or(each.buffer);
  Meter meter(scenario.site, fleet, scenario.demands, whole.metrics);
  run.rewind();
  const auto source = [&](VehicleId vehicle, TimePath& batch) {
    run.read(vehicle, batch);
    meter.add(vehicle, batch);
  };
  Verdict verdict = verify_stream(scenario.site, fleet, scenario.demands, source, whole.verify);
  run.rewind();
  if (!run.intact()) {
    verdict.violations.push_back(
        {.kind = ViolationKind::altered, .message = "the log was changed after its run wrote it"});
  }
  return {std::move(verdict), meter.finish()};
}

}  // namespace anchorsim
