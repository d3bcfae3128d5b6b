#include "anchorsim/framework/store/run_schema.hpp"

#include <fmt/format.h>

#include <set>
#include <vector>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/store/run_views.hpp"
#include "anchorsim/models/time.hpp"

namespace anchorsim {
namespace {

static_assert(Time::ticks_per_second == 1000, "the format counts time in milliseconds");

static_assert(index_of(Doing::held) == 1 && index_of(Doing::turning) == 2 &&
                  index_of(Doing::making_way) == 3 && index_of(Doing::stopped) == 4 &&
                  index_of(Doing::charging) == 5 && index_of(last_stored_doing) == 6,
              "the format stores these numbers");

/// The tables that a file of this format has, but for its seal.
std::vector<std::string_view> run_tables(int version) {
  std::vector<std::string_view> tables{
      "log_run",    "log_warning",  "log_level", "log_node", "log_arc",
      "log_anchor", "log_station",  "log_alias", "log_zone", "log_zone_member",
      "log_demand", "log_waypoint", "log_detail"};
  if (version >= 2) {
    tables.insert(tables.end(), {"log_via", "log_slot", "log_vehicle", "log_event", "log_cancelled",
                                 "log_only", "log_group", "log_group_member", "log_wall",
                                 "log_wall_point", "log_floor_plan", "log_charge"});
  }
  if (version >= 3)
    tables.insert(tables.end(), {"log_node_rule", "log_arc_rule", "log_group_end", "log_assigned",
                                 "log_hold", "log_delay", "log_station_use", "log_job", "log_tie",
                                 "log_call", "log_operation", "log_round", "log_machine_use"});
  return tables;
}

std::vector<std::string_view> run_view_names(int version) {
  std::vector<std::string_view> views{"nodes", "waypoints", "demands"};
  if (version >= 2) views.insert(views.end(), {"stands", "headings", "vehicles", "charges"});
  if (version >= 3)
    views.insert(views.end(), {"holds", "delays", "stations", "machines", "jobs", "rounds"});
  return views;
}

/// The tables that format 1 lacks. The braces take TEMP, or nothing.
constexpr std::string_view run_tables_2_sql = R"(
CREATE {0} TABLE log_via(id INTEGER PRIMARY KEY, arc INTEGER, x REAL, y REAL);
CREATE {0} TABLE log_slot(id INTEGER PRIMARY KEY, node INTEGER);
CREATE {0} TABLE log_vehicle(id INTEGER PRIMARY KEY, class TEXT, buffer REAL, reversing_angle REAL);
CREATE {0} TABLE log_event(
  id INTEGER PRIMARY KEY, tick INTEGER, duration_ticks INTEGER,
  vehicle INTEGER,                -- of a stop
  source INTEGER, target INTEGER, -- of a closure
  demand INTEGER                  -- of a cancellation
);
CREATE {0} TABLE log_cancelled(demand INTEGER PRIMARY KEY); -- those that it was in time for
CREATE {0} TABLE log_only(id INTEGER PRIMARY KEY, arc INTEGER, class TEXT);
CREATE {0} TABLE log_group(id INTEGER PRIMARY KEY, name TEXT);
CREATE {0} TABLE log_group_member(id INTEGER PRIMARY KEY, node_group INTEGER, node INTEGER);
CREATE {0} TABLE log_wall(id INTEGER PRIMARY KEY, level INTEGER, solid INTEGER);
CREATE {0} TABLE log_wall_point(id INTEGER PRIMARY KEY, wall INTEGER, x REAL, y REAL);
CREATE {0} TABLE log_floor_plan(id INTEGER PRIMARY KEY, level INTEGER, x REAL, y REAL, width REAL,
  height REAL, media_type TEXT, picture BLOB);
CREATE {0} TABLE log_charge(
  id INTEGER PRIMARY KEY, -- (vehicle from 0) << 32, plus the position in its curve
  seconds REAL, share REAL
);
)";

/// Those that format 2 lacks as well. The last four hold the run's explanation.
constexpr std::string_view run_tables_3_sql = R"(
CREATE {0} TABLE log_node_rule( -- most nodes have no row here
  id INTEGER PRIMARY KEY, node INTEGER,
  handles INTEGER, -- 1 pickups only, 2 drop-offs only
  no_turn INTEGER, no_through INTEGER, heading REAL, load_ticks INTEGER, unload_ticks INTEGER
);
CREATE {0} TABLE log_arc_rule( -- likewise
  id INTEGER PRIMARY KEY, arc INTEGER,
  facing INTEGER -- 1 forward, 2 backward
);
CREATE {0} TABLE log_group_end(id INTEGER PRIMARY KEY, handles INTEGER);
CREATE {0} TABLE log_assigned(demand INTEGER PRIMARY KEY, tick INTEGER);
CREATE {0} TABLE log_job(id INTEGER PRIMARY KEY, name TEXT, release_tick INTEGER);
CREATE {0} TABLE log_tie(id INTEGER PRIMARY KEY, demand INTEGER UNIQUE, job INTEGER, leader TEXT,
  delay_ticks INTEGER);
CREATE {0} TABLE log_call(id INTEGER PRIMARY KEY, demand INTEGER, node INTEGER);
CREATE {0} TABLE log_operation(id INTEGER PRIMARY KEY, machine INTEGER, brought_by INTEGER,
  taken_by INTEGER, start_tick INTEGER, done_tick INTEGER, cleared_tick INTEGER);
CREATE {0} TABLE log_round(id INTEGER PRIMARY KEY, vehicle INTEGER, due_tick INTEGER,
  left_tick INTEGER, loads INTEGER, most_on_board INTEGER, left_behind INTEGER);
CREATE {0} TABLE log_machine_use(id INTEGER PRIMARY KEY, name TEXT, parts INTEGER, working REAL,
  starved REAL, blocked REAL);
CREATE {0} TABLE log_hold(id INTEGER PRIMARY KEY, vehicle INTEGER, start_tick INTEGER,
  end_tick INTEGER, cause TEXT, blocker INTEGER);
CREATE {0} TABLE log_delay(id INTEGER PRIMARY KEY, demand INTEGER, cause TEXT, ticks INTEGER);
CREATE {0} TABLE log_station_use(node INTEGER PRIMARY KEY, visits INTEGER, utilisation REAL,
  queue_mean REAL, queue_max INTEGER);
)";

/// The columns that format 1 lacks. A temporary view hides the table of the same name.
constexpr const char* run_columns_2_sql = R"(
CREATE TEMP VIEW log_node AS SELECT *, 0 AS no_wait, 0 AS charger FROM main.log_node;
CREATE TEMP VIEW log_demand AS
  SELECT *, NULL AS class, NULL AS pickup_group, NULL AS dropoff_group FROM main.log_demand;
CREATE TEMP VIEW log_detail AS SELECT *, NULL AS doing, NULL AS heading, NULL AS calls
  FROM main.log_detail;
)";

// The views are a promise to users; the tables are not. Each fact is stored once, so the views
// cannot show anything but what the verifier reads, and the explanation that is made from it.
constexpr const char* run_schema_sql = R"(
CREATE TABLE log_seal(digest INTEGER);
CREATE TABLE log_run(id INTEGER PRIMARY KEY, name TEXT, origin TEXT, settings TEXT);
CREATE TABLE log_warning(id INTEGER PRIMARY KEY, message TEXT);
CREATE TABLE log_level(id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE log_node(id INTEGER PRIMARY KEY, name TEXT, x REAL, y REAL, level INTEGER,
  marked_anchor INTEGER, marked_station INTEGER, no_wait INTEGER, charger INTEGER);
CREATE TABLE log_arc(id INTEGER PRIMARY KEY, source INTEGER, target INTEGER, length REAL,
  max_speed REAL, min_ticks INTEGER);
CREATE TABLE log_anchor(id INTEGER PRIMARY KEY, node INTEGER);
CREATE TABLE log_station(id INTEGER PRIMARY KEY, node INTEGER);
CREATE TABLE log_alias(id INTEGER PRIMARY KEY, name TEXT, node INTEGER);
CREATE TABLE log_zone(id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE log_zone_member(id INTEGER PRIMARY KEY, zone INTEGER, node INTEGER, arc INTEGER);
CREATE TABLE log_demand(id INTEGER PRIMARY KEY, name TEXT, release_tick INTEGER, pickup INTEGER,
  dropoff INTEGER, priority REAL, deadline_tick INTEGER, pinned_vehicle INTEGER, rejected TEXT,
  class INTEGER, pickup_group INTEGER, dropoff_group INTEGER);
CREATE TABLE log_waypoint(
  id INTEGER PRIMARY KEY, -- (vehicle from 0) << 32, plus the position in its path
  tick INTEGER,           -- milliseconds
  node INTEGER
);
CREATE TABLE log_detail(
  id INTEGER PRIMARY KEY, -- a waypoint; most have nothing to add, and no row here
  repeats INTEGER,        -- 1 if the time and place are those of the waypoint before
  picks_up INTEGER,       -- a demand
  delivers INTEGER,
  x REAL, y REAL, level INTEGER, -- NULL where they are the node's
  doing INTEGER,          -- since the waypoint before: 1 held, 2 turning, 3 making way, 4 stopped,
                          -- 5 charging, 6 topping up
  heading REAL,           -- at every waypoint of a run in which it matters, and else at none
  calls INTEGER           -- a demand whose load a machine has worked on
);
CREATE INDEX log_pickup ON log_detail(picks_up) WHERE picks_up IS NOT NULL;
CREATE INDEX log_delivery ON log_detail(delivers) WHERE delivers IS NOT NULL;

CREATE VIEW nodes AS
  SELECT n.name AS id, n.x AS x, n.y AS y, l.name AS level,
         n.id IN (SELECT node FROM log_anchor) AS anchor,
         n.id IN (SELECT node FROM log_station) AS station
  FROM log_node n LEFT JOIN log_level l ON l.id = n.level
  ORDER BY n.id;

CREATE VIEW waypoints AS
  SELECT 'v' || ((w.id >> 32) + 1) AS vehicle, w.tick / 1000.0 AS time,
         coalesce(e.x, n.x) AS x, coalesce(e.y, n.y) AS y, l.name AS level, n.name AS node,
         e.heading AS heading
  FROM log_waypoint w
  LEFT JOIN log_detail e ON e.id = w.id
  LEFT JOIN log_node n ON n.id = w.node
  LEFT JOIN log_level l ON l.id = coalesce(e.level, n.level)
  WHERE e.repeats IS NULL
  ORDER BY w.id;
)";

/// Tables, views and indexes that a user has added are left out.
void digest_definitions(Database& database, int version, Digest& digest) {
  digest.add_rows(database.prepare(fmt::format(
      "SELECT sql FROM sqlite_master WHERE type IN ('table', 'view') AND name IN "
      "('{}', '{}')",
      fmt::join(run_view_names(version), "', '"), fmt::join(run_tables(version), "', '"))));
}

}  // namespace

void create_run_schema(Database& database) {
  Transaction transaction(database);
  database.stamp(run_format);
  database.execute(run_schema_sql);
  database.execute(fmt::format(run_tables_2_sql, "") + fmt::format(run_tables_3_sql, ""));
  for (const RunView& view : derived_run_views()) {
    database.execute(fmt::format(R"(CREATE VIEW {}("{}") AS{})", view.name,
                                 fmt::join(view.columns, R"(", ")"), view.query));
  }
  transaction.commit();
}

int require_run_schema(Database& database) {
  const int version = database.require(run_format);
  // A view in the place of a table might never end.
  std::set<std::string, std::less<>> tables;
  Statement query = database.prepare("SELECT name FROM sqlite_master WHERE type = 'table'");
  while (query.next()) tables.insert(query.text(0));
  const auto require = [&](std::string_view table) {
    if (!tables.contains(table)) database.damaged(fmt::format("its table {} is missing", table));
  };
  require("log_seal");
  if (!database.prepare("SELECT 1 FROM log_seal").next()) {
    fail_at(database.name(), 0, "is the log of a run that did not finish; run the scenario again");
  }
  for (const std::string_view table : run_tables(version)) require(table);
  if (version < 2) database.execute(fmt::format(run_tables_2_sql, "TEMP") + run_columns_2_sql);
  if (version == 2)
    database.execute(
        "CREATE TEMP VIEW log_detail AS SELECT *, NULL AS heading, NULL AS calls FROM "
        "main.log_detail");
  if (version < 3) database.execute(fmt::format(run_tables_3_sql, "TEMP"));
  return version;
}

void seal_run(Database& database, Digest digest) {
  digest_definitions(database, run_format.version, digest);
  database.prepare("INSERT INTO log_seal VALUES (?)").run(digest.value());
}

bool run_seal_holds(Database& database) {
  const int version = database.require(run_format);
  Digest digest;
  digest_definitions(database, version, digest);
  for (const std::string_view table : run_tables(version)) {
    digest.add_rows(database.prepare(fmt::format("SELECT * FROM main.{}", table)));
  }
  return database.prepare("SELECT 1 FROM log_seal WHERE digest = ?").with(digest.value()).next();
}

void size_run_cache(Database& database, std::size_t vehicles) {
  database.execute(fmt::format("PRAGMA cache_size = {}", 500 + 4 * vehicles));
}

}  // namespace anchorsim
