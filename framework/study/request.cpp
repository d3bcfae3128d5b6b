#include "anchorsim/framework/study/request.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/run/run.hpp"
#include "anchorsim/framework/study/class_figures.hpp"
#include "anchorsim/framework/study/factor.hpp"
#include "anchorsim/framework/study/fleet_room.hpp"
#include "anchorsim/framework/study/identity.hpp"
#include "anchorsim/framework/study/ladders.hpp"
#include "anchorsim/framework/study/runner.hpp"
#include "anchorsim/framework/study/search.hpp"
#include "anchorsim/framework/study/shared_execution.hpp"
#include "anchorsim/framework/study/stations.hpp"
#include "anchorsim/framework/study/target.hpp"
#include "anchorsim/framework/study/values.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr std::size_t default_replications = 5;

std::string key_of_setting(std::string_view setting) {
  return std::string(trimmed(setting.substr(0, setting.find('='))));
}

Factor factor_of_argument(std::string_view argument) {
  const std::size_t equals = argument.find('=');
  const std::string key = key_of_setting(argument);
  if (equals == std::string_view::npos || key.empty()) {
    throw InputError(Message::option("vary") + " " + in_quotes(argument) +
                     " must be KEY=VALUES, as in fleet.count=4,6,8 or fleet.count=4..20");
  }
  return {key, split_values(argument.substr(equals + 1), Message::option("vary") + " " + key)};
}

/// The scenario's factors and then the request's. There, `vary` replaces the values of a key and
/// a setting holds it still.
std::vector<Factor> factors_of(const Yaml& vary, const StudyRequest& request) {
  std::set<std::string> named;
  for (const std::string& setting : request.settings) named.insert(key_of_setting(setting));
  std::vector<Factor> factors;
  for (const Yaml& entry : vary.entries()) {
    if (!named.contains(entry.key())) factors.push_back(factor_of_entry(entry));
  }
  for (const std::string& argument : request.vary) {
    Factor factor = factor_of_argument(argument);
    if (!named.insert(factor.key).second) {
      throw InputError(in_quotes(factor.key) + " is given twice: set it or vary it, once");
    }
    const auto same = std::find_if(factors.begin(), factors.end(),
                                   [&](const Factor& other) { return other.key == factor.key; });
    (same == factors.end() ? factors.emplace_back() : *same) = std::move(factor);
  }
  return factors;
}

/// Each variant so far becomes one for each value, so the last key changes fastest.
void cross_with(StudyPlan& plan, const Factor& factor) {
  if (key_of_setting(factor.key) == "study" || factor.key.starts_with("study.")) {
    throw InputError("the keys of \"study\" cannot be varied");
  }
  std::set<std::string_view> seen;
  for (const std::string& value : factor.values) {
    if (!seen.insert(value).second) {
      throw InputError(fmt::format("{} takes the value {} twice", factor.key, in_quotes(value)));
    }
  }
  check_study_size(plan.variants.size() * factor.values.size(), plan.replications);
  std::vector<Variant> variants;
  for (const Variant& variant : plan.variants) {
    for (const std::string& value : factor.values) {
      variants.push_back(variant);
      variants.back().values.push_back(value);
    }
  }
  plan.keys.push_back(factor.key);
  plan.variants = std::move(variants);
}

std::vector<std::string> targets_of(const Yaml& written, const StudyRequest& request,
                                    const std::vector<FigureName>& figures) {
  std::vector<std::string> targets;
  targets.reserve(request.targets.size());
  for (const std::string& text : request.targets)
    targets.push_back(Target::parse(text, figures).text());
  if (!written || !targets.empty()) return targets;
  for (const Yaml& item : written.is_list() ? written.items() : std::span(&written, 1)) {
    const std::string& text = item.text();
    try {
      targets.push_back(Target::parse(text, figures).text());
    } catch (const InputError& error) {
      item.fail(error.what());
    }
  }
  return targets;
}

/// A fleet that a setting gives is the only one to be held to the targets.
void judge_set_fleet(StudyPlan& plan) {
  std::optional<std::string> count;
  std::erase_if(plan.settings, [&](std::string_view setting) {
    if (key_of_setting(setting) != fleet_key) return false;
    count = trimmed(setting.substr(setting.find('=') + 1));
    return true;
  });
  if (count) cross_with(plan, {std::string(fleet_key), {*count}});
}

void take_study_keys(StudyPlan& plan, const StudyRequest& request, const Yaml& document) {
  const Yaml study = document["study"];
  study.allow_only({"vary", "replications", "warmup", "target", "timeout"});

  // Listed demands give much the same run every time.
  plan.replications = document["demands"]["generate"] ? default_replications : 1;
  if (const Yaml count = study["replications"]) {
    plan.replications = count.integer(1, StudyPlan::max_runs);
  }
  plan.replications = request.replications.value_or(plan.replications);
  if (plan.replications == 0)
    throw InputError(Message::option("replications") + " must be at least 1");
  check_study_size(1, plan.replications);

  if (const Yaml warmup = study["warmup"]) plan.warmup = warmup.number(0, Time::max_seconds);
  plan.warmup = warmup_time(request.warmup.value_or(plan.warmup)).seconds();

  if (const Yaml timeout = study["timeout"]) plan.timeout = timeout.positive(Time::max_seconds);
  if (request.timeout) plan.timeout = request.timeout;
  if (plan.timeout && (!std::isfinite(*plan.timeout) || *plan.timeout <= 0)) {
    throw InputError(Message::option("timeout") + " must be above 0 seconds");
  }

  plan.variants.emplace_back();
  for (const Factor& factor : factors_of(study["vary"], request)) cross_with(plan, factor);
  const Yaml target = study["target"];
  const bool has_target =
      !request.targets.empty() || (target.is_list() ? !target.items().empty() : !!target);
  if (has_target) judge_set_fleet(plan);
}

void name_figures_of_classes(StudyPlan& plan, ScenarioLoader& loader) {
  for (std::size_t variant = 0; variant < plan.variants.size(); ++variant) {
    const std::optional<Fleet> fleet = stated_fleet(settings_of(plan, variant), loader);
    if (!fleet) continue;
    name_class_figures(*fleet, plan.figures);
    name_machine_figures(loader.document(settings_of(plan, variant))["machines"], plan.figures);
  }
}

void read_variants(StudyPlan& plan, ScenarioLoader& loader) {
  constexpr auto last_seed =
      std::numeric_limits<std::int64_t>::max() - std::int64_t{StudyPlan::max_runs};
  for (std::size_t variant = 0; variant < plan.variants.size(); ++variant) {
    const std::vector<std::string> settings = settings_of(plan, variant);
    Yaml seed;
    try {
      seed = loader.document(settings)["seed"];
      loader.read_files(settings);
    } catch (const InputError&) {
      continue;  // Its runs meet the same error, and record it.
    }
    if (seed) plan.variants[variant].seed = seed.integer(0, last_seed);
  }
}

}  // namespace

StudyPlan plan_study(const StudyRequest& request, const Registry& registry,
                     std::vector<std::string>& warnings) {
  StudyPlan plan{.program = ANCHORSIM_VERSION,
                 .scenario = request.scenario.filename().string(),
                 .plugins = marks_of(request.plugins),
                 .settings = request.settings};
  for (const Scalar& figure : figures_of({}, {})) {
    plan.figures.push_back({std::string(figure.name), std::string(figure.unit)});
  }
  ScenarioLoader loader(request.scenario);
  const Yaml document = loader.document(request.settings);
  take_study_keys(plan, request, document);
  name_figures_of_classes(plan, loader);
  plan.targets = targets_of(document["study"]["target"], request, plan.figures);
  set_origins(plan, loader);
  read_variants(plan, loader);
  refuse_idle_count(plan, loader);
  if (plan.replications > 1 && std::count(plan.keys.begin(), plan.keys.end(), "seed") > 0) {
    warnings.emplace_back(
        "each replication takes the next seed, so variants with nearby seeds share runs and seem "
        "alike; vary the seed with " +
        Message::option("replications", {"1"}) + ", or leave that to the replications");
  }
  const std::optional<FleetGrowth> growth = growth_of(plan, loader, warnings);
  plan.search = growth.has_value();
  share_execution(plan, loader, warnings);
  fix_stations(plan, loader, registry, warnings);
  if (growth) add_every_fleet(plan, *growth, loader, warnings);
  plan.files = loader.files();
  return plan;
}

}  // namespace anchorsim
