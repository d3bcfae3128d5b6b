#include "anchorsim/framework/study/runner.hpp"

#include <algorithm>

#include "anchorsim/framework/run/run.hpp"
#include "anchorsim/framework/scenario/planner_section.hpp"
#include "anchorsim/framework/study/class_figures.hpp"
#include "anchorsim/framework/study/factor.hpp"
#include "anchorsim/framework/study/ladders.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {

std::vector<std::string> settings_of(const StudyPlan& plan, std::size_t variant) {
  std::vector<std::string> settings = plan.settings;
  for (std::size_t i = 0; i < plan.keys.size(); ++i) {
    settings.push_back(plan.keys[i] + '=' + plan.variants[variant].values[i]);
  }
  return settings;
}

Variation variation_of(const StudyPlan& plan, RunIndex run) {
  const std::size_t variant = plan.variant_of(run);
  Variation variation{settings_of(plan, variant), plan.seed_of(run)};
  variation.fleet_varies = plan.search || std::ranges::any_of(plan.keys, is_size_key);
  variation.times_at_face_value = plan.times_at_face_value;
  if (const auto stations = plan.variants[variant].stations) {
    variation.stations = plan.station_sets[*stations];
  }
  return variation;
}

Runner::Runner(const StudyPlan& plan) : plan_(plan), loader_(plan.scenario, plan.files) {
  set_origins(plan, loader_);
}

RunRecord Runner::run(RunIndex run, const Registry& registry) {
  try {
    const Scenario loaded = scenario(run);
    check_rules(document(plan_.variant_of(run))["planner"], registry);
    const Audit audit =
        audit_scenario(loaded, registry.make(loaded.planner), {warmup_time(plan_.warmup)});
    if (!audit.verdict.ok()) return {RunStatus::unsafe, audit.verdict.violations.front().message};
    RunRecord record;
    for (const Scalar& figure : figures_of(loaded, audit)) record.figures.push_back(figure.value);
    add_class_figures(plan_, audit.metrics, record);
    const SiteLimit& limit = audit.metrics.explanation.limit;
    if (limit.kind == LimitKind::station && limit.place)
      record.limiting_station = loaded.site.layout[*limit.place].id;
    if (limit.kind == LimitKind::machine) record.limiting_station = limit.machine;
    return record;
  } catch (const InputError& error) {
    return {RunStatus::infeasible, error.message().unspelled()};
  } catch (const std::bad_alloc&) {
    return {RunStatus::failed, "out of memory"};
  } catch (const std::exception& error) {
    return {RunStatus::failed, error.what()};
  }
}

}  // namespace anchorsim
