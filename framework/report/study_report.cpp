#include <algorithm>
#include <set>

#include "anchorsim/framework/report/page.hpp"
#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/framework/run/run.hpp"
#include "anchorsim/framework/study/sizing.hpp"
#include "anchorsim/framework/study/study_csv.hpp"
#include "anchorsim/framework/study/target.hpp"

namespace anchorsim {
namespace report {
namespace {

/// A class's figure is named "CLASS.metric". One that this release does not know goes by its name.
Json figure_data(const FigureName& figure) {
  const std::size_t dot = figure.name.rfind('.');
  const bool of_class = dot != std::string::npos;
  const std::string measure = of_class ? figure.name.substr(dot + 1) : figure.name;
  std::string label = measure;
  for (const Scalar& known : figures_of({}, {})) {
    if (known.name == measure && !known.label.empty()) label = known.label;
  }
  if (of_class) label += ", " + figure.name.substr(0, dot);
  return {{"name", figure.name}, {"measure", measure}, {"label", label}, {"unit", figure.unit}};
}

/// A file's name as one word of a POSIX shell, and one that no program takes for an option.
std::string shell_file_word(const std::string& name) {
  std::string word = name.starts_with('-') ? "./" + name : name;
  const auto is_plain = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
           std::string_view("_-./").find(c) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string(R"('\'')") : std::string(1, c);
  return quoted + '\'';
}

/// The page adds the number of a run, and a name for its report.
std::string replay_command(const StudyPlan& plan, const std::filesystem::path& database) {
  std::string command = "anchorsim run " + shell_file_word(database.filename().string());
  for (const PluginMark& plugin : plan.plugins) {
    command += " --plugin " + shell_file_word(plugin.name);
  }
  return command;
}

/// The run most worth seeing: the first that failed, else the first that ran flat, else the first.
RunIndex run_to_replay(const Study& study, std::size_t variant) {
  const std::optional<std::size_t> ran_flat = find_figure(study.plan, "ran_flat");
  std::optional<RunIndex> first;
  std::optional<RunIndex> flat;
  for (std::size_t replication = 0; replication < study.plan.replications; ++replication) {
    const auto found = study.records.find(study.plan.run_of(variant, replication));
    if (found == study.records.end()) continue;
    const auto& [run, record] = *found;
    if (record.status != RunStatus::ok) return run;
    if (!first) first = run;
    if (!flat && ran_flat && record.figures.at(*ran_flat).value_or(0) > 0) flat = run;
  }
  return flat.value_or(first.value_or(variant));
}

/// The worst that there is to say of it.
std::string_view status_of(const StudyPlan& plan, const VariantSummary& summary) {
  if (summary.status != RunStatus::ok) return name_of(summary.status);
  const Standing standing = standing_of(plan, summary);
  if (standing != Standing::unjudged) return name_of(standing);
  if (summary.runs < plan.replications) return "unfinished";
  return summary.overloaded ? "overloaded" : "ok";
}

Json variant_data(const Study& study, const VariantSummary& summary, bool answer) {
  const StudyPlan& plan = study.plan;
  Json metrics = Json::object();
  for (std::size_t i = 0; i < summary.figures.size(); ++i) {
    const Estimate& figure = summary.figures[i];
    if (!figure.mean) continue;
    metrics[plan.figures[i].name] = {
        {"mean", *figure.mean}, {"low", or_null(figure.low)}, {"high", or_null(figure.high)}};
  }
  return {{"settings", column(plan.variants[summary.variant].values, plain_value)},
          {"runs", summary.runs},
          {"failed", summary.failed},
          {"status", status_of(plan, summary)},
          {"overloaded", summary.overloaded},
          {"replay", run_to_replay(study, summary.variant) + 1},
          {"reason", summary.reason},
          {"answer", answer},
          {"metrics", std::move(metrics)}};
}

/// A search for a fleet stops early, so only the variants that it began have runs to come.
std::size_t unfinished_runs(const Study& study) {
  const StudyPlan& plan = study.plan;
  const std::size_t due = plan.search ? study.summaries.size() * plan.replications : plan.runs();
  return due - std::min(due, study.records.size());
}

}  // namespace
}  // namespace report

std::string study_report(const Study& study, const std::filesystem::path& database) {
  using report::column;
  using report::Json;
  const StudyPlan& plan = study.plan;
  const std::vector<Sizing> sizings = size_fleets(study);
  std::set<std::size_t> answers;
  for (const Sizing& sizing : sizings) {
    if (sizing.fleet) answers.insert(sizing.variant);
  }

  const auto variant = [&](const VariantSummary& summary) {
    return report::variant_data(study, summary, answers.contains(summary.variant));
  };
  const auto target = [&](const std::string& text) {
    const Target parsed = Target::parse(text, plan.figures);
    return Json{{"text", parsed.text()}, {"metric", parsed.figure}, {"bound", parsed.bound}};
  };
  const auto answer = [&](const Sizing& sizing) {
    return Json{{"settings", variant_name(plan, sizing.variant, is_size_key)},
                {"fleet", report::or_null(sizing.fleet)},
                {"message", sizing.message},
                {"note", sizing.lower_bound ? lower_bound_note : ""}};
  };
  return report::page("study", plan.scenario, {},
                      {{"keys", plan.keys},
                       {"metrics", column(plan.figures, report::figure_data)},
                       {"variants", column(study.summaries, variant)},
                       {"replications", plan.replications},
                       {"command", report::replay_command(plan, database)},
                       {"stride", plan.variants.size()},
                       {"unfinished", report::unfinished_runs(study)},
                       {"targets", column(plan.targets, target)},
                       {"sizings", column(sizings, answer)}});
}

}  // namespace anchorsim
