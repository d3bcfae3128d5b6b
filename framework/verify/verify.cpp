#include "anchorsim/framework/verify/verify.hpp"

#include <algorithm>
#include <span>

#include "anchorsim/framework/verify/duties.hpp"
#include "anchorsim/framework/verify/energy.hpp"
#include "anchorsim/framework/verify/inspection.hpp"
#include "anchorsim/framework/verify/tracks.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

/// Hands out lists that are in memory a few items at a time, as the checks want them.
template <class Item>
class Portions {
 public:
  Portions(const std::vector<std::vector<Item>>& lists, std::size_t count)
      : left_(lists.begin(), lists.end()) {
    left_.resize(count);
  }

  std::span<const Item> next(VehicleId vehicle) {
    std::span<const Item>& left = left_[index_of(vehicle)];
    const std::span<const Item> portion = left.first(std::min<std::size_t>(left.size(), 32));
    left = left.subspan(portion.size());
    return portion;
  }

 private:
  std::vector<std::span<const Item>> left_;
};

template <Identifier Id>
void require_known(Id id, std::size_t count, const char* what) {
  if (index_of(id) < count) return;
  throw InputError(std::string("the timetable refers to a ") + what + " that does not exist");
}

}  // namespace

double TrackRules::least_buffer() const {
  return mixed.empty() ? buffer : std::ranges::min(mixed, {}, &VehicleRules::buffer).buffer;
}

TrackPoint track_point(const Waypoint& waypoint) {
  return {
      waypoint.time.seconds(), waypoint.x, waypoint.y,      waypoint.level, waypoint.node, 0, false,
      waypoint.event,          false,      waypoint.heading};
}

Verdict verify_stream(const Site& site, const Fleet& fleet, const std::vector<Demand>& demands,
                      const PathSource& source, const VerifyOptions& options) {
  const Layout& layout = site.layout;
  verifier::Findings findings({}, layout.levels);
  for (const DemandId demand : options.cancelled) require_known(demand, demands.size(), "demand");
  for (const Disturbances::Cancellation& event : options.disturbances.cancellations) {
    require_known(event.demand, demands.size(), "demand");
  }
  for (const Demand& demand : demands) {
    for (const auto group : {demand.pickup_group, demand.dropoff_group}) {
      if (group) require_known(*group, layout.groups.size(), "group");
    }
    if (demand.vehicle_class)
      require_known(*demand.vehicle_class, fleet.all_classes().size(), "class");
  }
  verifier::DutyCheck duties(site, fleet, demands, options, findings);
  verifier::EnergyCheck energy(layout, fleet, options.charges, demands, findings);
  TrackRules rules{fleet.buffer, fleet.speed, &layout, verifier::run_slack, &fleet};
  for (std::size_t i = 0; !fleet.classes.empty() && i < fleet.count; ++i) {
    const Fleet& own = fleet.of(id_at<VehicleId>(i));
    rules.mixed.push_back({own.buffer, own.speed, &own});
  }
  verifier::Inspection inspection(fleet.count, std::move(rules), true, options, findings);
  TimePath batch;
  Track points;
  inspection.run([&](VehicleId vehicle) {
    source(vehicle, batch);
    points.clear();
    for (const Waypoint& waypoint : batch) {
      require_known(waypoint.level, layout.levels.size(), "level");
      if (waypoint.node) require_known(*waypoint.node, layout.nodes.size(), "node");
      if (waypoint.event != Event::none) require_known(waypoint.demand, demands.size(), "demand");
      duties.add(vehicle, waypoint);
      if (!options.charges.empty()) energy.add(vehicle, waypoint);
      points.push_back(track_point(waypoint));
    }
    return std::span<const TrackPoint>(points);
  });
  duties.finish();
  energy.finish();
  return inspection.verdict();
}

Verdict verify(const Site& site, const Fleet& fleet, const std::vector<Demand>& demands,
               const Timetable& timetable, const VerifyOptions& options) {
  Fleet whole = fleet;
  whole.count = std::max(fleet.count, timetable.size());
  Portions<Waypoint> portions(timetable, whole.count);
  const auto source = [&](VehicleId vehicle, TimePath& batch) {
    const std::span<const Waypoint> portion = portions.next(vehicle);
    batch.assign(portion.begin(), portion.end());
  };
  return verify_stream(site, whole, demands, source, options);
}

Verdict verify_tracks(const Tracks& tracks, const TrackRules& rules, const VerifyOptions& options) {
  const std::size_t count = tracks.tracks.size();
  verifier::Findings findings(tracks.vehicles, tracks.levels);
  verifier::Inspection inspection(count, rules, false, options, findings);
  Portions<TrackPoint> portions(tracks.tracks, count);
  inspection.run([&](VehicleId vehicle) { return portions.next(vehicle); });
  return inspection.verdict();
}

}  // namespace anchorsim
