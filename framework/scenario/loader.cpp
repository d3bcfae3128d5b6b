#include "anchorsim/framework/scenario/loader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "anchorsim/framework/scenario/admission.hpp"
#include "anchorsim/framework/scenario/document.hpp"
#include "anchorsim/framework/scenario/draft.hpp"
#include "anchorsim/framework/scenario/plant_section.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

/// A scenario with its site: all that does not depend on the seed.
struct SitedScenario {
  Scenario scenario;
  std::optional<DemandGenerator> generator;
  std::vector<LeftOut> dropped_stations;
  std::vector<NamedCancellation> cancellations;
};

namespace {

Yaml document_with(const Yaml& base, ScenarioFiles& files, const std::vector<std::string>& settings,
                   const std::map<std::string, std::string>& origins = {}) {
  Yaml document = with_settings(base, settings, origins);
  check_top_level(document);
  // A shell completes the names in an override from the working folder.
  for (const Yaml& path : files_named_in(document)) {
    if (path.line() == 0) files.look_in_working_folder(path.text());
  }
  return document;
}

SitedScenario with_site(const Yaml& document, ScenarioFiles& files, const Variation& variation) {
  Draft draft = read_draft(document, files, variation);
  if (!document["demands"]) document["demands"].fail_expecting("given");
  Scenario& scenario = draft.scenario;
  SiteChoice choice = choose_site(std::move(scenario.site.layout), draft.wishes);
  if (!choice.problems.empty() && !draft.wishes.stations && !draft.generator) {
    // With no demands, a layout that has no room for stations does no harm.
    draft.wishes.stations.emplace();
    choice = choose_site(std::move(choice.site.layout), draft.wishes);
  }
  if (!choice.problems.empty()) {
    fail_at(scenario.name, 0, choice.problems.front().message + "; `anchorsim check` tells more");
  }
  scenario.site = std::move(choice.site);
  scenario.warnings.insert(scenario.warnings.end(), choice.notes.begin(), choice.notes.end());
  return {std::move(scenario), std::move(draft.generator), std::move(choice.dropped_stations),
          std::move(draft.cancellations)};
}

void reject_unservable(Scenario& scenario, const SitedScenario& sited) {
  const Admission admission(scenario.site, scenario.fleet, sited.dropped_stations);
  take_jobs(sited.generator, admission, scenario);
  std::ranges::move(admission.admit(scenario.demands), std::back_inserter(scenario.rejected));
  if (scenario.rejected.empty()) return;
  const Rejection& first = scenario.rejected.front();
  const std::size_t count = scenario.rejected.size();
  scenario.warnings.push_back(
      count == 1
          ? fmt::format("demand {} is rejected: {}", in_quotes(first.demand.id), first.reason)
          : fmt::format("{} demands are rejected; the first is {}, whose {}", count,
                        in_quotes(first.demand.id), first.reason));
}

/// With no flows given, each area gets one among its own stations. So does each class that serves
/// only some of them, unless another serves all that it does.
DemandGenerator within_areas(DemandGenerator generator, const Site& site, const Fleet& fleet) {
  const Areas areas(site, fleet);
  if (!generator.flows.empty() || !generator.has_random_times ||
      (areas.all().size() == 1 && !areas.classes_differ()))
    return generator;
  for (std::size_t i = 0; i < areas.all().size(); ++i) {
    std::vector<VehicleGroup> groups = areas.all()[i].groups;
    std::erase_if(groups, [&](const VehicleGroup& group) {
      return group.stations.empty() || generator.vehicle_class.value_or(group.id) != group.id;
    });
    std::stable_sort(groups.begin(), groups.end(),
                     [](const VehicleGroup& a, const VehicleGroup& b) {
                       return a.stations.size() > b.stations.size();
                     });
    for (auto group = groups.begin(); group != groups.end(); ++group) {
      const auto serves_all = [&](const VehicleGroup& other) {
        return std::ranges::all_of(group->stations,
                                   [&](NodeId node) { return areas.can_serve(other.id, i, node); });
      };
      if (std::any_of(groups.begin(), group, serves_all)) continue;
      generator.flows.push_back(
          {group->stations, group->stations, static_cast<double>(group->stations.size())});
    }
  }
  return generator;
}

Scenario with_demands(Scenario scenario, const SitedScenario& sited) {
  if (sited.generator) {
    scenario.demands =
        generated_demands(*sited.generator, scenario.site, scenario.fleet, scenario.seed);
    warn_of_lone_station(*sited.generator, scenario.site, scenario.warnings);
  }
  reject_unservable(scenario, sited);
  add_cancellations(sited.cancellations, sited.generator && sited.generator->duration, scenario);
  if (const auto reason = why_execution_fails(scenario)) fail_at(scenario.name, 0, *reason);
  std::set<std::string> seen;
  std::erase_if(scenario.warnings,
                [&](const std::string& warning) { return !seen.insert(warning).second; });
  return scenario;
}

}  // namespace

std::vector<Demand> generated_demands(const DemandGenerator& generator, const Site& site,
                                      const Fleet& fleet, std::uint64_t seed) {
  return generate_demands(within_areas(generator, site, fleet), site, seed);
}

struct ScenarioLoader::State {
  ScenarioFiles files;
  Yaml base;
  std::map<std::string, std::string> origins;
  Variation last;
  std::optional<SitedScenario> sited;  ///< For `last`.

  explicit State(ScenarioFiles source) : files(std::move(source)), base(read_document(files)) {}
};

ScenarioLoader::ScenarioLoader(const std::filesystem::path& file)
    : state_(std::make_unique<State>(ScenarioFiles(file))) {}

ScenarioLoader::ScenarioLoader(const std::filesystem::path& file, StoredFiles stored)
    : state_(std::make_unique<State>(ScenarioFiles(file, std::move(stored)))) {}

ScenarioLoader::~ScenarioLoader() = default;

void ScenarioLoader::set_origin(const std::string& key, std::string place) {
  state_->origins[key] = std::move(place);
}

Yaml ScenarioLoader::document(const std::vector<std::string>& settings) {
  return document_with(state_->base, state_->files, settings, state_->origins);
}

Draft ScenarioLoader::draft(const Variation& variation) {
  Draft draft = read_draft(document(variation.settings), state_->files, variation);
  draft.scenario.seed = variation.seed.value_or(draft.scenario.seed);
  return draft;
}

Scenario ScenarioLoader::load(const Variation& variation) {
  std::optional<SitedScenario>& sited = state_->sited;
  if (!sited || variation.settings != state_->last.settings ||
      variation.stations != state_->last.stations ||
      variation.fleet_varies != state_->last.fleet_varies) {
    sited = with_site(document(variation.settings), state_->files, variation);
    state_->last = variation;
  }
  Scenario scenario = sited->scenario;
  scenario.seed = variation.seed.value_or(scenario.seed);
  return with_demands(std::move(scenario), *sited);
}

void ScenarioLoader::read_files(const std::vector<std::string>& settings) {
  for (const Yaml& path : files_named_in(document(settings))) {
    try {
      state_->files.bytes(path.text());
    } catch (const InputError&) {
      continue;  // Only the variants that need this file fail, and load() tells why.
    }
  }
}

const StoredFiles& ScenarioLoader::files() const { return state_->files.read(); }

Scenario load_unspelled(const std::filesystem::path& file, const LoadOptions& options) {
  ScenarioFiles files(file);
  SitedScenario sited =
      with_site(document_with(read_document(files), files, options.settings), files, {});
  Scenario scenario = std::move(sited.scenario);
  return with_demands(std::move(scenario), sited);
}

Scenario load(const std::filesystem::path& file, const LoadOptions& options) {
  Scenario scenario = load_unspelled(file, options);
  for (std::string& warning : scenario.warnings) warning = Message(warning).spelled();
  return scenario;
}

}  // namespace anchorsim
