#include "anchorsim/framework/store/stored_scenario.hpp"

#include "anchorsim/framework/scenario/settings.hpp"
#include "anchorsim/framework/store/run_views.hpp"
#include "anchorsim/framework/store/stored_list.hpp"
#include "anchorsim/framework/store/stored_plant.hpp"
#include "anchorsim/framework/store/stored_site.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

void store_events(const Disturbances& disturbances, ListWriter& out) {
  out.table("log_event", [&](const auto& add) {
    const std::monostate none;
    for (const Disturbances::Stop& stop : disturbances.stops) {
      add(stop.at, stop.duration, stop.vehicle, none, none, none);
    }
    for (const Disturbances::Closure& closure : disturbances.closures) {
      add(closure.at, closure.duration, none, closure.from, closure.to, none);
    }
    for (const Disturbances::Cancellation& cancellation : disturbances.cancellations) {
      add(cancellation.at, none, none, none, none, cancellation.demand);
    }
  });
}

void restore_demands(Database& database, Scenario& scenario) {
  const std::size_t nodes = scenario.site.layout.nodes.size();
  const std::size_t groups = scenario.site.layout.groups.size();
  read_list(database, "log_demand", [&](StoredRow row) {
    Demand demand{row.query.text(1), row.time(2), row.id<NodeId>(3, nodes),
                  row.id<NodeId>(4, nodes), row.query.real(5)};
    if (!row.query.is_null(6)) demand.deadline = row.time(6);
    demand.vehicle = row.optional_id<VehicleId>(7, Fleet::max_count);
    demand.vehicle_class = row.optional_id<ClassId>(9, scenario.fleet.all_classes().size());
    demand.pickup_group = row.optional_id<GroupId>(10, groups);
    demand.dropoff_group = row.optional_id<GroupId>(11, groups);
    if (!row.query.is_null(8)) {
      scenario.rejected.push_back({std::move(demand), row.query.text(8)});
    } else if (scenario.rejected.empty()) {
      scenario.demands.push_back(std::move(demand));
    } else {
      database.damaged("its demands are out of order");
    }
  });
}

void restore_events(Database& database, Scenario& scenario) {
  const std::size_t nodes = scenario.site.layout.nodes.size();
  Disturbances& disturbances = scenario.disturbances;
  read_list(database, "log_event", [&](StoredRow row) {
    if (const auto vehicle = row.optional_id<VehicleId>(3, scenario.fleet.count)) {
      disturbances.stops.push_back({row.time(1), *vehicle, row.time(2)});
    } else if (const auto from = row.optional_id<NodeId>(4, nodes)) {
      disturbances.closures.push_back({row.time(1), *from, row.id<NodeId>(5, nodes), row.time(2)});
    } else {
      disturbances.cancellations.push_back(
          {row.time(1), row.id<DemandId>(6, scenario.demands.size())});
    }
  });
}

}  // namespace

void store_vehicles(const Fleet& fleet, Database& database, Digest& digest) {
  ListWriter(database, digest).table("log_vehicle", [&](const auto& add) {
    for (std::size_t i = 0; i < fleet.count; ++i) {
      const Fleet& own = fleet.of(id_at<VehicleId>(i));
      add(own.name.empty() ? std::string("default") : own.name, own.buffer, reversing_angle(own));
    }
  });
}

void store_scenario(const Scenario& scenario, Database& database, Digest& digest) {
  ListWriter out(database, digest);
  out.table("log_run",
            [&](const auto& add) { add(scenario.name, scenario.origin, settings_text(scenario)); });
  std::vector<std::string> warnings = scenario.warnings;
  for (std::string& warning : warnings) warning = Message(warning).spelled();
  out.list("log_warning", warnings);
  store_site(scenario.site, out);
  store_vehicles(scenario.fleet, database, digest);
  store_events(scenario.disturbances, out);
  store_plant(scenario, out);
  out.table("log_demand", [&](const auto& add) {
    const auto add_demand = [&](const Demand& demand, const std::optional<std::string>& reason) {
      add(demand.id, demand.release, demand.pickup, demand.dropoff, demand.priority,
          demand.deadline, demand.vehicle, reason, demand.vehicle_class, demand.pickup_group,
          demand.dropoff_group);
    };
    // The rejected come last, so that a row's id is its DemandId.
    for (const Demand& demand : scenario.demands) add_demand(demand, std::nullopt);
    for (const Rejection& rejection : scenario.rejected) {
      add_demand(rejection.demand, rejection.reason);
    }
  });
}

Scenario restore_scenario(Database& database) {
  Scenario scenario;
  restore_site(database, scenario.site);
  read_list(database, "log_warning",
            [&](StoredRow row) { scenario.warnings.push_back(row.query.text(1)); });

  Statement run = database.prepare("SELECT name, origin, settings FROM log_run");
  if (!run.next()) database.damaged("its settings are missing");
  scenario.name = database.name() + ", in its settings";  // For the errors of read_settings.
  read_settings(run.text(2), scenario);
  restore_demands(database, scenario);
  restore_events(database, scenario);
  restore_plant(database, scenario);
  scenario.name = run.text(0);
  scenario.origin = run.text(1);
  return scenario;
}

}  // namespace anchorsim
