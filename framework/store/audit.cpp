#include "anchorsim/framework/store/audit.hpp"

namespace anchorsim {

Audit audit(RunReader& run, const AuditOptions& options) {
  const Scenario& scenario = run.scenario();
  Fleet fleet = scenario.fleet;
  fleet.buffer = options.buffer.value_or(fleet.buffer);
  Meter meter(scenario.site, fleet, scenario.demands, options.metrics);
  run.rewind();
  const auto source = [&](VehicleId vehicle, TimePath& batch) {
    run.read(vehicle, batch);
    meter.add(vehicle, batch);
  };
  Verdict verdict = verify_stream(scenario.site, fleet, scenario.demands, source, options.verify);
  run.rewind();
  if (!run.intact()) {
    verdict.violations.push_back(
        {.kind = ViolationKind::altered, .message = "the log was changed after its run wrote it"});
  }
  return {std::move(verdict), meter.finish()};
}

}  // namespace anchorsim
