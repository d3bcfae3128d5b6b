#include "anchorsim/framework/store/run_writer.hpp"

#include <cmath>
#include <set>
#include <utility>

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/store/row_writer.hpp"
#include "anchorsim/framework/store/run_schema.hpp"
#include "anchorsim/framework/store/stored_explanation.hpp"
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
        paths_(scenario.fleet.count) {}

  void begin(const Scenario& scenario) {
    size_run_cache(database_, paths_.size());
    create_run_schema(database_);
    // There is no journal to roll back with: a log that fails is thrown away whole.
    database_.execute("BEGIN");
    store_scenario(scenario, database_, digest_);
    reader_.emplace(RunReader(database_));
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
    const bool faces = !std::isnan(waypoint.heading);
    if (repeated || apart || said || faces || waypoint.event != Event::none) {
      details_.add(
          key, when(repeated, 1), when(waypoint.event == Event::picked_up, waypoint.demand),
          when(waypoint.event == Event::delivered, waypoint.demand), when(apart, waypoint.x),
          when(apart, waypoint.y), when(apart, waypoint.level), when(said, waypoint.doing),
          when(faces, waypoint.heading), when(waypoint.event == Event::called, waypoint.demand));
    }
    ++path.size;
    path.last = waypoint;
  }

  void add_charge(VehicleId vehicle, ChargePoint charge) {
    const std::int64_t position = paths_.at(index_of(vehicle)).charges++;
    charges_.add(first_waypoint_key(vehicle) + position, charge.time, charge.share);
  }

  void cancel(DemandId demand) { cancelled_.insert(demand); }

  RunReader& end_log(std::span<const std::optional<Time>> assigned) {
    RowWriter assignments(database_, "log_assigned", digest_);
    for (std::size_t demand = 0; demand < assigned.size(); ++demand) {
      if (assigned[demand]) assignments.add(demand, assigned[demand]);
    }
    assignments.flush();
    RowWriter cancelled(database_, "log_cancelled", digest_);
    for (const DemandId demand : cancelled_) cancelled.add(demand);
    cancelled.flush();
    waypoints_.flush();
    details_.flush();
    charges_.flush();
    return reader_.value();
  }

  RunReader finish(const Metrics& metrics) {
    store_explanation(metrics, database_, digest_);
    seal_run(database_, digest_);
    database_.execute("COMMIT");
    if (file_) file_->commit();
    return std::move(reader_).value();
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
  std::optional<RunReader> reader_;
};

/// Gathers what is to be logged into parcels, and hands each to the log's thread.
class RunWriter::Desk {
 public:
  struct Parcel {
    std::vector<std::pair<VehicleId, Waypoint>> waypoints;
    std::vector<std::pair<VehicleId, ChargePoint>> charges;
    std::vector<DemandId> cancelled;
  };

  Desk(const Scenario& scenario, std::unique_ptr<OutputFile> file, const std::string& name,
       Threads threads)
      : log_(scenario, std::move(file), name), background_(threads) {
    background_.post([this, &scenario] { log_.begin(scenario); });
  }

  Parcel& parcel() {
    constexpr std::size_t parcel_size = 4096;
    if (parcel_.waypoints.size() + parcel_.charges.size() >= parcel_size) send();
    return parcel_;
  }

  /// With all that was sent written.
  Log& log() {
    background_.wait_for(send());
    return log_;
  }

 private:
  Background::Ticket send() {
    constexpr std::size_t most_on_the_way = 32;
    const Background::Ticket ticket = background_.post([this, sent = std::exchange(parcel_, {})] {
      for (const auto& [vehicle, waypoint] : sent.waypoints) log_.add(vehicle, waypoint);
      for (const auto& [vehicle, charge] : sent.charges) log_.add_charge(vehicle, charge);
      for (const DemandId demand : sent.cancelled) log_.cancel(demand);
    });
    if (ticket > most_on_the_way) background_.wait_for(ticket - most_on_the_way);
    return ticket;
  }

  Log log_;
  Parcel parcel_;
  Background background_;  // Last, so that it ends first.
};

RunWriter::RunWriter(const Scenario& scenario, Threads threads)
    : desk_(std::make_unique<Desk>(scenario, nullptr, "", threads)) {}

RunWriter::RunWriter(const Scenario& scenario, const std::filesystem::path& file, bool force,
                     Threads threads)
    : desk_(std::make_unique<Desk>(scenario, std::make_unique<OutputFile>(file, force),
                                   file.string(), threads)) {}

RunWriter::RunWriter(RunWriter&&) noexcept = default;
RunWriter::~RunWriter() = default;

void RunWriter::add(VehicleId vehicle, std::span<const Waypoint> waypoints) {
  for (const Waypoint& waypoint : waypoints)
    desk_->parcel().waypoints.emplace_back(vehicle, waypoint);
}

void RunWriter::add_charge(VehicleId vehicle, ChargePoint charge) {
  desk_->parcel().charges.emplace_back(vehicle, charge);
}

void RunWriter::cancel(DemandId demand) { desk_->parcel().cancelled.push_back(demand); }

RunReader& RunWriter::end_log(std::span<const std::optional<Time>> assigned) {
  return desk_->log().end_log(assigned);
}

RunReader RunWriter::finish(const Metrics& metrics) {
  return std::exchange(desk_, nullptr)->log().finish(metrics);
}

}  // namespace anchorsim
