#include "anchorsim/framework/scenario/draft.hpp"

#include <fmt/core.h>

#include "anchorsim/framework/layouts/groups.hpp"
#include "anchorsim/framework/records/class_names.hpp"
#include "anchorsim/framework/records/demands/readers.hpp"
#include "anchorsim/framework/records/demands/routes.hpp"
#include "anchorsim/framework/scenario/document.hpp"
#include "anchorsim/framework/scenario/fleet_section.hpp"
#include "anchorsim/framework/scenario/fleet_starts.hpp"
#include "anchorsim/framework/scenario/floor_plans.hpp"
#include "anchorsim/framework/scenario/layout_marks.hpp"
#include "anchorsim/framework/scenario/layout_section.hpp"
#include "anchorsim/framework/scenario/planner_section.hpp"
#include "anchorsim/framework/scenario/plant_section.hpp"
#include "anchorsim/framework/scenario/settings.hpp"

namespace anchorsim {
namespace {

TableOptions read_table_options(const Yaml& section, const Variation& variation) {
  return {
      .date_format = section["date_format"].text_or(""),
      .decimal = section["decimal"].text_or(""),
      .sheet = section["sheet"].text_or(""),
      .time_format = section["time_format"].text_or(variation.times_at_face_value ? "seconds" : ""),
      .encoding = section["encoding"].text_or(""),
      .time_zone = section["time_zone"].text_or(variation.times_at_face_value ? "UTC" : ""),
      .date_format_setting = "demands.date_format",
      .decimal_setting = "demands.decimal",
      .time_format_setting = "demands.time_format",
      .encoding_setting = "demands.encoding",
      .time_zone_setting = "demands.time_zone",
      .date_column_setting = "demands.columns.date"};
}

void read_demand_section(const Yaml& document, ScenarioFiles& files, const NodeNames& names,
                         const std::vector<NodeId>& numbered_stations, const Variation& variation,
                         Draft& draft) {
  const Yaml section = document["demands"];
  section.allow_only({"file", "list", "generate", "columns", "date_format", "time_format",
                      "time_zone", "encoding", "decimal", "sheet"});
  Scenario& scenario = draft.scenario;
  RouteReader routes(scenario.plant, document["layout"]["groups"], scenario.site.layout, names);
  const DemandContext context{scenario.site.layout,
                              names,
                              numbered_stations,
                              scenario.fleet.count,
                              read_table_options(section, variation),
                              scenario.warnings,
                              class_names(scenario.fleet),
                              &routes};
  const Yaml source = section[source_of(section)];
  if (source.key() == "generate") {
    const Yaml flows = source["flows"];
    std::vector<Flow> read =
        flows.is_scalar() ? read_flow_table(files.bytes(flows.text()), files.name_of(flows.text()),
                                            context, static_cast<bool>(source["per_hour"]))
                          : read_flow_list(flows, context);
    draft.generator =
        read_generator(source, std::move(read), context.classes,
                       std::ranges::any_of(scenario.plant.routes, &Route::in_progress));
    return;
  }
  DemandsRead read = source.key() == "list" ? read_demand_list(source, context)
                                            : read_demand_file(files.bytes(source.text()),
                                                               files.name_of(source.text()),
                                                               section["columns"], context);
  scenario.demands = std::move(read.demands);
  scenario.origin = std::move(read.origin);
}

/// The nodes that demands or flows name, in the layout's order; nothing if there are none.
std::optional<std::vector<NodeId>> stations_named(const Draft& draft) {
  const Layout& layout = draft.scenario.site.layout;
  std::vector<bool> named(layout.nodes.size());
  std::vector<bool> named_groups(layout.groups.size());
  for (const NodeId node : stations_of_plant(draft.scenario)) named[index_of(node)] = true;
  for (const Demand& demand : draft.scenario.demands) {
    if (demand.ties && demand.ties->route) continue;
    named[index_of(demand.pickup)] = named[index_of(demand.dropoff)] = true;
    for (const std::optional<GroupId>& group : {demand.pickup_group, demand.dropoff_group}) {
      if (group) named_groups[index_of(*group)] = true;
    }
  }
  for (std::size_t i = 0; i < named_groups.size(); ++i) {
    if (!named_groups[i]) continue;
    for (const NodeId node : layout.groups[i].nodes) named[index_of(node)] = true;
  }
  for (std::size_t i = 0; draft.generator && i < draft.generator->flows.size(); ++i) {
    for (const NodeId node : draft.generator->flows[i].from) named[index_of(node)] = true;
    for (const NodeId node : draft.generator->flows[i].to) named[index_of(node)] = true;
  }
  std::vector<NodeId> stations;
  for (std::size_t i = 0; i < named.size(); ++i) {
    if (named[i]) stations.push_back(id_at<NodeId>(i));
  }
  return stations.empty() ? std::nullopt : std::optional(std::move(stations));
}

std::vector<NodeId> stations_by_id(const std::vector<std::string>& ids, const NodeNames& names,
                                   const std::string& file) {
  std::vector<NodeId> stations;
  for (const std::string& id : ids) {
    const std::optional<NodeId> node = names.find(id);
    if (!node) fail_at(file, 0, "the study's station " + names.not_found(id));
    stations.push_back(*node);
  }
  return stations;
}

/// Sizes and places the fleet by its own starts, or else by the start cells of a grid map.
void resolve_starts(const Yaml& section, const std::vector<NodeId>& start_cells,
                    const NodeNames& names, Draft& draft) {
  Fleet& fleet = draft.scenario.fleet;
  if (!start_cells.empty()) fleet = read_fleet(section, start_cells.size());
  read_starts(section, draft.scenario.site.layout, names, fleet, draft.scenario.warnings);
  draft.wishes.suit(fleet);
  // Start cells are anchors, and anchors are taken in the order of the starts.
  if (fleet.placement == Placement::anchors) draft.wishes.starts = start_cells;
  for (const Start& start : fleet.starts) {
    if (start.at == 0) draft.wishes.starts.push_back(start.from);
    draft.wishes.origins.push_back(start.from);
  }
  draft.wishes.stay = draft.scenario.planner.idle == Idle::stay;
}

}  // namespace

Draft read_draft(const Yaml& document, ScenarioFiles& files, const Variation& variation) {
  check_top_level(document);
  Draft draft;
  Scenario& scenario = draft.scenario;
  scenario.name = files.name_of(files.scenario());
  scenario.seed = read_seed(document["seed"]);
  scenario.planner = read_planner(document["planner"]);
  scenario.fleet = read_fleet(document["fleet"]);

  const Yaml layout = document["layout"];
  ImportedLayout imported = read_layout_source(layout, files, scenario.fleet);
  AnchorEdits edits = apply_edits(layout["edits"], imported);
  scenario.site.layout = std::move(imported.layout);
  scenario.warnings = std::move(imported.notes);
  add_groups(groups_of_stations(layout["groups"], document["machines"]), scenario.site.layout);
  split_groups(scenario.site.layout);
  add_chargers(layout["chargers"], scenario.site.layout, edits);
  match_lane_classes(layout, class_names(scenario.fleet), scenario.site.layout, scenario.warnings);
  add_floor_plans(layout["image"], files, scenario.site.layout, scenario.warnings);
  warn_of_unused_keys(document["fleet"], scenario.fleet, scenario.warnings);
  const NodeNames names(scenario.site.layout);
  draft.wishes = read_site_wishes(layout, names, edits);
  let_listed_anchors_wait(draft.wishes, scenario.site.layout, scenario.warnings);
  resolve_starts(document["fleet"], imported.starts, names, draft);
  read_tours(document["fleet"], names, scenario.fleet);
  read_machines(document["machines"], names, scenario);
  spread_batteries(scenario.planner, scenario.site.layout, scenario.fleet);

  if (document["demands"])
    read_demand_section(document, files, names, imported.stations, variation, draft);
  draft.cancellations = read_disturbances(document, names, {variation.fleet_varies}, scenario);
  if (variation.stations) {
    draft.wishes.stations = stations_by_id(*variation.stations, names, scenario.name);
  }
  // With no flows, generated demands use the marked stations, whatever a tour names.
  const bool uses_marks =
      draft.generator && draft.generator->flows.empty() && draft.generator->has_random_times;
  if (!draft.wishes.stations && !uses_marks) draft.wishes.stations = stations_named(draft);
  return draft;
}

}  // namespace anchorsim
