#include "anchorsim/framework/store/stored_plant.hpp"

#include <map>

namespace anchorsim {

void store_plant(const Scenario& scenario, ListWriter& out) {
  const Plant& plant = scenario.plant;
  const std::vector<Demand>& demands = scenario.demands;
  out.table("log_job", [&](const auto& add) {
    for (const Job& job : plant.jobs) add(job.id, job.release);
  });
  out.table("log_tie", [&](const auto& add) {
    for (std::size_t i = 0; i < demands.size(); ++i) {
      if (const Ties* ties = demands[i].ties.get()) add(i, ties->job, ties->after, ties->delay);
    }
  });
  out.table("log_call", [&](const auto& add) {
    for (std::size_t i = 0; i < demands.size(); ++i) {
      for (const NodeId call : demands[i].calls()) add(i, call);
    }
  });
  out.table("log_operation", [&](const auto& add) {
    for (const Operation& each : plant.operations)
      add(each.machine, each.brought_by, each.taken_by, each.start, each.done, each.cleared);
  });
  out.table("log_round", [&](const auto& add) {
    for (const Round& round : plant.rounds)
      add(round.vehicle, round.due, round.left, round.loads, round.most_on_board,
          round.left_behind);
  });
}

void restore_plant(Database& database, Scenario& scenario) {
  Plant& plant = scenario.plant;
  const std::size_t demands = scenario.demands.size();
  read_list(database, "log_job", [&](StoredRow row) {
    plant.jobs.push_back({row.query.text(1), row.time(2)});
  });
  std::map<DemandId, Ties> ties;
  read_list(database, "log_tie", [&](StoredRow row) {
    ties[row.id<DemandId>(1, demands)] = {row.query.text(3), row.time(4),
                                          row.optional_id<JobId>(2, plant.jobs.size())};
  });
  read_list(database, "log_call", [&](StoredRow row) {
    ties[row.id<DemandId>(1, demands)].calls.push_back(
        row.id<NodeId>(2, scenario.site.layout.nodes.size()));
  });
  for (auto& [demand, own] : ties)
    scenario.demands[index_of(demand)].ties = std::make_shared<Ties>(std::move(own));
  read_list(database, "log_operation", [&](StoredRow row) {
    plant.operations.push_back({row.id<MachineId>(1, plant.machines.size()),
                                row.id<DemandId>(2, demands), row.id<DemandId>(3, demands),
                                row.time(4), row.time(5), row.time(6)});
  });
  read_list(database, "log_round", [&](StoredRow row) {
    const auto count = [&](int column) { return index_of(row.id<DemandId>(column, demands + 1)); };
    plant.rounds.push_back({row.id<VehicleId>(1, scenario.fleet.count), row.time(2), row.time(3),
                            count(4), count(5), count(6)});
  });
}

}  // namespace anchorsim
