#include "anchorsim/framework/store/audit.hpp"

#include <algorithm>

#include "anchorsim/framework/io/execution.hpp"

namespace anchorsim {
namespace {

/// Reads and measures each path one chunk ahead of the verifier.
class ReadAhead {
 public:
  ReadAhead(RunReader& run, Meter& meter, Threads threads)
      : run_(run),
        meter_(meter),
        paths_(run.scenario().fleet.count),
        chunk_size_(portion * std::clamp<std::size_t>(3000 / (paths_.size() + 1), 1, 16)),
        background_(threads) {
    for (std::size_t i = 0; i < paths_.size(); ++i) order(id_at<VehicleId>(i));
  }

  void next(VehicleId vehicle, TimePath& batch) {
    Path& path = paths_[index_of(vehicle)];
    if (path.given == path.chunk.size()) {
      background_.wait_for(path.ticket);
      std::swap(path.chunk, path.coming);
      path.given = 0;
      path.coming.clear();
      if (!path.chunk.empty()) order(vehicle);
    }
    const std::span rest = std::span(path.chunk).subspan(path.given);
    const std::span some = rest.first(std::min(rest.size(), portion));
    batch.assign(some.begin(), some.end());
    path.given += some.size();
  }

 private:
  static constexpr std::size_t portion = 32;
  struct Path {
    TimePath chunk;
    std::size_t given = 0;
    TimePath coming;  // The other thread's, until it has done the ticket.
    Background::Ticket ticket = 0;
  };

  void order(VehicleId vehicle) {
    paths_[index_of(vehicle)].ticket = background_.post([this, vehicle] {
      TimePath& coming = paths_[index_of(vehicle)].coming;
      run_.read(vehicle, coming, chunk_size_);
      meter_.add(vehicle, coming);
    });
  }

  RunReader& run_;
  Meter& meter_;
  std::vector<Path> paths_;
  std::size_t chunk_size_;
  Background background_;  // Last, so that it ends first.
};

}  // namespace

AuditOptions with_records(AuditOptions options, const Scenario& scenario,
                          const std::vector<DemandId>& cancelled,
                          std::span<const ChargeCurve> charges,
                          std::span<const std::optional<Time>> assigned) {
  options.metrics.assigned = assigned;
  options.metrics.plant = options.verify.plant = &scenario.plant;
  options.metrics.guarded = execution_of(scenario) == Execution::guarded;
  options.metrics.disturbances = options.verify.disturbances = scenario.disturbances;
  options.metrics.cancelled = options.verify.cancelled = cancelled;
  options.metrics.charges = options.verify.charges = charges;
  return options;
}

Audit audit(RunReader& run, const AuditOptions& options) {
  const Scenario& scenario = run.scenario();
  const std::vector<ChargeCurve> charges = run.charges();
  const std::vector<std::optional<Time>> assigned = run.assigned();
  AuditOptions whole = with_records(options, scenario, run.cancelled(), charges, assigned);
  whole.verify.cabins_travel = run.cabins_travel();
  Fleet fleet = scenario.fleet;
  if (options.buffer) fleet.make_discs(*options.buffer);
  Meter meter(scenario.site, fleet, scenario.demands, whole.metrics);
  run.rewind();
  ReadAhead paths(run, meter, options.threads);
  const auto source = [&](VehicleId vehicle, TimePath& batch) { paths.next(vehicle, batch); };
  Verdict verdict = verify_stream(scenario.site, fleet, scenario.demands, source, whole.verify);
  run.rewind();
  if (!run.intact()) {
    verdict.violations.push_back(
        {.kind = ViolationKind::altered, .message = "the log was changed after its run wrote it"});
  }
  return {std::move(verdict), meter.finish()};
}

}  // namespace anchorsim
