// Verifies and measures a logged run, in one pass over its log.
#pragma once

#include "anchorsim/framework/metrics/meter.hpp"
#include "anchorsim/framework/store/background.hpp"
#include "anchorsim/framework/store/run_reader.hpp"
#include "anchorsim/framework/verify/verify.hpp"

namespace anchorsim {

/// The disturbances, the cancelled demands and the charges are always the run's own.
struct AuditOptions {
  MetricsOptions metrics;
  VerifyOptions verify;
  std::optional<double> buffer;          ///< Holds the run to this buffer instead of its own.
  Threads threads = Threads::automatic;  ///< A second reads and measures while the first verifies.
};

/// The options, with what a run logs besides its waypoints. The spans must outlive them.
AuditOptions with_records(AuditOptions options, const Scenario& scenario,
                          const std::vector<DemandId>& cancelled,
                          std::span<const ChargeCurve> charges,
                          std::span<const std::optional<Time>> assigned);

struct Audit {
  Verdict verdict;
  Metrics metrics;
};

/// A file that was changed after its run has a violation of the kind `altered`, besides any that
/// the change caused.
Audit audit(RunReader& run, const AuditOptions& options = {});

}  // namespace anchorsim
