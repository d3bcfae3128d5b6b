#include "anchorsim/framework/report/plant_data.hpp"

#include <algorithm>
#include <array>

namespace anchorsim::report {
namespace {

/// When parts arrive, are started, are done, are put out and are picked up.
using Moments = std::array<std::vector<Time>, 5>;

Json moments_data(std::vector<Time> times) {
  std::ranges::sort(times);
  Differences ticks;
  for (const Time time : times) ticks.add(time.ticks());
  return ticks.take();
}

Json room_data(std::size_t parts) { return parts == Machine::max_buffer ? Json() : Json(parts); }

}  // namespace

Json plant_data(const Scenario& scenario, const Metrics& metrics) {
  const Plant& plant = scenario.plant;
  std::vector<Moments> moments(plant.machines.size());
  for (const Operation& each : plant.operations) {
    const std::array times{
        metrics.demands[index_of(each.brought_by)].delivered.value_or(each.start), each.start,
        each.done, each.cleared,
        metrics.demands[index_of(each.taken_by)].picked_up.value_or(each.cleared)};
    for (std::size_t i = 0; i < times.size(); ++i)
      moments[index_of(each.machine)].at(i).push_back(times.at(i));
  }
  Json machines = Json::array();
  for (std::size_t i = 0; i < metrics.machines.size(); ++i) {
    const Machine& machine = plant.machines[i];
    const MachineUse& use = metrics.machines[i];
    machines.push_back({{"name", machine.name},
                        {"input", machine.in},
                        {"output", machine.out},
                        {"keepsVehicle", machine.keeps_vehicle},
                        {"roomIn", room_data(machine.buffer_in)},
                        {"roomOut", room_data(machine.buffer_out)},
                        {"parts", use.parts},
                        {"working", use.working},
                        {"starved", use.starved},
                        {"blocked", use.blocked},
                        {"moments", column(moments[i], moments_data)}});
  }
  const auto round_data = [&](const Round& round) {
    return Json{{"vehicle", round.vehicle},
                {"due", round.due.seconds()},
                {"left", round.left.seconds()},
                {"loads", round.loads},
                {"fullness", static_cast<double>(round.most_on_board) /
                                 static_cast<double>(scenario.fleet.of(round.vehicle).capacity)},
                {"leftBehind", round.left_behind}};
  };
  return {{"machines", std::move(machines)}, {"rounds", column(plant.rounds, round_data)}};
}

}  // namespace anchorsim::report
