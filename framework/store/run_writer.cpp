#include "anchorsim/framework/store/run_writer.hpp"

#include <set>

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/store/row_writer.hpp"
#include "anchorsim/framework/store/run_schema.hpp"
#include "anchorsim/framework/store/stored_scenario.hpp"

namespace anchorsim {

class RunWriter::Log {
 public:
  Log(const Scenario& scenario, std::unique_ptr<OutputFile> file, const std::string& name)
      : layout_(scenario.site.layout),
        file_(std::move(file)),
        database_(file_ ? Database::on_descriptor(file_->descriptor(), name)
                        : Database::temporary()),
        waypoints_(database_, "log_waypoint", digest_),
        details_(database_, "log_detail", digest_),
        charges_(database_, "log_charge", digest_),
        paths_(scenario.fleet.count) {
    size_run_cache(database_, paths_.size());
    create_run_schema(database_);
    // There is no journal to roll back with: a log that fails is thrown away whole.
    database_.execute("BEGIN");
    store_scenario(scenario, database_, digest_);
  }

  void add(VehicleId vehicle, const Waypoint& waypoint) {
    Path& path = paths_.at(index_of(vehicle));
    const auto when = [](bool given, auto value) {
      return given ? std::optional(value) : std::nullopt;
    };
    const bool repeated = path.size > 0 && repeats(path.last, waypoint);
    const Node* node = waypoint.node ? &layout_.nodes.at(index_of(*waypoint.node)) : nullptr;
    const bool apart = node == nullptr || node->x != waypoint.x || node->y != waypoint.y ||
                       node->level != waypoint.level;
    const std::int64_t key = first_waypoint_key(vehicle) + path.size;
    waypoints_.add(key, waypoint.time, waypoint.node);
    const bool said = waypoint.doing != Doing::unsaid;
    if (repeated || apart || said || waypoint.event != Event::none) {
      details_.add(
          key, when(repeated, 1), when(waypoint.event == Event::picked_up, waypoint.demand),
          when(waypoint.event == Event::delivered, waypoint.demand), when(apart, waypoint.x),
          when(apart, waypoint.y), when(apart, waypoint.level), when(said, waypoint.doing));
    }
    ++path.size;
    path.last = waypoint;
  }

  void add_charge(VehicleId vehicle, ChargePoint charge) {
    const std::int64_t position = paths_.at(index_of(vehicle)).charges++;
    charges_.add(first_waypoint_key(vehicle) + position, charge.time, charge.share);
  }

  void cancel(DemandId demand) { cancelled_.insert(demand); }

  Database finish() {
    RowWriter cancelled(database_, "log_cancelled", digest_);
    for (const DemandId demand : cancelled_) cancelled.add(demand);
    cancelled.flush();
    waypoints_.flush();
    details_.flush();
    charges_.flush();
    seal_run(database_, digest_);
    database_.execute("COMMIT");
    if (file_) file_->commit();
    return database_;
  }

 private:
  struct Path {
    std::int64_t size = 0;
    Waypoint last;
    std::int64_t charges = 0;
  };

  const Layout& layout_;
  std::unique_ptr<OutputFile> file_;
  Database database_;
  Digest digest_;
  RowWriter waypoints_;
  RowWriter details_;
  RowWriter charges_;
  std::vector<Path> paths_;
  std::set<DemandId> cancelled_;
};

RunWriter::RunWriter(const Scenario& scenario)
    : log_(std::make_unique<Log>(scenario, nullptr, "")) {}

RunWriter::RunWriter(const Scenario& scenario, const std::filesystem::path& file, bool force)
    : log_(std::make_unique<Log>(scenario, std::make_unique<OutputFile>(file, force),
                                 file.string())) {}

RunWriter::RunWriter(RunWriter&&) noexcept = default;
RunWriter::~RunWriter() = default;

void RunWriter::add(VehicleId vehicle, std::span<const Waypoint> waypoints) {
  for (const Waypoint& waypoint : waypoints) log_->add(vehicle, waypoint);
}

void RunWriter::add_charge(VehicleId vehicle, ChargePoint charge) {
  log_->add_charge(vehicle, charge);
}

void RunWriter::cancel(DemandId demand) { log_->cancel(demand); }

RunReader RunWriter::finish() {
  const std::unique_ptr<Log> log = std::move(log_);
  return RunReader(log->finish());
}

}  // namespace anchorsim
