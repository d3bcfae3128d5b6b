#include "anchorsim/framework/store/run_reader.hpp"

#include "anchorsim/framework/store/run_schema.hpp"
#include "anchorsim/framework/store/stored_row.hpp"
#include "anchorsim/framework/store/stored_scenario.hpp"

namespace anchorsim {
namespace {

Database open_run(const std::filesystem::path& file) {
  Database database(file, Database::Access::read);
  // One lock for as long as the file is open, and not one for each of many small queries.
  database.execute("BEGIN");
  require_run_schema(database);
  return database;
}

}  // namespace

class RunReader::Log {
 public:
  Log(Database database, bool just_written)
      : database_(std::move(database)),
        just_written_(just_written),
        scenario_(restore_scenario(database_)),
        query_(database_.prepare("SELECT id, tick, node, picks_up, delivers, x, y, level "
                                 "FROM log_waypoint WHERE id >= ? AND id < ? ORDER BY id")) {
    size_run_cache(database_, scenario_.fleet.count);
    rewind();
  }

  const Scenario& scenario() const { return scenario_; }
  bool intact() { return just_written_ || run_seal_holds(database_); }

  void rewind() {
    next_keys_.resize(scenario_.fleet.count);
    for (std::size_t i = 0; i < next_keys_.size(); ++i) {
      next_keys_[i] = first_waypoint_key(id_at<VehicleId>(i));
    }
  }

  void read(VehicleId vehicle, TimePath& batch) {
    constexpr std::size_t batch_size = 32;
    std::int64_t& key = next_keys_.at(index_of(vehicle));
    key = fetch(vehicle, key, batch_size, batch);
  }

  /// Gives up to `most` waypoints from `key` on, and returns the key at which to go on.
  std::int64_t fetch(VehicleId vehicle, std::int64_t key, std::size_t most, TimePath& path) {
    const std::int64_t end = first_waypoint_key(id_at<VehicleId>(index_of(vehicle) + 1));
    path.clear();
    query_.with(key, end);
    while (query_.next()) {
      path.push_back(waypoint());
      if (path.size() < most) continue;
      // Keys out of order, as a damaged page may have, could lead round in a circle.
      const std::int64_t last = query_.integer(0);
      if (last < key || last >= end) database_.damaged("its waypoints are out of order");
      query_.reset();
      return last + 1;
    }
    return end;
  }

 private:
  Waypoint waypoint() const {
    const StoredRow row{database_, query_};
    const Layout& layout = scenario_.site.layout;
    Waypoint point{.time = row.time(1), .node = row.optional_id<NodeId>(2, layout.nodes.size())};
    for (const auto& [column, event] : {std::pair(3, Event::picked_up), {4, Event::delivered}}) {
      if (query_.is_null(column)) continue;
      point.event = event;
      point.demand = row.id<DemandId>(column, scenario_.demands.size());
    }
    const Node* node = point.node ? &layout[*point.node] : nullptr;
    const auto of_node = [&](int column) { return node != nullptr && query_.is_null(column); };
    point.x = of_node(5) ? node->x : row.number(5);
    point.y = of_node(6) ? node->y : row.number(6);
    point.level = of_node(7) ? node->level : row.id<LevelId>(7, layout.levels.size());
    return point;
  }

  Database database_;
  bool just_written_;
  Scenario scenario_;
  Statement query_;
  std::vector<std::int64_t> next_keys_;  ///< By vehicle.
};

RunReader::RunReader(const std::filesystem::path& file)
    : log_(std::make_unique<Log>(open_run(file), false)) {}

RunReader::RunReader(Database just_written)
    : log_(std::make_unique<Log>(std::move(just_written), true)) {}

RunReader::RunReader(RunReader&&) noexcept = default;
RunReader::~RunReader() = default;

const Scenario& RunReader::scenario() const { return log_->scenario(); }
void RunReader::read(VehicleId vehicle, TimePath& batch) { log_->read(vehicle, batch); }
void RunReader::rewind() { log_->rewind(); }
bool RunReader::intact() { return log_->intact(); }

TimePath RunReader::path(VehicleId vehicle) {
  TimePath whole;
  log_->fetch(vehicle, first_waypoint_key(vehicle), whole.max_size(), whole);
  return whole;
}

}  // namespace anchorsim
