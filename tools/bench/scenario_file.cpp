#include "bench/scenario_file.hpp"

#include <fmt/format.h>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/own_format.hpp"
#include "anchorsim/framework/scenario/admission.hpp"
#include "anchorsim/framework/scenario/draft.hpp"
#include "anchorsim/framework/scenario/loader.hpp"
#include "anchorsim/framework/scenario/plant_section.hpp"
#include "anchorsim/framework/scenario/settings.hpp"

namespace anchorsim::bench {
namespace {

constexpr std::string_view anchors_comment =
    "  # These are slots, and the anchors among them are: ";

std::vector<NodeId> nodes_named(const Yaml& list, const NodeNames& names) {
  std::vector<NodeId> nodes;
  for (const Yaml& item : list.items()) nodes.push_back(names.at(item));
  return nodes;
}

std::string node_list(const Layout& layout, const std::vector<NodeId>& nodes) {
  std::vector<std::string> ids;
  ids.reserve(nodes.size());
  for (const NodeId node : nodes) ids.push_back(yaml_text(layout[node].id));
  return fmt::format("[{}]", fmt::join(ids, ", "));
}

std::string layout_section_of(const Site& site) {
  std::string text = "layout:\n";
  ImportedLayout source{.layout = site.layout};
  // An empty zone does nothing, and a file may not have one.
  std::erase_if(source.layout.zones,
                [](const Zone& zone) { return zone.nodes.empty() && zone.arcs.empty(); });
  const std::string file = layout_as_yaml(source);
  // What follows a layout file's heading is an inline layout, once it is indented.
  for (std::size_t begin = file.find('\n', file.find("\nformat:") + 1) + 1; begin < file.size();) {
    const std::size_t end = file.find('\n', begin) + 1;
    text.append("  ").append(file, begin, end - begin);
    begin = end;
  }
  if (!site.slots.empty())
    text += fmt::format("{}{}\n", anchors_comment, node_list(site.layout, site.anchors));
  return text + fmt::format("  anchors: {}\n  stations: {}\n",
                            node_list(site.layout, site.slots.empty() ? site.anchors : site.slots),
                            node_list(site.layout, site.stations));
}

/// Each step that has stations has only one.
std::string route_text(const Scenario& scenario, const Route& route) {
  std::vector<std::string> steps;
  for (const RouteStep& step : route.steps) {
    std::vector<std::string> machines;
    machines.reserve(step.machines.size());
    for (const MachineId id : step.machines)
      machines.push_back(scenario.plant.machines[index_of(id)].name);
    steps.push_back(!machines.empty() ? fmt::format("[{}]", fmt::join(machines, ", "))
                    : step.stations.empty()
                        ? "origin"
                        : yaml_text(scenario.site.layout[step.stations.front()].id));
  }
  return fmt::format("[{}]", fmt::join(steps, ", "));
}

std::string demand_section_of(const Scenario& scenario) {
  const Layout& layout = scenario.site.layout;
  const auto place = [&](NodeId node, std::optional<GroupId> group) {
    return yaml_text(group ? layout.groups[index_of(*group)].name : layout[node].id);
  };
  std::string text = "demands:\n  list:\n";
  for (const Demand& demand : scenario.demands) {
    text +=
        fmt::format("    - {{id: {}, release: {}, pickup: {}, dropoff: {}", yaml_text(demand.id),
                    demand.release.seconds(), place(demand.pickup, demand.pickup_group),
                    place(demand.dropoff, demand.dropoff_group));
    if (demand.priority != 0) text += fmt::format(", priority: {}", demand.priority);
    if (demand.deadline) text += fmt::format(", deadline: {}", demand.deadline->seconds());
    if (demand.vehicle) text += ", vehicle: " + name_of(*demand.vehicle);
    if (demand.vehicle_class) {
      text += ", class: " + yaml_text(scenario.fleet.classes[index_of(*demand.vehicle_class)].name);
    }
    if (demand.follows())
      text += fmt::format(", after: {}, delay: {}", yaml_text(demand.ties->after),
                          demand.ties->delay.seconds());
    text += "}\n";
  }
  for (const Job& job : scenario.plant.jobs) {
    text += fmt::format("    - {{id: {}, release: {}, priority: {}, route: {}}}\n", job.id,
                        job.release.seconds(), job.priority,
                        route_text(scenario, scenario.plant.routes[job.route]));
  }
  return text;
}

/// The items of `disturbances.events`.
std::string event_lines_of(const Scenario& scenario) {
  const Layout& layout = scenario.site.layout;
  std::string text;
  for (const auto& [at, vehicle, duration] : scenario.disturbances.stops) {
    text += fmt::format("    - {{at: {}, stop: {}, for: {}}}\n", at.seconds(), name_of(vehicle),
                        duration.seconds());
  }
  for (const auto& [at, from, to, duration] : scenario.disturbances.closures) {
    text +=
        fmt::format("    - {{at: {}, close_lane: {{from: {}, to: {}}}, for: {}}}\n", at.seconds(),
                    yaml_text(layout[from].id), yaml_text(layout[to].id), duration.seconds());
  }
  for (const auto& [at, demand] : scenario.disturbances.cancellations) {
    text += fmt::format("    - {{at: {}, cancel: {}}}\n", at.seconds(),
                        yaml_text(scenario.demands[index_of(demand)].id));
  }
  return text;
}

}  // namespace

std::string scenario_as_yaml(const Scenario& scenario) {
  std::string settings = settings_text(scenario);
  if (const std::string events = event_lines_of(scenario); !events.empty()) {
    // The settings have this section already if anything is left to chance.
    const std::string heading = "\ndisturbances:\n";
    if (settings.find(heading) == std::string::npos) settings += heading.substr(1);
    settings.insert(settings.find(heading) + heading.size(), "  events:\n" + events);
  }
  return settings + layout_section_of(scenario.site) + demand_section_of(scenario);
}

Scenario load_as_written(const std::filesystem::path& file) {
  ScenarioLoader loader(file);
  const Yaml layout = loader.document({})["layout"];
  Draft draft = loader.draft({});
  Site& site = draft.scenario.site;
  const NodeNames names(site.layout);
  if (!layout["anchors"].is_list() || !layout["stations"] || draft.generator) {
    layout.fail(
        "this needs lists of the anchors, the stations and the demands, as the soak writes");
  }
  site.stations = nodes_named(layout["stations"], names);
  site.anchors = nodes_named(layout["anchors"], names);
  const std::string text = read_text(file);
  for (const std::string_view line : split(text, "\n")) {
    if (!line.starts_with(anchors_comment)) continue;
    site.slots = site.anchors;
    site.anchors = nodes_named(
        Yaml::parse_argument(line.substr(anchors_comment.size()), file.string()), names);
  }
  site.layout.zones.resize(layout["zones"].items().size());
  if (!draft.scenario.plant.routes.empty())
    take_jobs({}, Admission(site, draft.scenario.fleet, {}), draft.scenario);
  add_cancellations(draft.cancellations, false, draft.scenario);
  return std::move(draft.scenario);
}

}  // namespace anchorsim::bench
