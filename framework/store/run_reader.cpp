#include "anchorsim/framework/store/run_reader.hpp"

#include "anchorsim/framework/store/run_schema.hpp"
#include "anchorsim/framework/store/stored_explanation.hpp"
#include "anchorsim/framework/store/stored_row.hpp"
#include "anchorsim/framework/store/stored_scenario.hpp"

namespace anchorsim {
namespace {

Scenario open_run(Database& database) {
  // One lock for as long as the file is open, and not one for each of many small queries.
  database.execute("BEGIN");
  const int version = require_run_schema(database);
  Scenario scenario = restore_scenario(database);
  if (Digest unused; version < 2) store_vehicles(scenario.fleet, database, unused);
  return scenario;
}

}  // namespace

class RunReader::Log {
 public:
  Log(Database database, bool just_written)
      : database_(std::move(database)),
        just_written_(just_written),
        scenario_(just_written ? restore_scenario(database_) : open_run(database_)),
        waypoints_(database_.prepare(
            "SELECT id, tick, node FROM log_waypoint WHERE id >= ? AND id < ? ORDER BY id")),
        details_(database_.prepare(
            "SELECT id, picks_up, delivers, x, y, level, doing, heading, calls FROM log_detail "
            "WHERE id >= ? AND id < ? ORDER BY id")) {
    size_run_cache(database_, scenario_.fleet.count);
    rewind();
  }

  const Scenario& scenario() const { return scenario_; }
  bool intact() { return just_written_ || run_seal_holds(database_); }

  std::vector<DemandId> cancelled() {
    std::vector<DemandId> demands;
    Statement query = database_.prepare("SELECT demand FROM log_cancelled ORDER BY demand");
    while (query.next()) {
      const auto demand = StoredRow{database_, query}.id<DemandId>(0, scenario_.demands.size());
      if (!demands.empty() && demand <= demands.back()) {
        database_.damaged("its cancelled demands are out of order");
      }
      demands.push_back(demand);
    }
    return demands;
  }

  std::vector<ChargeCurve> charges() {
    if (!scenario_.fleet.has_batteries()) return {};
    std::vector<ChargeCurve> curves(scenario_.fleet.count);
    Statement query =
        database_.prepare("SELECT id >> 32, seconds, share, id FROM log_charge ORDER BY id");
    for (std::int64_t key = -1; query.next(); key = query.integer(3)) {
      if (query.integer(3) <= key) database_.damaged("its charges are out of order");
      const StoredRow row{database_, query};
      curves[index_of(row.id<VehicleId>(0, curves.size()))].push_back(
          {row.number(1), row.number(2)});
    }
    return curves;
  }

  std::vector<std::optional<Time>> assigned() {
    std::vector<std::optional<Time>> times(format() < 3 ? 0 : scenario_.demands.size());
    for (Statement query = database_.prepare("SELECT demand, tick FROM log_assigned");
         query.next();) {
      const StoredRow row{database_, query};
      times[index_of(row.id<DemandId>(0, times.size()))] = row.time(1);
    }
    return times;
  }

  bool has_explanation() { return explained_ || format() >= 3; }
  void keep(const Explanation& explanation) {
    Digest unused;
    store_explanation({.explanation = explanation}, database_, unused);
    explained_ = true;
  }

  int format() { return just_written_ ? run_format.version : database_.require(run_format); }

  Statement rows(const RunView& view) { return database_.prepare(view.query); }

  void rewind() {
    next_keys_.resize(scenario_.fleet.count);
    for (std::size_t i = 0; i < next_keys_.size(); ++i) {
      next_keys_[i] = first_waypoint_key(id_at<VehicleId>(i));
    }
  }

  void read(VehicleId vehicle, TimePath& batch, std::size_t most) {
    std::int64_t& key = next_keys_.at(index_of(vehicle));
    key = fetch(vehicle, key, most, batch);
  }

  /// Gives up to `most` waypoints from `key` on, and returns the key at which to go on.
  std::int64_t fetch(VehicleId vehicle, std::int64_t key, std::size_t most, TimePath& path) {
    const std::int64_t end = first_waypoint_key(id_at<VehicleId>(index_of(vehicle) + 1));
    path.clear();
    waypoints_.with(key, end);
    std::int64_t detail = next_key(details_.with(key, end), key, end);
    while (path.size() < most) {
      key = next_key(waypoints_, key, end);
      if (key == end) break;
      while (detail < key) detail = next_key(details_, detail + 1, end);
      path.push_back(waypoint(detail == key));
      ++key;
    }
    return key;
  }

 private:
  /// Moves the query on, and gives its row's key, or `end` if it has no more.
  std::int64_t next_key(Statement& query, std::int64_t least, std::int64_t end) const {
    if (!query.next()) return end;
    const std::int64_t key = query.integer(0);
    // Keys out of order, as a damaged page may have, could lead round in a circle.
    if (key < least || key >= end) database_.damaged("its waypoints are out of order");
    return key;
  }

  Waypoint waypoint(bool detailed) const {
    const Layout& layout = scenario_.site.layout;
    const StoredRow row{database_, waypoints_};
    Waypoint point{.time = row.time(1), .node = row.optional_id<NodeId>(2, layout.nodes.size())};
    if (point.node) {
      const Node& node = layout[*point.node];
      point = {point.time, node.x, node.y, node.level, point.node};
    } else if (!detailed) {
      database_.damaged("a waypoint has no place");
    }
    if (!detailed) return point;

    const StoredRow detail{database_, details_};
    for (const auto& [column, event] :
         {std::pair(1, Event::picked_up), {2, Event::delivered}, {8, Event::called}}) {
      if (details_.is_null(column)) continue;
      point.event = event;
      point.demand = detail.id<DemandId>(column, scenario_.demands.size());
    }
    const auto given = [&](int column) { return !point.node || !details_.is_null(column); };
    if (given(3)) point.x = detail.number(3);
    if (given(4)) point.y = detail.number(4);
    if (given(5)) point.level = detail.id<LevelId>(5, layout.levels.size());
    point.doing =
        detail.optional_id<Doing>(6, index_of(last_stored_doing) + 1).value_or(Doing::unsaid);
    if (!details_.is_null(7)) point.heading = detail.number(7);
    return point;
  }

  Database database_;
  bool just_written_;
  bool explained_ = false;
  Scenario scenario_;
  Statement waypoints_;
  Statement details_;
  std::vector<std::int64_t> next_keys_;  ///< By vehicle.
};

RunReader::RunReader(const std::filesystem::path& file)
    : log_(std::make_unique<Log>(Database(file, Database::Access::read), false)) {}

RunReader::RunReader(Database just_written)
    : log_(std::make_unique<Log>(std::move(just_written), true)) {}

RunReader::RunReader(RunReader&&) noexcept = default;
RunReader::~RunReader() = default;

const Scenario& RunReader::scenario() const { return log_->scenario(); }
std::vector<DemandId> RunReader::cancelled() { return log_->cancelled(); }
std::vector<ChargeCurve> RunReader::charges() { return log_->charges(); }
std::vector<std::optional<Time>> RunReader::assigned() { return log_->assigned(); }
bool RunReader::has_explanation() const { return log_->has_explanation(); }
void RunReader::keep(const Explanation& explanation) { log_->keep(explanation); }
bool RunReader::cabins_travel() const { return log_->format() >= 2; }
void RunReader::read(VehicleId vehicle, TimePath& batch, std::size_t most) {
  log_->read(vehicle, batch, most);
}
void RunReader::rewind() { log_->rewind(); }
bool RunReader::intact() { return log_->intact(); }
Statement RunReader::rows(const RunView& view) { return log_->rows(view); }

TimePath RunReader::path(VehicleId vehicle) {
  TimePath whole;
  log_->fetch(vehicle, first_waypoint_key(vehicle), whole.max_size(), whole);
  return whole;
}

}  // namespace anchorsim
