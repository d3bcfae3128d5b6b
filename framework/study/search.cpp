#include "anchorsim/framework/study/search.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/framework/study/ladders.hpp"
#include "anchorsim/framework/study/runner.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {

void check_study_size(std::size_t variants, std::size_t replications) {
  if (variants > StudyPlan::max_variants || replications > StudyPlan::max_runs / variants) {
    throw InputError(fmt::format("the study is too large: the limits are {} variants and {} runs",
                                 StudyPlan::max_variants, StudyPlan::max_runs));
  }
}

void refuse_idle_count(const StudyPlan& plan, ScenarioLoader& loader) {
  if (std::ranges::count(plan.keys, fleet_key) == 0) return;
  std::string example;
  for (std::size_t variant = 0; variant < plan.variants.size(); ++variant) {
    const auto with_count = [&](int count) {
      std::vector<std::string> settings = settings_of(plan, variant);
      settings.push_back(fmt::format("{}={}", fleet_key, count));
      return stated_fleet(settings, loader);
    };
    const std::optional<Fleet> one = with_count(1);
    const std::optional<Fleet> two = with_count(2);
    if (!one || !two || one->count != two->count) return;
    example = one->classes.at(0).name;
  }
  throw InputError(fmt::format(
      "fleet.count changes nothing here, since each class has a count of its own; name a class, as "
      "in {}, or give {} alone to grow them all",
      Message::option("vary", {"fleet.classes." + example + ".count=2..6"}),
      Message::option("target")));
}

std::optional<FleetGrowth> growth_of(const StudyPlan& plan, ScenarioLoader& loader,
                                     std::vector<std::string>& warnings) {
  if (plan.targets.empty() || std::ranges::any_of(plan.keys, is_size_key)) return std::nullopt;
  std::optional<FleetGrowth> shared;
  for (std::size_t variant = 0; variant < plan.variants.size(); ++variant) {
    const std::vector<std::string> settings = settings_of(plan, variant);
    const std::optional<Fleet> fleet = stated_fleet(settings, loader);
    if (!fleet) continue;
    const FleetGrowth growth(*fleet, settings);
    if (!shared) shared = growth;
    if (growth.keys() == shared->keys()) continue;
    warnings.emplace_back(
        "the variants have different classes, so each fleet is judged as it is; to find the "
        "smallest, vary a count, as in " +
        Message::option("vary", {"fleet.classes.NAME.count=1..12"}));
    return std::nullopt;
  }
  if (!shared) return FleetGrowth({}, {});
  if (shared->keys().empty()) return std::nullopt;
  if (shared->keys().size() > 1) {
    warnings.push_back(
        "the search keeps the classes in the scenario's proportions; to try other mixes, give " +
        Message::option("vary", {shared->keys()[0] + "=1..6", shared->keys()[1] + "=1..6"}));
  }
  return shared;
}

void add_every_fleet(StudyPlan& plan, const FleetGrowth& growth, ScenarioLoader& loader,
                     std::vector<std::string>& warnings) {
  std::vector<Variant> variants;
  for (std::size_t variant = 0; variant < plan.variants.size(); ++variant) {
    const Variation variation = variation_of(plan, plan.run_of(variant, 0));
    const std::optional<Fleet> fleet = stated_fleet(variation.settings, loader);
    const FleetGrowth own = fleet ? FleetGrowth(*fleet, variation.settings) : growth;
    // If even the smallest fleet does not fit, its run tells why.
    const std::size_t largest = largest_that_fits(
        own.least(), Fleet::max_count,
        [&](std::size_t count) { return with_fleet(count, variation, loader).has_value(); });
    if (with_fleet(largest + 1, {variation.settings}, loader)) {
      const std::string range = fmt::format("{}=1..{}", growth.keys().back(), 2 * largest + 2);
      warnings.push_back(fmt::format(
          "the search ends at a fleet of {}, as a larger one would park on stations; to try more, "
          "give fewer layout.stations, or a range such as {}",
          largest, Message::option("vary", {range})));
    }
    check_study_size(variants.size() + largest, plan.replications);
    for (std::size_t count = own.least(); count <= largest; ++count) {
      Variant& added = variants.emplace_back(plan.variants[variant]);
      for (std::string& value : own.values(count)) added.values.push_back(std::move(value));
    }
  }
  plan.keys.insert(plan.keys.end(), growth.keys().begin(), growth.keys().end());
  plan.variants = std::move(variants);
}

}  // namespace anchorsim
