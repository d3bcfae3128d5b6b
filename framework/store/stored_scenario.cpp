#include "anchorsim/framework/store/stored_scenario.hpp"

#include <fmt/core.h>

#include <limits>

#include "anchorsim/framework/scenario/settings.hpp"
#include "anchorsim/framework/store/row_writer.hpp"
#include "anchorsim/framework/store/run_views.hpp"
#include "anchorsim/framework/store/stored_row.hpp"

namespace anchorsim {
namespace {

/// Writes tables whose first column counts the rows from 0.
class ListWriter {
 public:
  ListWriter(Database& database, Digest& digest) : database_(database), digest_(digest) {}

  /// `fill` is given a function that takes the other columns of one row.
  template <class Fill>
  void table(const char* name, const Fill& fill) {
    RowWriter writer(database_, name, digest_);
    std::size_t id = 0;
    fill([&](const auto&... values) { writer.add(id++, values...); });
    writer.flush();
  }

  template <class Item>
  void list(const char* name, const std::vector<Item>& items) {
    table(name, [&](const auto& add) {
      for (const Item& item : items) add(item);
    });
  }

 private:
  Database& database_;
  Digest& digest_;
};

void store_layout(const Layout& layout, ListWriter& out) {
  out.list("log_level", layout.levels);
  out.table("log_node", [&](const auto& add) {
    for (const Node& node : layout.nodes) {
      add(node.id, node.x, node.y, node.level, node.anchor, node.station, node.no_wait);
    }
  });
  out.table("log_arc", [&](const auto& add) {
    for (const Arc& arc : layout.arcs) {
      add(arc.from, arc.to, arc.length, arc.max_speed, arc.min_time);
    }
  });
  out.table("log_via", [&](const auto& add) {
    for (std::size_t arc = 0; arc < layout.arcs.size(); ++arc) {
      for (const Arc::Point point : layout.arcs[arc].via) add(arc, point.x, point.y);
    }
  });
  out.table("log_alias", [&](const auto& add) {
    for (const Alias& alias : layout.aliases) add(alias.name, alias.node);
  });
  out.table("log_zone", [&](const auto& add) {
    for (const Zone& zone : layout.zones) add(zone.name);
  });
  out.table("log_zone_member", [&](const auto& add) {
    for (std::size_t zone = 0; zone < layout.zones.size(); ++zone) {
      for (const NodeId node : layout.zones[zone].nodes) add(zone, node, std::monostate());
      for (const ArcId arc : layout.zones[zone].arcs) add(zone, std::monostate(), arc);
    }
  });
}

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

/// Calls read(row) for each row of such a table. The count is column 0.
template <class Read>
void read_list(Database& database, std::string_view table, const Read& read) {
  Statement query = database.prepare(fmt::format("SELECT * FROM {} ORDER BY id", table));
  for (std::int64_t id = 0; query.next(); ++id) {
    if (query.integer(0) != id) database.damaged(fmt::format("a row of {} is missing", table));
    read(StoredRow{database, query});
  }
}

void restore_graph(Database& database, Layout& layout) {
  constexpr double finite = std::numeric_limits<double>::max();
  layout.levels.clear();
  read_list(database, "log_level",
            [&](StoredRow row) { layout.levels.push_back(row.query.text(1)); });
  read_list(database, "log_node", [&](StoredRow row) {
    layout.nodes.push_back({row.query.text(1), row.number(2), row.number(3),
                            row.id<LevelId>(4, layout.levels.size()), row.query.integer(5) != 0,
                            row.query.integer(6) != 0, row.query.integer(7) != 0});
  });
  const std::size_t nodes = layout.nodes.size();
  read_list(database, "log_arc", [&](StoredRow row) {
    const Arc arc{row.id<NodeId>(1, nodes), row.id<NodeId>(2, nodes), row.number(3, finite),
                  row.query.optional_real(4), row.time(5)};
    if (arc.max_speed.value_or(1) <= 0) database.damaged("a speed limit is not above 0");
    layout.arcs.push_back(arc);
  });
  read_list(database, "log_via", [&](StoredRow row) {
    Arc& arc = layout.arcs[index_of(row.id<ArcId>(1, layout.arcs.size()))];
    arc.via.push_back({row.number(2), row.number(3)});
  });
}

void restore_site(Database& database, Site& site) {
  enum class ZoneId : std::uint32_t {};
  Layout& layout = site.layout;
  restore_graph(database, layout);
  const std::size_t nodes = layout.nodes.size();
  read_list(database, "log_alias", [&](StoredRow row) {
    layout.aliases.push_back({row.query.text(1), row.id<NodeId>(2, nodes)});
  });
  read_list(database, "log_zone",
            [&](StoredRow row) { layout.zones.push_back({row.query.text(1)}); });
  read_list(database, "log_zone_member", [&](StoredRow row) {
    Zone& zone = layout.zones[index_of(row.id<ZoneId>(1, layout.zones.size()))];
    if (const auto node = row.optional_id<NodeId>(2, nodes)) zone.nodes.push_back(*node);
    if (const auto arc = row.optional_id<ArcId>(3, layout.arcs.size())) zone.arcs.push_back(*arc);
  });
  read_list(database, "log_anchor",
            [&](StoredRow row) { site.anchors.push_back(row.id<NodeId>(1, nodes)); });
  read_list(database, "log_station",
            [&](StoredRow row) { site.stations.push_back(row.id<NodeId>(1, nodes)); });
  read_list(database, "log_slot",
            [&](StoredRow row) { site.slots.push_back(row.id<NodeId>(1, nodes)); });
}

void restore_demands(Database& database, Scenario& scenario) {
  const std::size_t nodes = scenario.site.layout.nodes.size();
  read_list(database, "log_demand", [&](StoredRow row) {
    Demand demand{row.query.text(1), row.time(2), row.id<NodeId>(3, nodes),
                  row.id<NodeId>(4, nodes), row.query.real(5)};
    if (!row.query.is_null(6)) demand.deadline = row.time(6);
    demand.vehicle = row.optional_id<VehicleId>(7, Fleet::max_count);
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
      add(std::string("default"), fleet.buffer, reversing_angle(fleet));
    }
  });
}

void store_scenario(const Scenario& scenario, Database& database, Digest& digest) {
  ListWriter out(database, digest);
  out.table("log_run",
            [&](const auto& add) { add(scenario.name, scenario.origin, settings_text(scenario)); });
  out.list("log_warning", scenario.warnings);
  store_layout(scenario.site.layout, out);
  out.list("log_anchor", scenario.site.anchors);
  out.list("log_station", scenario.site.stations);
  out.list("log_slot", scenario.site.slots);
  store_vehicles(scenario.fleet, database, digest);
  store_events(scenario.disturbances, out);
  out.table("log_demand", [&](const auto& add) {
    const auto add_demand = [&](const Demand& demand, const std::optional<std::string>& reason) {
      add(demand.id, demand.release, demand.pickup, demand.dropoff, demand.priority,
          demand.deadline, demand.vehicle, reason);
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
  restore_demands(database, scenario);
  read_list(database, "log_warning",
            [&](StoredRow row) { scenario.warnings.push_back(row.query.text(1)); });

  Statement run = database.prepare("SELECT name, origin, settings FROM log_run");
  if (!run.next()) database.damaged("its settings are missing");
  scenario.name = database.name() + ", in its settings";  // For the errors of read_settings.
  read_settings(run.text(2), scenario);
  restore_events(database, scenario);
  scenario.name = run.text(0);
  scenario.origin = run.text(1);
  return scenario;
}

}  // namespace anchorsim
