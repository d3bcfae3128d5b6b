#include "anchorsim/framework/scenario/site_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "anchorsim/framework/layouts/layout_file.hpp"
#include "anchorsim/framework/scenario/admission.hpp"
#include "anchorsim/framework/scenario/document.hpp"
#include "anchorsim/framework/scenario/draft.hpp"
#include "anchorsim/framework/scenario/loader.hpp"
#include "anchorsim/framework/scenario/plant_section.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/planner/parking/mix.hpp"

namespace anchorsim {
namespace {

struct DraftToCheck {
  Draft draft;
  bool fleet_given = true;
};

DraftToCheck read_scenario_to_check(const std::filesystem::path& file,
                                    const std::vector<std::string>& settings,
                                    const std::map<std::string, std::string>& origins) {
  ScenarioLoader loader(file);
  for (const auto& [key, place] : origins) loader.set_origin(key, place);
  Draft draft = loader.draft({settings});
  // As in a run: with no demands, a layout that has no room for stations does no harm.
  if (loader.document(settings)["demands"] && !draft.wishes.stations && !draft.generator &&
      !choose_site(draft.scenario.site.layout, draft.wishes).problems.empty()) {
    draft.wishes.stations.emplace();
  }
  return {std::move(draft)};
}

/// Reads it as the least scenario that could name it.
DraftToCheck read_layout_to_check(const std::filesystem::path& file,
                                  const std::vector<std::string>& settings,
                                  const std::map<std::string, std::string>& origins) {
  const std::string text =
      fmt::format("{{layout: {{file: x}}, fleet: {{buffer: {}}}}}", SiteCheck::default_buffer);
  Yaml document = Yaml::parse_argument(text, file.string());
  const Yaml layout = document["layout"];
  const Yaml name = layout["file"].with_text(file.filename().string());
  document = with_settings(document.with("layout", layout.with("file", name)), settings, origins);
  ScenarioFiles files(file);
  Draft draft = read_draft(document, files);
  const bool fleet_given =
      document["fleet"]["count"] || document["fleet"]["classes"] || !draft.wishes.starts.empty();
  return {std::move(draft), fleet_given};
}

/// A marked place keeps the reason that it is left out for even by the smallest fleet, if any.
SiteChoice choose_for_largest_fleet(const Layout& layout, SiteWishes wishes, std::size_t vehicles) {
  std::map<NodeId, LeftOut> never_serves;
  for (LeftOut& mark : choose_site(layout, wishes).unused_marks) never_serves[mark.node] = mark;
  wishes.vehicles = vehicles;
  SiteChoice choice = choose_site(layout, wishes);
  for (LeftOut& mark : choice.unused_marks) {
    if (const auto found = never_serves.find(mark.node); found != never_serves.end()) {
      mark = found->second;
    } else {
      mark.reason = "serves a smaller fleet, but with this many anchors it " + mark.reason;
    }
  }
  return choice;
}

/// The condition says nothing of where vehicles start, nor of options that must suit the layout.
void try_to_anchor_fleet(SiteCheck& check, Rules rules) {
  try {
    const Dispatcher dispatcher(check.choice.site, check.fleet, check.planner, std::move(rules));
  } catch (const InputError& error) {
    Problem& problem = check.choice.problems.emplace_back();
    problem.message = error.what();
    for (const Start& start : check.fleet.starts) {
      const std::string& id = check.choice.site.layout[start.from].id;
      if (problem.message.find('"' + id + '"') == std::string::npos) continue;
      problem.nodes.push_back(start.from);
    }
  }
}

/// A fleet that is given is checked as it would run. For a bare layout, the anchors and stations
/// are those of the largest fleet that need not make way, if there is one.
void choose_for(SiteCheck& check, Layout layout, const SiteWishes& wishes) {
  const Capacity& capacity = check.capacity;
  if (check.fleet_given || capacity.max_fleet <= 1) {
    check.choice = choose_site(std::move(layout), wishes);
  } else {
    check.fleet.count =
        capacity.max_fleet_anchored > 0 ? capacity.max_fleet_anchored : capacity.max_fleet;
    check.choice = choose_for_largest_fleet(layout, wishes, check.fleet.count);
  }
  check.areas = Areas(check.choice.site, check.fleet).all();
  SiteWishes largest = wishes;
  largest.vehicles = capacity.max_fleet;
  check.max_by_class.resize(check.fleet.all_classes().size());
  for (const ClassId id : parking::order_of_growth(largest)) ++check.max_by_class[index_of(id)];
  const bool own = check.fleet_given || capacity.slots.empty();
  check.slots = own ? check.choice.site.slots : capacity.slots;
  const std::vector<NodeId>& anchors =
      own ? check.choice.site.anchors : capacity.anchors_among_slots;
  const std::set<NodeId> harmless(anchors.begin(), anchors.end());
  check.in_the_way = check.slots;
  std::erase_if(check.in_the_way, [&](NodeId slot) { return harmless.contains(slot); });
}

}  // namespace

SiteCheck check_site(const std::filesystem::path& file, const std::vector<std::string>& settings,
                     Rules rules, const std::map<std::string, std::string>& origins) {
  auto [draft, fleet_given] = is_scenario_file(file)
                                  ? read_scenario_to_check(file, settings, origins)
                                  : read_layout_to_check(file, settings, origins);
  Scenario& scenario = draft.scenario;
  SiteCheck check{.name = scenario.name,
                  .fleet = scenario.fleet,
                  .fleet_given = fleet_given,
                  .planner = scenario.planner,
                  .capacity = survey_capacity(scenario.site.layout, draft.wishes),
                  .warnings = std::move(scenario.warnings)};
  check.planner.execution = execution_of(scenario);
  check.can_be_late = scenario.disturbances.can_make_late();
  choose_for(check, std::move(scenario.site.layout), draft.wishes);
  if (!check.ok()) return check;

  const Site& site = check.choice.site;
  if (draft.generator && draft.generator->flows.empty() && site.stations.empty()) {
    check.choice.problems.push_back({"there are no stations to generate demands for", {}});
  } else if (draft.generator) {
    scenario.demands = generated_demands(*draft.generator, site, check.fleet, scenario.seed);
    warn_of_lone_station(*draft.generator, site, check.warnings);
  }
  const Admission admission(site, check.fleet, check.choice.dropped_stations);
  try {
    if (!scenario.plant.routes.empty()) scenario.site = site;
    take_jobs(draft.generator, admission, scenario);
  } catch (const InputError& error) {
    check.choice.problems.push_back({error.what(), {}});
  }
  check.rejections = admission.admit(scenario.demands);
  check.rejected = check.rejections.size();
  try_to_anchor_fleet(check, std::move(rules));
  // Only a whole load tells which demands there are to cancel.
  if (check.ok() && !draft.cancellations.empty()) load(file, {settings});
  if (!fleet_given) check.fleet.count = std::max(check.fleet.count, check.capacity.max_fleet);
  return check;
}

}  // namespace anchorsim
