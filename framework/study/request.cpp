#include "anchorsim/framework/study/request.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <set>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/run/run.hpp"
#include "anchorsim/framework/study/factor.hpp"
#include "anchorsim/framework/study/fleet_room.hpp"
#include "anchorsim/framework/study/identity.hpp"
#include "anchorsim/framework/study/runner.hpp"
#include "anchorsim/framework/study/sizing.hpp"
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
    throw InputError("--vary " + in_quotes(argument) +
                     " must be KEY=VALUES, as in fleet.count=4,6,8 or fleet.count=4..20");
  }
  return {key, split_values(argument.substr(equals + 1), "--vary " + key)};
}

/// The scenario's factors and then the command line's. There, --vary replaces the values of a key
/// and --set holds it still.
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

void check_study_size(std::size_t variants, std::size_t replications) {
  if (variants > StudyPlan::max_variants || replications > StudyPlan::max_runs / variants) {
    throw InputError(fmt::format("the study is too large: the limits are {} variants and {} runs",
                                 StudyPlan::max_variants, StudyPlan::max_runs));
  }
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

/// A fleet that --set gives is the only one to be held to the targets.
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
  if (plan.replications == 0) throw InputError("--replications must be at least 1");
  check_study_size(1, plan.replications);

  if (const Yaml warmup = study["warmup"]) plan.warmup = warmup.number(0, Time::max_seconds);
  plan.warmup = warmup_time(request.warmup.value_or(plan.warmup)).seconds();

  if (const Yaml timeout = study["timeout"]) plan.timeout = timeout.positive(Time::max_seconds);
  if (request.timeout) plan.timeout = request.timeout;
  if (plan.timeout && *plan.timeout <= 0) throw InputError("--timeout must be above 0 seconds");

  plan.targets = targets_of(study["target"], request, plan.figures);
  plan.variants.emplace_back();
  for (const Factor& factor : factors_of(study["vary"], request)) cross_with(plan, factor);
  if (!plan.targets.empty()) judge_set_fleet(plan);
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

void add_every_fleet(StudyPlan& plan, ScenarioLoader& loader, std::vector<std::string>& warnings) {
  std::vector<Variant> variants;
  for (std::size_t variant = 0; variant < plan.variants.size(); ++variant) {
    const Variation variation = variation_of(plan, plan.run_of(variant, 0));
    // If even one vehicle does not fit, its run tells why.
    const std::size_t largest = largest_that_fits(1, Fleet::max_count, [&](std::size_t count) {
      return with_fleet(count, variation, loader).has_value();
    });
    if (with_fleet(largest + 1, {variation.settings}, loader)) {
      warnings.push_back(fmt::format(
          "the search ends at a fleet of {}, as a larger one would park on stations; to try more, "
          "give fewer layout.stations, or a range such as --vary fleet.count=1..{}",
          largest, 2 * largest + 2));
    }
    check_study_size(variants.size() + largest, plan.replications);
    for (std::size_t count = 1; count <= largest; ++count) {
      variants.push_back(plan.variants[variant]);
      variants.back().values.push_back(std::to_string(count));
    }
  }
  plan.keys.emplace_back(fleet_key);
  plan.variants = std::move(variants);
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
  take_study_keys(plan, request, loader.document(request.settings));
  set_origins(plan, loader);
  read_variants(plan, loader);
  if (plan.replications > 1 && std::count(plan.keys.begin(), plan.keys.end(), "seed") > 0) {
    warnings.emplace_back(
        "each replication takes the next seed, so variants with nearby seeds share runs and seem "
        "alike; vary the seed with --replications 1, or leave that to the replications");
  }
  plan.search = !plan.targets.empty() && std::ranges::count(plan.keys, fleet_key) == 0;
  fix_stations(plan, loader, registry, warnings);
  if (plan.search) add_every_fleet(plan, loader, warnings);
  plan.files = loader.files();
  return plan;
}

}  // namespace anchorsim
