#include "anchorsim/framework/api/sweep.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <functional>

#include "anchorsim/framework/api/json.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/framework/study/request.hpp"
#include "anchorsim/framework/study/sizing.hpp"
#include "anchorsim/framework/study/slurm_task.hpp"
#include "anchorsim/framework/study/study_csv.hpp"
#include "anchorsim/framework/study/sweep.hpp"

namespace anchorsim::api {
namespace {

/// A large study may have a warning for each of thousands of variants.
std::vector<std::string> first_warnings(std::vector<std::string> warnings) {
  constexpr std::size_t most = 30;
  if (warnings.size() > most) {
    warnings[most] = fmt::format("and {} more", warnings.size() - most);
    warnings.resize(most + 1);
  }
  return warnings;
}

std::optional<SlurmOptions> slurm_options(const SweepRequest& request) {
  SlurmOptions slurm{
      .sbatch = request.sbatch, .task_command = request.program, .pack = request.pack};
  if (!request.account.empty()) slurm.sbatch.push_back("--account=" + request.account);
  if (!request.partition.empty()) slurm.sbatch.push_back("--partition=" + request.partition);
  if (!request.time.empty()) slurm.sbatch.push_back("--time=" + request.time);
  if (!request.slurm) {
    for (const auto& [key, given] :
         {std::pair("partition", !request.partition.empty()),
          std::pair("account", !request.account.empty()), std::pair("time", !request.time.empty()),
          std::pair("sbatch", !request.sbatch.empty()),
          std::pair("pack", request.pack.has_value())}) {
      if (!given) continue;
      throw InputError(fmt::format("{} is one of the options that need {}", Message::option(key),
                                   Message::option("slurm")));
    }
    return std::nullopt;
  }
  slurm.task_command.emplace_back("sweep-task");
  for (const std::filesystem::path& plugin : request.rules.plugins) {
    slurm.task_command.insert(slurm.task_command.end(), {"--plugin", absolute(plugin)});
  }
  return slurm;
}

ReportFile reserve_study_outputs(const SweepRequest& request) {
  require_distinct(request.scenario, request.output);
  require_no_plugin(request.rules.plugins, request.output);
  require_no_plugin(request.rules.plugins, request.report);
  // To go on with a study is to renew its report; `force` would start the study again.
  const bool renew =
      database_kind(request.output) == DatabaseKind::study && is_report(request.report);
  return {request.report, request.force || renew, {request.scenario, request.output}};
}

SweepStatus status_of(const StudyOutcome& outcome) {
  const RunRecords& records = outcome.study.records;
  const auto count = [&](RunStatus status) -> std::size_t {
    return std::ranges::count_if(records,
                                 [&](const auto& entry) { return entry.second.status == status; });
  };
  if (!outcome.complete) return SweepStatus::interrupted;
  if (count(RunStatus::unsafe) > 0) return SweepStatus::unsafe;
  if (count(RunStatus::ok) > 0) return SweepStatus::done;
  return count(RunStatus::infeasible) == records.size() ? SweepStatus::infeasible
                                                        : SweepStatus::failed;
}

Json setting_json(const std::string& value) {
  if (const auto whole = parse_integer(value); whole && std::to_string(*whole) == value)
    return *whole;
  if (const auto number = parse_number(value); number && value.find('.') != std::string::npos)
    return *number;
  if (value == "true" || value == "false") return value == "true";
  return plain_value(value);
}

Json settings_json(const StudyPlan& plan, std::size_t variant, bool with_sizes = true) {
  Json settings = Json::object();
  for (std::size_t i = 0; i < plan.keys.size(); ++i) {
    if (with_sizes || !is_size_key(plan.keys[i]))
      settings[plan.keys[i]] = setting_json(plan.variants[variant].values[i]);
  }
  return settings;
}

Json variant_json(const StudyPlan& plan, const VariantSummary& summary) {
  Json metrics = Json::object();
  for (std::size_t i = 0; i < plan.figures.size(); ++i) {
    if (summary.figures[i].mean) metrics[plan.figures[i].name] = estimate_json(summary.figures[i]);
  }
  const Standing standing = standing_of(plan, summary);
  return {{"variant", summary.variant + 1},
          {"settings", settings_json(plan, summary.variant)},
          {"runs", summary.runs},
          {"failed", summary.failed},
          {"status", name_of(summary.status)},
          {"reason", summary.failed > 0 ? Json(summary.reason) : Json()},
          {"overloaded", summary.overloaded},
          {"metrics", std::move(metrics)},
          {"standing", standing == Standing::unjudged ? Json() : Json(name_of(standing))},
          {"meets_target", plan.targets.empty() ? Json() : Json(standing == Standing::meets)}};
}

}  // namespace

SweepResult sweep(const SweepRequest& request, Observer& observer) {
  const auto start = std::chrono::steady_clock::now();
  const std::optional<SlurmOptions> slurm = slurm_options(request);
  std::vector<std::string> warnings;
  const SweepOptions options{.output = request.output,
                             .force = request.force,
                             .jobs = request.jobs,
                             .slurm = slurm,
                             .on_start = [&] { observer.warn_of_each(first_warnings(warnings)); },
                             .progress = std::bind_front(&Observer::progress, &observer),
                             .notify = std::bind_front(&Observer::note, &observer),
                             .interrupted = std::bind_front(&Observer::interrupted, &observer)};
  const ReportFile report = reserve_study_outputs(request);
  const auto registry = load_rules(request.rules);
  const StudyPlan plan = plan_study({.scenario = request.scenario,
                                     .settings = request.settings,
                                     .vary = request.vary,
                                     .replications = request.replications,
                                     .warmup = request.warmup,
                                     .targets = request.targets,
                                     .plugins = request.rules.plugins,
                                     .timeout = request.timeout},
                                    *registry, warnings);
  require_none_of(plan.files, request.scenario, request.output);
  require_none_of(plan.files, request.scenario, request.report);

  StudyOutcome outcome = run_study(plan, *registry, options);
  const std::vector<std::string> failures = first_warnings(outcome.failures);
  if (outcome.complete) {
    observer.warn_of_each(failures);
  } else {
    observer.note(fmt::format(
        "interrupted with {} runs stored; the same command{} goes on from there",
        outcome.study.records.size(), request.force ? " without " + Message::option("force") : ""));
  }
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
  return {.status = status_of(outcome),
          .study = std::move(outcome.study),
          .failures = failures,
          .database = request.output,
          .seconds = took.count(),
          .run_seconds = outcome.run_seconds,
          .report = report};
}

Json estimate_json(const Estimate& figure) {
  return {
      {"mean", or_null(figure.mean)}, {"low", or_null(figure.low)}, {"high", or_null(figure.high)}};
}

Json sizing_json(const Study& study) {
  return json_array(size_fleets(study), [&](const Sizing& sizing) -> Json {
    Json classes = Json::object();
    for (const auto& [name, count] : sizing.classes) classes[name] = count;
    return {{"settings", settings_json(study.plan, sizing.variant, false)},
            {"fleet", or_null(sizing.fleet)},
            {"fleet_on_average", or_null(sizing.fleet_on_average)},
            {"limit", sizing.fleet ? Json() : Json(name_of(sizing.limit))},
            {"place", sizing.place.empty() ? Json() : Json(sizing.place)},
            {"message", sizing.message},
            {"lower_bound", sizing.lower_bound},
            {"note", sizing.lower_bound ? Json(lower_bound_note) : Json()},
            {"classes", std::move(classes)}};
  });
}

std::string to_json(const SweepResult& result) {
  const StudyPlan& plan = result.study.plan;
  return json_text({{"replications", plan.replications},
                    {"warmup", plan.warmup},
                    {"variants", json_array(result.study.summaries,
                                            std::bind_front(variant_json, std::cref(plan)))},
                    {"targets", plan.targets},
                    {"sizing", sizing_json(result.study)},
                    {"wall", {{"total", result.seconds}, {"runs", result.run_seconds}}}});
}

void write_report(const SweepResult& result, Observer& observer) {
  if (!result.report.wanted() || result.status == SweepStatus::interrupted) return;
  result.report.write(study_report(result.study, result.database), observer);
}

void sweep_task(const SweepTaskRequest& request) {
  do_task(request.stem, request.task.value_or(0), *load_rules(request.rules), request.rules.plugins,
          request.timeout);
}

}  // namespace anchorsim::api
