#include "anchorsim/framework/run/run.hpp"

#include <algorithm>
#include <utility>

#include "anchorsim/framework/store/run_writer.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {

Time warmup_time(double seconds) {
  if (seconds < 0 || seconds > Time::max_seconds) {
    throw InputError("the warm-up must be from 0 to 1e9 seconds");
  }
  return Time::from_seconds(seconds);
}

RunResult run_scenario(const Scenario& scenario, Rules rules, const RunOptions& options) {
  RunWriter writer = options.output.empty() ? RunWriter(scenario)
                                            : RunWriter(scenario, options.output, options.force);
  std::size_t delivered = 0;
  const auto log_report = [&](VehicleId vehicle, std::span<const Waypoint> reached) {
    writer.add(vehicle, reached);
    if (!options.progress) return;
    delivered += std::count_if(reached.begin(), reached.end(), [](const Waypoint& waypoint) {
      return waypoint.event == Event::delivered;
    });
    options.progress("delivered", delivered, scenario.demands.size());
  };
  const PlanningTimes planning = simulate(scenario, std::move(rules), log_report);

  RunReader log = writer.finish();
  Audit checked = audit(log, options.audit);
  return {std::move(log), std::move(checked), planning};
}

std::vector<Scalar> figures_of(const Scenario& scenario, const Audit& audit) {
  std::vector<Scalar> figures{
      {"vehicles", "", double(scenario.fleet.count)},
      {"demands", "", double(scenario.demands.size() + scenario.rejected.size())},
      {"rejected", "", double(scenario.rejected.size())}};
  for (const Scalar& metric : scalars(audit.metrics)) figures.push_back(metric);
  figures.push_back({"min_separation", "m", audit.verdict.min_separation});
  figures.push_back({"violations", "", double(audit.verdict.violations.size())});
  return figures;
}

}  // namespace anchorsim
