#include "anchorsim/framework/scenario/starter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "anchorsim/framework/scenario/draft.hpp"
#include "anchorsim/framework/scenario/starter_text.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/planner/parking/site_choice.hpp"

namespace anchorsim {
namespace {

Draft starter_draft(const StarterFleet& fleet, const StarterOptions& options) {
  const std::string name = "the new scenario";
  ScenarioFiles files(name);
  Yaml document = Yaml::parse_argument(starter_text("x", fleet), name);
  // Set apart from the text, since the name of a file need not be UTF-8.
  const Yaml layout = document["layout"];
  document =
      document.with("layout", layout.with("file", layout.with_text(options.layout.string())));
  return read_draft(document, files);
}

/// Why the scenario would not run; empty if it would.
std::string obstacle_to(const Draft& draft, const StarterOptions& options) {
  const Scenario& scenario = draft.scenario;
  const SiteChoice choice = choose_site(scenario.site.layout, draft.wishes);
  if (!choice.problems.empty()) return choice.problems.front().message;
  if (scenario.fleet.placement != Placement::given) return "";
  try {
    const Dispatcher dispatcher(choice.site, scenario.fleet, scenario.planner, options.rules());
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

/// Takes vehicles from the largest class until there is room. With no room at all, the class on
/// the smallest graph goes.
void thin_out(StarterFleet& fleet, std::size_t room) {
  std::vector<StarterClass>& classes = fleet.classes;
  if (room == 0) {
    std::find_if(classes.rbegin(), classes.rend(), [](const StarterClass& each) {
      return each.count > 0;
    })->count = 0;
    return;
  }
  const auto is_smaller = [](const auto& a, const auto& b) { return a.count < b.count; };
  std::size_t count = fleet.count();
  const std::size_t wanted = room < count ? room : count - std::max<std::size_t>(1, count / 8);
  for (; count > wanted; --count)
    --std::max_element(classes.rbegin(), classes.rend(), is_smaller)->count;
}

/// The fleet as it is described, or the most of it that runs.
StarterFleet fleet_with_room(const StarterFleet& described, const StarterOptions& options,
                             std::vector<std::string>& warnings) {
  Draft draft = starter_draft(described, options);
  warnings.insert(warnings.begin(), draft.scenario.warnings.begin(), draft.scenario.warnings.end());
  const std::string first = obstacle_to(draft, options);
  StarterFleet fleet = described;
  for (std::string obstacle = first; !obstacle.empty(); obstacle = obstacle_to(draft, options)) {
    if (!std::exchange(fleet.has_starts, false)) {
      thin_out(fleet, survey_capacity(draft.scenario.site.layout, draft.wishes).max_fleet);
    }
    if (fleet.count() == 0) {
      warnings.push_back("the scenario cannot run as it is: " + first);
      return described;
    }
    draft = starter_draft(fleet, options);
  }
  const auto is_cut = [](const StarterClass& each) {
    return each.count == 0 || each.count < each.kind.vehicles.size();
  };
  if (std::ranges::any_of(fleet.classes, is_cut)) {
    warnings.push_back(
        fmt::format("the fleet is cut from {} to {}: {}", described.count(), fleet.count(), first));
  } else if (fleet.has_starts != described.has_starts) {
    warnings.push_back("the vehicles start on anchors, not where the files put them: " + first);
  }
  return fleet;
}

/// Relative where the two are near, so that they can be moved together.
std::filesystem::path layout_path(const StarterOptions& options) {
  const std::filesystem::path relative =
      std::filesystem::proximate(options.layout, options.folder.empty() ? "." : options.folder);
  return options.layout.is_absolute() && relative.string().starts_with("..") ? options.layout
                                                                             : relative;
}

}  // namespace

Starter starter_scenario(const StarterOptions& options) {
  Starter starter;
  const bool has_layout = !options.layout.empty();
  StarterFleet fleet = gather_fleet(
      has_layout ? read_layout_file(options.layout, {.survey = true}) : ImportedLayout(),
      options.layout.string(), options.fleets, starter.warnings);
  for (StarterClass& each : fleet.classes) {
    if (each.kind.battery && !fleet.can_charge) {
      starter.warnings.push_back(each.source +
                                 ": the battery is left out, as the layout has no chargers");
    }
    if (!options.buffer) continue;
    if (each.kind.buffer) {
      each.kind.remarks.push_back(
          fmt::format("The file's buffer of {:.6g} m is replaced by --buffer.", *each.kind.buffer));
    }
    if (each.kind.footprint)
      each.kind.remarks.emplace_back("Its footprint is replaced by --buffer.");
    each.kind.footprint = each.kind.footprint_loaded = std::nullopt;
    each.kind.buffer = options.buffer;
  }
  if (has_layout) fleet = fleet_with_room(fleet, options, starter.warnings);
  starter.text = starter_text(has_layout ? layout_path(options).string() : "", fleet);
  return starter;
}

}  // namespace anchorsim
