// anchorsim run: simulate a scenario, log it, verify the log and print a summary.
#include "anchorsim/framework/run/run.hpp"

#include <chrono>
#include <utility>

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/framework/study/replay.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/progress_bar.hpp"
#include "cli/report_file.hpp"
#include "cli/run_summary.hpp"

namespace anchorsim::cli {
namespace {

class RunCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "run";
    syntax.summary = "Simulate a scenario, verify what the vehicles did, and print a summary";
    syntax.examples =
        "anchorsim run scenarios/warehouse.yaml\n"
        "anchorsim run site.yaml --set fleet.count=8 -o run.db --report run.html\n"
        "anchorsim run study.db --replay 7 -o run.db";
    syntax.argument("SCENARIO", input_, "A scenario file, or with --replay a study database");
    syntax.option("-o,--output", "RUN.db", options_.output, "Keep the log in this file");
    report_.declare(syntax);
    syntax.settings(settings_);
    syntax.plugins(plugins_);
    syntax.option("--warmup", "SECONDS", warmup_, "Leave the start out of the metrics");
    syntax.option("--replay", "N", replay_, "Make a study's run N again");
    syntax.json(json_);
    syntax.force(options_.force);
  }

  Exit execute() override {
    const auto start = std::chrono::steady_clock::now();
    check_arguments();
    report_.reserve(options_.force, {input_, options_.output});
    options_.audit.metrics.timelines = report_.wanted();
    const Registry registry = load_rules(plugins_);
    std::optional<Replay> replay;
    if (replay_) replay.emplace(input_, *replay_);
    options_.audit.metrics.warmup = warmup_time(warmup_.value_or(replay ? replay->warmup() : 0));
    const Scenario scenario = replay ? replay->scenario(plugins_) : load(input_, {settings_});

    RunResult result = run_with_progress(scenario, registry);
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    if (replay && !warmup_) print_warnings(replay->differences(figures_of(scenario, result.audit)));
    print_warnings(warnings_of(result.audit.metrics));
    if (!result.audit.verdict.ok()) print_error(describe(result.audit.verdict.violations));
    if (json_) {
      print_json(run_json(scenario, result.audit, result.planning, took.count()));
    } else {
      print_run(scenario, result, took.count());
    }
    if (report_.wanted()) report_.write(run_report(result.log, result.audit));
    return result.audit.verdict.ok() ? Exit::done : Exit::fault;
  }

 private:
  void check_arguments() const {
    const std::string name = input_.string();
    const DatabaseKind kind = database_kind(input_);
    if (kind == DatabaseKind::run) fail_at(name, 0, "this is a run's log, not a scenario");
    if (kind == DatabaseKind::study && !replay_) {
      fail_at(name, 0, "this is a study; choose one of its runs with --replay N");
    }
    if (replay_ && !settings_.empty()) fail_at(name, 0, "a replay cannot be changed with --set");
    require_no_plugin(plugins_, {options_.output, report_.path()});
    require_no_input(input_, settings_, report_.path());
    if (options_.output.empty()) return;
    require_no_input(input_, settings_, options_.output);
    const OutputFile trial(options_.output, options_.force);  // A large site takes a while to load.
  }

  RunResult run_with_progress(const Scenario& scenario, const Registry& registry) const {
    const DivertedOutput diverted;
    ProgressBar bar;
    RunOptions options = options_;
    // Warnings wait until the run is under way, so that a refusal stands alone.
    std::vector<std::string> warnings = scenario.warnings;
    options.progress = [&](std::string_view stage, std::size_t done, std::size_t total) {
      print_warnings(std::exchange(warnings, {}));
      bar.update(stage, done, total);
    };
    require_known_rules(registry, scenario.planner, input_, settings_);
    return run_scenario(scenario, registry.make(scenario.planner), options);
  }

  std::filesystem::path input_;
  std::vector<std::string> settings_;
  std::vector<std::filesystem::path> plugins_;
  std::optional<double> warmup_;
  std::optional<std::size_t> replay_;
  bool json_ = false;
  RunOptions options_;
  ReportFile report_;
};

}  // namespace

std::unique_ptr<Command> run_command() { return std::make_unique<RunCommand>(); }

}  // namespace anchorsim::cli
