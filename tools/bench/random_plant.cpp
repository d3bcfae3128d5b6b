#include "bench/random_plant.hpp"

#include <set>
#include <stdexcept>

#include "anchorsim/planner/parking/areas.hpp"
#include "bench/random_fleet.hpp"

namespace anchorsim::bench {
namespace {

Time up_to(Random& random, std::size_t seconds) {
  return Time(static_cast<std::int64_t>(random.below(2) * random.below(1000 * seconds)));
}

std::span<Fleet> classes_of(Fleet& fleet) {
  return fleet.classes.empty() ? std::span(&fleet, 1) : std::span(fleet.classes);
}

/// The class gives up its other work, so all the others must be able to do any.
void add_random_tour(Scenario& scenario, Random& random) {
  Fleet& fleet = scenario.fleet;
  const std::vector<NodeId>& stations = scenario.site.stations;
  const ClassId id = fleet.class_of(VehicleId{});
  // A long lull would be thousands of rounds.
  if (fleet[id].count == fleet.count || scenario.demands.back().release > Time(2'000'000)) return;
  Tour tour{.every = Time(20'000) + up_to(random, 200)};
  for (std::size_t i = 2 + random.below(3); i > 0; --i) {
    const NodeId stop = stations[random.below(stations.size())];
    if (std::ranges::count(tour.stops, stop) == 0) tour.stops.push_back(stop);
  }
  if (tour.stops.size() < 2) return;
  fleet.classes[index_of(id)].tour = tour;
  for (Demand& demand : scenario.demands) {
    if (demand.vehicle && fleet.class_of(*demand.vehicle) == id) demand.vehicle.reset();
    if (demand.vehicle_class == id) demand.vehicle_class.reset();
    if (odds_of(random, 2))
      demand = {demand.id, demand.release, tour.stops[random.below(tour.stops.size())],
                tour.stops.front()};
  }
}

void add_random_machines(Scenario& scenario, const std::vector<NodeId>& stations, Random& random) {
  Plant& plant = scenario.plant;
  const auto any_station = [&] { return stations[random.below(stations.size())]; };
  for (std::size_t i = 1 + random.below(3); i > 0; --i) {
    Machine machine{"M" + std::to_string(i), any_station(), any_station(), up_to(random, 30)};
    machine.keeps_vehicle = i == 2 && odds_of(random, 2);
    if (machine.keeps_vehicle) {
      machine.out = machine.in;
      scenario.site.layout.nodes[index_of(machine.in)].call_time = machine.time;
    } else {
      machine.spread = odds_of(random, 3) ? 0.5 : 0;
      machine.buffer_in = 1 + random.below(2) * random.below(2);
      machine.buffer_out = 1 + random.below(2) * random.below(2);
    }
    plant.machines.push_back(machine);
  }
  Time release;
  for (std::size_t i = 2 + random.below(6); i > 0; --i) {
    Route& route = plant.routes.emplace_back(Route{{{.stations = {any_station()}}}});
    for (std::size_t steps = 1 + random.below(3); steps > 0; --steps) {
      std::set<MachineId> like{id_at<MachineId>(random.below(plant.machines.size()))};
      const auto other = id_at<MachineId>(random.below(plant.machines.size()));
      if (odds_of(random, 4) && !plant.machines[index_of(other)].keeps_vehicle &&
          !plant.machines[index_of(*like.begin())].keeps_vehicle)
        like.insert(other);
      route.steps.push_back(odds_of(random, 8) ? RouteStep{.stations = {any_station()}}
                                               : RouteStep{{like.begin(), like.end()}});
    }
    route.steps.push_back(odds_of(random, 3) ? RouteStep()
                                             : RouteStep{.stations = {any_station()}});
    release += up_to(random, 10);
    plant.jobs.push_back({"j" + std::to_string(i), release, plant.routes.size() - 1,
                          odds_of(random, 5) ? 1.0 : 0.0});
  }
}

}  // namespace

void add_random_plant(Scenario& scenario, Random& random) {
  const Areas areas(scenario.site, scenario.fleet);
  for (Fleet& each : classes_of(scenario.fleet))
    each.capacity = odds_of(random, 3) ? 1 : 2 + random.below(3);
  scenario.fleet.capacity = classes_of(scenario.fleet).front().capacity;
  for (const NodeId station : scenario.site.stations) {
    Node& node = scenario.site.layout.nodes[index_of(station)];
    if (odds_of(random, 6)) node.load_time = up_to(random, 8);
    if (odds_of(random, 6)) node.unload_time = up_to(random, 8);
  }
  if (areas.all().size() == 1 && !areas.classes_differ() && odds_of(random, 2))
    add_random_tour(scenario, random);
  for (std::size_t i = 1; i < scenario.demands.size(); ++i) {
    if (odds_of(random, 6))
      scenario.demands[i].ties =
          std::make_shared<Ties>(Ties{scenario.demands[random.below(i)].id, up_to(random, 10)});
  }
  const auto last = id_at<VehicleId>(scenario.fleet.count - 1);
  for (const VehicleGroup& group : areas.all()[areas.of(last)].groups) {
    if (group.id == scenario.fleet.class_of(last) && !group.stations.empty() && odds_of(random, 2))
      add_random_machines(scenario, group.stations, random);
  }
}

void require_finished_jobs(const Scenario& given, const Scenario& as_run) {
  std::set<std::string> moves;
  for (const Demand& demand : as_run.demands) moves.insert(demand.id);
  for (const Job& job : given.plant.jobs) {
    if (!moves.contains(job.id + "." +
                        std::to_string(given.plant.routes[job.route].steps.size() - 1)))
      throw std::runtime_error("job " + job.id + " is left over");
  }
}

}  // namespace anchorsim::bench
