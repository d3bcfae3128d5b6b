#include "anchorsim/framework/scenario/plant_section.hpp"

#include <fmt/core.h>

#include <set>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/records/demands/routes.hpp"
#include "anchorsim/framework/scenario/admission.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

Machine read_machine(const Yaml& keys, const NodeNames& names) {
  keys.allow_only(
      {"in", "out", "at", "time", "spread", "buffer_in", "buffer_out", "keeps_vehicle"});
  if (keys["at"] ? keys["in"] || keys["out"] : !keys["in"] || !keys["out"])
    keys.fail(R"(a machine has "in" and "out", or else "at" for both)");
  Machine machine{keys.key(), names.at(keys[keys["at"] ? "at" : "in"]),
                  names.at(keys[keys["at"] ? "at" : "out"]),
                  Time::from_seconds(keys["time"].number(0, 1e6))};
  if (keys["spread"]) machine.spread = keys["spread"].number(0, 3);
  for (const auto& [key, size] :
       {std::pair("buffer_in", &machine.buffer_in), {"buffer_out", &machine.buffer_out}}) {
    if (keys[key]) *size = static_cast<std::size_t>(keys[key].integer(1, Machine::max_buffer));
  }
  machine.keeps_vehicle = keys["keeps_vehicle"].boolean_or(false);
  if (machine.keeps_vehicle && (machine.in != machine.out || keys["buffer_in"] ||
                                keys["buffer_out"] || machine.spread > 0)) {
    keys.fail(R"(a machine that keeps the vehicle has one station, "at", and no buffers; )"
              R"(its time varies by disturbances.handling, not by "spread")");
  }
  return machine;
}

void read_tour(const Yaml& keys, const NodeNames& names, Fleet& own) {
  if (!keys) return;
  keys.allow_only({"stops", "every"});
  Tour tour{.every = Time::from_seconds(keys["every"].number(1, 1e6))};
  for (const Yaml& stop : keys["stops"].items()) tour.stops.push_back(names.at(stop));
  if (tour.stops.size() > 2 && tour.stops.front() == tour.stops.back()) tour.stops.pop_back();
  if (tour.stops.size() < 2 || tour.stops.size() > Tour::max_stops)
    keys.fail(fmt::format("a tour needs from 2 to {} stops", Tour::max_stops));
  own.tour = std::move(tour);
}

/// Where a step takes a part in, or gives it out.
std::vector<NodeId> ends_of(const Plant& plant, const Route& route, const RouteStep& step,
                            NodeId Machine::*end) {
  if (step.machines.empty())
    return step.stations.empty() ? route.steps.front().stations : step.stations;
  std::vector<NodeId> nodes;
  for (const MachineId id : step.machines) nodes.push_back(plant.machines[index_of(id)].*end);
  return nodes;
}

/// Leaves out the stations of a step that were dropped, unless that is all of them.
void keep_to_stations(RouteStep& step, const std::set<NodeId>& stations) {
  const auto is_dropped = [&](NodeId node) { return !stations.contains(node); };
  if (!std::ranges::all_of(step.stations, is_dropped)) std::erase_if(step.stations, is_dropped);
}

/// Many stations have too many pairs, so each is tried with a few of the next step's.
void require_servable(const Scenario& scenario, const Admission& admission, const Route& route,
                      std::optional<ClassId> vehicle_class) {
  constexpr std::size_t most_partners = 8;
  const Plant& plant = scenario.plant;
  std::vector<NodeId> from = route.steps.front().stations;
  std::vector<NodeId> calls;
  for (const RouteStep& step : std::span(route.steps).subspan(1)) {
    const std::vector<NodeId> to = ends_of(plant, route, step, &Machine::in);
    if (!step.machines.empty() && plant.machines[index_of(step.machines.front())].keeps_vehicle) {
      calls.insert(calls.end(), to.begin(), to.end());
      continue;
    }
    const auto ties = std::make_shared<Ties>(Ties{.calls = std::exchange(calls, {})});
    std::vector<Demand> moves;
    for (std::size_t i = 0; i < from.size(); ++i) {
      for (std::size_t k = 0;
           k < (i < most_partners ? to.size() : std::min(to.size(), most_partners)); ++k)
        moves.push_back(
            {.pickup = from[i], .dropoff = to[k], .vehicle_class = vehicle_class, .ties = ties});
    }
    if (const std::vector<Rejection> rejected = admission.admit(moves); !rejected.empty())
      fail_at(scenario.name, 0,
              "a route has a move that no vehicle can make: its " + rejected.front().reason);
    from = ends_of(plant, route, step, &Machine::out);
  }
}

}  // namespace

Yaml groups_of_stations(const Yaml& groups, const Yaml& machines) {
  std::vector<std::string> names;
  for (const Yaml& machine : machines.entries()) names.push_back(machine.key());
  if (names.empty() || !groups) return groups;
  Yaml kept = groups.with_none();
  for (const Yaml& group : groups.entries()) {
    if (machines_named(group, names).empty()) kept = kept.with(group.key(), group);
  }
  return kept;
}

void read_machines(const Yaml& section, const NodeNames& names, Scenario& scenario) {
  if (section.entries().size() > Machine::max_count)
    section.fail(fmt::format("there are over {} machines", Machine::max_count));
  std::set<std::string> taken;
  std::set<NodeId> keeping;
  for (const Fleet& each : scenario.fleet.classes) taken.insert(folded_name(each.name));
  for (const Yaml& keys : section.entries()) {
    // A study has a column for each figure of a class or a machine.
    if (trimmed(keys.key()).empty() || !taken.insert(folded_name(keys.key())).second)
      keys.fail(
          "a machine needs a name that no other machine or class has, whatever the letter case");
    const Machine& machine = scenario.plant.machines.emplace_back(read_machine(keys, names));
    if (!machine.keeps_vehicle) continue;
    if (!keeping.insert(machine.in).second)
      keys.fail("another machine keeps vehicles at this station");
    scenario.site.layout.nodes[index_of(machine.in)].call_time = machine.time;
  }
}

std::string machines_text(const Scenario& scenario) {
  const Layout& layout = scenario.site.layout;
  std::string text;
  for (const Machine& machine : scenario.plant.machines) {
    text += fmt::format(
        "  {}: {{in: {}, out: {}, time: {}, {}}}\n", yaml_text(machine.name),
        yaml_text(layout[machine.in].id), yaml_text(layout[machine.out].id), machine.time.seconds(),
        machine.keeps_vehicle ? "keeps_vehicle: true"
                              : fmt::format("spread: {}, buffer_in: {}, buffer_out: {}",
                                            machine.spread, machine.buffer_in, machine.buffer_out));
  }
  return text.empty() ? text : "machines:\n" + text;
}

void read_tours(const Yaml& section, const NodeNames& names, Fleet& fleet) {
  if (fleet.classes.empty()) read_tour(section["tour"], names, fleet);
  for (std::size_t i = 0; i < fleet.classes.size(); ++i) {
    const Yaml own = section["classes"].items()[i]["tour"];
    read_tour(own ? own : section["tour"], names, fleet.classes[i]);
  }
}

std::vector<NodeId> stations_of_plant(const Scenario& scenario) {
  std::vector<NodeId> stations;
  const auto add = [&](const std::vector<NodeId>& more) {
    stations.insert(stations.end(), more.begin(), more.end());
  };
  for (const Route& route : scenario.plant.routes) {
    for (const RouteStep& step : route.steps) {
      add(ends_of(scenario.plant, route, step, &Machine::in));
      add(ends_of(scenario.plant, route, step, &Machine::out));
    }
  }
  for (const Fleet& each : scenario.fleet.all_classes()) {
    if (each.tour) add(each.tour->stops);
  }
  return stations;
}

void refuse_id_of_a_move(const Plant& plant, const std::string& id) {
  const std::size_t dot = id.find_last_not_of("0123456789");
  if (plant.routes.empty() || dot == std::string::npos || id[dot] != '.' || id.ends_with('.'))
    return;
  throw InputError(fmt::format(
      "demand {} needs another id: those that end in a dot and a number are for the moves of jobs",
      in_quotes(id)));
}

void take_jobs(const std::optional<DemandGenerator>& generator, const Admission& admission,
               Scenario& scenario) {
  Plant& plant = scenario.plant;
  if (plant.routes.empty()) return;
  const Time last_release =
      scenario.demands.empty() ? Time::forever() : scenario.demands.back().release;
  std::set<std::pair<std::size_t, std::optional<ClassId>>> in_use;
  std::erase_if(scenario.demands, [&](const Demand& job) {
    if (!job.ties || !job.ties->route) return false;
    plant.jobs.push_back(
        {job.id, job.release, *job.ties->route, job.priority, job.deadline, job.vehicle_class});
    in_use.emplace(*job.ties->route, job.vehicle_class);
    return true;
  });
  for (const Demand& demand : scenario.demands) refuse_id_of_a_move(plant, demand.id);
  const std::set<NodeId> stations(scenario.site.stations.begin(), scenario.site.stations.end());
  for (std::size_t i = 0; i < plant.routes.size(); ++i) {
    Route& route = plant.routes[i];
    for (RouteStep& step : route.steps) keep_to_stations(step, stations);
    if (route.in_progress == 0 || !generator) continue;
    if (!route.vehicle_class) route.vehicle_class = generator->vehicle_class;
    in_use.emplace(i, route.vehicle_class);
    plant.until = generator->duration ? Time::from_seconds(*generator->duration) - Time::tick()
                                      : last_release;
    plant.most_started = generator->count;
  }
  for (const auto& [route, vehicle_class] : in_use)
    require_servable(scenario, admission, plant.routes[route], vehicle_class);
}

}  // namespace anchorsim
