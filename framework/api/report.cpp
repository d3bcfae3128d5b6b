#include "anchorsim/framework/api/report.hpp"

#include "anchorsim/framework/api/inputs.hpp"
#include "anchorsim/framework/api/outputs.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/framework/run/run.hpp"

namespace anchorsim::api {

void report(const ReportRequest& request, Observer& observer) {
  const std::filesystem::path& input = request.input;
  const ReportFile file(request.output, request.force, {input});
  if (database_kind(input) == DatabaseKind::study) {
    if (request.warmup) {
      fail_at(input.string(), 0,
              "a study keeps its own warm-up; leave out " + Message::option("warmup"));
    }
    file.write(study_report(load_study(input, observer), input), observer);
    return;
  }
  RunReader run(input);
  const MetricsOptions metrics{.warmup = warmup_time(request.warmup.value_or(0)),
                               .timelines = true};
  file.write(run_report(run, audit(run, {.metrics = metrics})), observer);
}

}  // namespace anchorsim::api
