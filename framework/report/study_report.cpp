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

/// A figure that this release does not know goes by its name.
Json figure_data(const FigureName& figure) {
  std::string_view label = figure.name;
  for (const Scalar& known : figures_of({}, {})) {
    if (known.name == figure.name && !known.label.empty()) label = known.label;
  }
  return {{"name", figure.name}, {"label", label}, {"unit", figure.unit}};
}

Json variant_data(const StudyPlan& plan, const VariantSummary& summary, bool answer) {
  Json metrics = Json::object();
  for (std::size_t i = 0; i < summary.figures.size(); ++i) {
    const Estimate& figure = summary.figures[i];
    if (!figure.mean) continue;
    metrics[plan.figures[i].name] = {
        {"mean", *figure.mean}, {"low", or_null(figure.low)}, {"high", or_null(figure.high)}};
  }
  const bool overloaded = summary.overloaded && summary.status == RunStatus::ok;
  return {{"settings", column(plan.variants[summary.variant].values, plain_value)},
          {"runs", summary.runs},
          {"failed", summary.failed},
          {"status", overloaded ? "overloaded" : name_of(summary.status)},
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

std::string study_report(const Study& study) {
  using report::column;
  using report::Json;
  const StudyPlan& plan = study.plan;
  const std::vector<Sizing> sizings = size_fleets(study);
  std::set<std::size_t> answers;
  for (const Sizing& sizing : sizings) {
    if (sizing.fleet) answers.insert(sizing.variant);
  }

  const auto variant = [&](const VariantSummary& summary) {
    return report::variant_data(plan, summary, answers.contains(summary.variant));
  };
  const auto target = [&](const std::string& text) {
    const Target parsed = Target::parse(text, plan.figures);
    return Json{{"text", parsed.text()}, {"metric", parsed.figure}, {"bound", parsed.bound}};
  };
  const auto answer = [&](const Sizing& sizing) {
    return Json{{"settings", variant_name(plan, sizing.variant, fleet_key)},
                {"fleet", report::or_null(sizing.fleet)},
                {"message", sizing.message},
                {"note", sizing.lower_bound ? lower_bound_note : ""}};
  };
  return report::page("study", plan.scenario, {},
                      {{"keys", plan.keys},
                       {"metrics", column(plan.figures, report::figure_data)},
                       {"variants", column(study.summaries, variant)},
                       {"replications", plan.replications},
                       {"unfinished", report::unfinished_runs(study)},
                       {"targets", column(plan.targets, target)},
                       {"sizings", column(sizings, answer)}});
}

}  // namespace anchorsim
