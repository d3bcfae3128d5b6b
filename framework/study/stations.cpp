#include "anchorsim/framework/study/stations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "anchorsim/framework/scenario/planner_section.hpp"
#include "anchorsim/framework/study/fleet_room.hpp"
#include "anchorsim/framework/study/identity.hpp"
#include "anchorsim/framework/study/ladders.hpp"
#include "anchorsim/framework/study/runner.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

/// Variants that differ in nothing that decides the stations, but for the fleet's size.
struct Floor {
  std::vector<std::size_t> variants;
  std::vector<std::string> stations;  ///< None if no variant loads.
  /// The same for floors that can be given the same generated demands. Empty if they are listed.
  std::string kin;
};

bool leaves_stations_alone(std::string_view key) {
  if (key == "demands.generate.count" || key == "demands.generate.per_hour") return true;
  if (key.starts_with("fleet")) {
    return key != "fleet" && key != "fleet.classes" && !key.ends_with(".buffer");
  }
  return !key.starts_with("extends") && !key.starts_with("layout") && !key.starts_with("demands");
}

std::vector<Floor> floors_of(const StudyPlan& plan) {
  std::vector<Floor> floors;
  for (std::vector<std::size_t>& variants : variants_alike(plan, leaves_stations_alone)) {
    floors.push_back({std::move(variants)});
  }
  return floors;
}

std::string kin_of(const Layout& layout, const Yaml& document) {
  const Yaml generate = document["demands"]["generate"];
  if (!generate) return {};
  std::set<std::string> nodes;
  for (const Node& node : layout.nodes) nodes.insert(node.id + (node.station ? "\n+" : "\n-"));
  std::string text = document["layout"]["stations"].dump() +
                     generate.with("count", {}).with("per_hour", {}).dump();
  for (const std::string& node : nodes) text += node;
  return digest_of(text);
}

/// Where every free node is a station, a small fleet would leave a search no room to grow. This is
/// the scenario with the largest fleet, up to 40, that has anchors and keeps half of the stations
/// and every demand.
Scenario with_room_to_grow(Scenario scenario, const Variation& variation, ScenarioLoader& loader,
                           std::vector<std::string>& warnings) {
  const std::size_t stations = scenario.site.stations.size();
  std::optional<Scenario> grown;
  largest_that_fits(scenario.fleet.count, 40, [&](std::size_t count) {
    std::optional<Scenario> larger = with_fleet(count, variation, loader);
    if (!larger || larger->site.anchors.size() < count ||
        2 * larger->site.stations.size() < stations ||
        larger->rejected.size() > scenario.rejected.size()) {
      return false;
    }
    grown = std::move(larger);
    return true;
  });
  if (!grown || grown->site.stations.size() >= stations) return scenario;
  warnings.push_back(fmt::format(
      "so that up to {} vehicles can park, the study uses {} of the {} stations; layout.stations "
      "can name them",
      grown->fleet.count, grown->site.stations.size(), stations));
  return std::move(*grown);
}

/// Takes the stations of the largest fleet that loads. Returns the last error if none does.
std::string survey(Floor& floor, const StudyPlan& plan, ScenarioLoader& loader,
                   const Registry& registry, std::vector<std::string>& warnings) {
  std::multimap<std::size_t, std::size_t, std::greater<>> largest_first;
  for (const std::size_t variant : floor.variants) {
    largest_first.emplace(stated_fleet(settings_of(plan, variant), loader).value_or(Fleet()).count,
                          variant);
  }
  std::string error;
  for (const auto& [fleet, variant] : largest_first) {
    try {
      const Variation variation = variation_of(plan, plan.run_of(variant, 0));
      Scenario scenario = loader.load(variation);
      check_rules(loader.document(variation.settings)["planner"], registry);
      if (plan.search)
        scenario = with_room_to_grow(std::move(scenario), variation, loader, warnings);
      const Layout& layout = scenario.site.layout;
      floor.kin = kin_of(layout, loader.document(variation.settings));
      for (const NodeId station : scenario.site.stations)
        floor.stations.push_back(layout[station].id);
      for (const std::string& warning : scenario.warnings) {
        if (std::count(warnings.begin(), warnings.end(), warning) == 0) warnings.push_back(warning);
      }
      return {};
    } catch (const InputError& refusal) {
      error = refusal.message().unspelled();
    }
  }
  return error;
}

void share_stations(const std::vector<Floor*>& family, std::vector<std::string>& warnings) {
  std::vector<std::string> shared = family.front()->stations;
  std::size_t most = 0;
  for (const Floor* floor : family) {
    const std::set<std::string_view> own(floor->stations.begin(), floor->stations.end());
    std::erase_if(shared, [&](const std::string& id) { return !own.contains(id); });
    most = std::max(most, own.size());
  }
  if (shared.size() < std::min<std::size_t>(most, 2)) return;
  if (shared.size() < most) {
    warnings.push_back(fmt::format(
        "so that the variants see the same demands, they use only the {} stations that all of them "
        "can serve; some could serve {}",
        shared.size(), most));
  }
  for (Floor* floor : family) floor->stations = shared;
}

}  // namespace

void fix_stations(StudyPlan& plan, ScenarioLoader& loader, const Registry& registry,
                  std::vector<std::string>& warnings) {
  std::vector<Floor> floors = floors_of(plan);
  std::map<std::string, std::vector<Floor*>> families;
  std::vector<std::string> errors;
  for (Floor& floor : floors) {
    std::string error = survey(floor, plan, loader, registry, warnings);
    if (!error.empty()) errors.push_back(std::move(error));
    if (!floor.kin.empty()) families[floor.kin].push_back(&floor);
  }
  if (errors.size() == floors.size()) throw InputError(errors.front());
  for (const auto& [kin, family] : families) share_stations(family, warnings);

  std::map<std::vector<std::string>, std::size_t> set_of;
  for (const Floor& floor : floors) {
    if (floor.stations.empty()) continue;
    const auto [entry, is_new] = set_of.emplace(floor.stations, plan.station_sets.size());
    if (is_new) plan.station_sets.push_back(floor.stations);
    for (const std::size_t variant : floor.variants)
      plan.variants[variant].stations = entry->second;
  }
  if (!families.empty() && plan.station_sets.size() > 1) {
    warnings.emplace_back(
        "the variants have different stations, so their demands differ in where they go");
  }
}

}  // namespace anchorsim
