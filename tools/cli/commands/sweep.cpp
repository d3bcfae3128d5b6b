// anchorsim sweep: a what-if study, on this machine or on Slurm.
#include "anchorsim/framework/study/sweep.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/framework/study/request.hpp"
#include "anchorsim/models/error.hpp"
#include "cli/command_line.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/progress_bar.hpp"
#include "cli/report_file.hpp"
#include "cli/signals.hpp"
#include "cli/study_summary.hpp"

namespace anchorsim::cli {
namespace {

constexpr std::size_t most_study_warnings = 30;

/// Tells why variants failed. That alone is no failure of the study, as long as some run is good.
Exit judge_study(const Study& study) {
  std::vector<std::string> reasons;
  for (const VariantSummary& summary : study.summaries) {
    if (summary.failed == 0) continue;
    const std::string name = variant_name(study.plan, summary.variant);
    reasons.push_back(name.empty() ? summary.reason : name + ": " + summary.reason);
  }
  print_warnings(reasons, most_study_warnings);
  const auto count = [&](RunStatus status) -> std::size_t {
    return std::count_if(study.records.begin(), study.records.end(),
                         [&](const auto& entry) { return entry.second.status == status; });
  };
  if (count(RunStatus::unsafe) > 0) return Exit::fault;
  if (count(RunStatus::ok) > 0) return Exit::done;
  print_error("no run of the study succeeded");
  return count(RunStatus::infeasible) == study.records.size() ? Exit::bad_input : Exit::failed;
}

class SweepCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "sweep";
    syntax.summary = "Run a what-if study, with replications and 95% intervals";
    syntax.examples =
        "anchorsim sweep site.yaml --vary fleet.count=4..20 --replications 10 -o study.db\n"
        "anchorsim sweep site.yaml --target 'service_time_p95 <= 600' -o sizing.db\n"
        "anchorsim sweep site.yaml --vary layout.file=a.xml,b.xml --slurm --time 30 -o study.db\n"
        "After an interruption, the same command goes on where it stopped.";
    syntax.argument("SCENARIO", request_.scenario, "A scenario file, which may hold a study");
    syntax.option("-o,--output", "STUDY.db", options_.output, "The study database").required = true;
    syntax.option("--vary", "KEY=A,B,C", request_.vary,
                  "Values, or a range such as 4..20:2; may repeat");
    syntax.option("--replications", "N", request_.replications,
                  "Runs of each variant; default 5 if demands are generated, else 1");
    syntax.option("--target", "BOUND", request_.targets,
                  "Find the smallest fleet that meets it; may repeat");
    syntax.option("--warmup", "SECONDS", request_.warmup,
                  "Leave each run's start out of the metrics");
    syntax.option("--timeout", "SECONDS", request_.timeout,
                  "Stop a run that takes more real time than this, and record it as failed");
    syntax.settings(request_.settings);
    syntax.plugins(request_.plugins);
    syntax.option("--jobs", "N", options_.jobs, "Workers at a time; default one for each core");
    syntax.flag("--slurm", slurm_, "Run as job arrays on Slurm");
    for (const std::string name : {"partition", "account", "time"}) {
      syntax.option("--" + name, "TEXT", passed_[name], "Passed to sbatch");
    }
    syntax.option("--sbatch", "OPTION", cluster_.sbatch,
                  "Any other, as in --sbatch=--mem=4G; may repeat");
    syntax.option("--pack", "N", cluster_.pack,
                  "Runs in each Slurm task; default about a minute's worth");
    report_.declare(syntax);
    syntax.json(json_);
    syntax.force(options_.force);
  }

  Exit execute() override {
    const auto start = std::chrono::steady_clock::now();
    options_.slurm = slurm_options();
    require_distinct(request_.scenario, options_.output);
    require_no_plugin(request_.plugins, {options_.output, report_.path()});
    // To go on with a study is to renew its report; --force would start the study again.
    const bool renew =
        database_kind(options_.output) == DatabaseKind::study && report_.holds_report();
    report_.reserve(options_.force || renew, {request_.scenario, options_.output});
    const Registry registry = load_rules(request_.plugins);
    std::vector<std::string> warnings;
    const StudyPlan plan = plan_study(request_, registry, warnings);
    require_none_of(plan.files, request_.scenario, options_.output);
    require_none_of(plan.files, request_.scenario, report_.path());
    options_.on_start = [&] { print_warnings(warnings, most_study_warnings); };

    const SweepResult result = sweep_with_progress(plan, registry);
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    const Exit exit = judge_study(result.study);
    if (json_) {
      const Json wall = Json::object({{"total", took.count()}, {"runs", result.run_seconds}});
      print_json(study_json(result.study).add("wall", wall));
    } else {
      print_study(result.study);
    }
    if (report_.wanted()) report_.write(study_report(result.study, options_.output));
    return exit;
  }

 private:
  std::optional<SlurmOptions> slurm_options() const {
    SlurmOptions slurm = cluster_;

    for (const auto& [name, value] : passed_) {
      if (!value.empty()) slurm.sbatch.push_back(fmt::format("--{}={}", name, value));
    }
    if (!slurm_ && (slurm.pack || !slurm.sbatch.empty())) {
      throw InputError("--partition, --account, --time, --sbatch and --pack need --slurm");
    }
    if (!slurm_) return std::nullopt;
    slurm.task_command = own_command();
    slurm.task_command.emplace_back("sweep-task");
    for (const std::filesystem::path& plugin : request_.plugins) {
      slurm.task_command.insert(slurm.task_command.end(), {"--plugin", absolute(plugin)});
    }
    return slurm;
  }

  /// If it is interrupted, the program ends here once the finished runs are stored.
  SweepResult sweep_with_progress(const StudyPlan& plan, const Registry& registry) const {
    const DeferredInterrupt interrupt;
    ProgressBar bar;
    SweepOptions options = options_;
    options.progress = std::bind_front(&ProgressBar::update, &bar);
    options.interrupted = DeferredInterrupt::noted;
    options.notify = [&bar](const std::string& news) {
      bar.clear();
      print_note(news);
    };
    SweepResult result = sweep(plan, registry, options);
    if (!result.complete) {
      options.notify(
          fmt::format("interrupted with {} runs stored; the same command{} goes on from there",
                      result.study.records.size(), options.force ? " without --force" : ""));
    }
    return result;
  }

  StudyRequest request_;
  SweepOptions options_;
  ReportFile report_;
  bool slurm_ = false;
  SlurmOptions cluster_;
  std::map<std::string, std::string> passed_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> sweep_command() { return std::make_unique<SweepCommand>(); }

}  // namespace anchorsim::cli
