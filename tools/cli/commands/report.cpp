// `anchorsim report`: writes the HTML report of a stored run or study.
#include "anchorsim/framework/report/report.hpp"

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/run/run.hpp"
#include "cli/commands.hpp"
#include "cli/inputs.hpp"
#include "cli/report_file.hpp"

namespace anchorsim::cli {
namespace {

class ReportCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "report";
    syntax.summary = "Write the HTML report of a run, with its replay, or of a study";
    syntax.examples =
        "anchorsim report run.db -o run.html\n"
        "anchorsim report study.db -o study.html";
    syntax.argument("FILE.db", input_, "A run database or a study database");
    report_.declare(syntax, "-o,--output").required = true;
    syntax.option("--warmup", "SECONDS", warmup_, "Leave a run's start out of the metrics");
    syntax.force(force_);
  }

  Exit execute() override {
    report_.reserve(force_, {input_});
    report_.write(database_kind(input_) == DatabaseKind::study ? of_study() : of_run());
    return Exit::done;
  }

 private:
  std::string of_study() const {
    if (warmup_) fail_at(input_.string(), 0, "a study keeps its own warm-up; leave out --warmup");
    return study_report(load_study(input_), input_);
  }

  std::string of_run() const {
    RunReader run(input_);
    const MetricsOptions metrics{.warmup = warmup_time(warmup_.value_or(0)), .timelines = true};
    return run_report(run, audit(run, {.metrics = metrics}));
  }

  std::filesystem::path input_;
  ReportFile report_;
  std::optional<double> warmup_;
  bool force_ = false;
};

}  // namespace

std::unique_ptr<Command> report_command() { return std::make_unique<ReportCommand>(); }

}  // namespace anchorsim::cli
