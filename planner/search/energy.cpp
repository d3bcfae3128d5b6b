#include "anchorsim/planner/search/energy.hpp"

#include "anchorsim/planner/motion/battery_model.hpp"

namespace anchorsim {
namespace {

/// Traffic makes drives longer than the tables say.
constexpr double traffic_allowance = 1.15;
/// A vehicle that has just left off charging must be fit for any demand that it can carry.
constexpr double nearly_full = 0.999;

Time or_nothing(Time time) { return time == Time::forever() ? Time() : time; }

}  // namespace

EnergyEstimator::EnergyEstimator(const Site& site, const Fleet& fleet, const ClassModels& models)
    : site_(site), fleet_(fleet), models_(models), queueing_(fleet.all_classes().size()) {
  if (!fleet.has_batteries()) return;
  const std::vector<NodeId>& slots = site.slots.empty() ? site.anchors : site.slots;
  for (const NodeId slot : slots) {
    if (site.layout[slot].charger) chargers_.push_back(slot);
  }
  if (chargers_.size() >= fleet.count) return;
  for (std::size_t i = 0; i < queueing_.size(); ++i) {
    const auto id = id_at<ClassId>(i);
    if (!fleet[id].battery) continue;
    for (const NodeId slot : slots) {
      queueing_[i] = std::max(queueing_[i], to_nearest_charger(id, slot));
    }
    // Where vehicles make way, one may also be sent out of the way, and have to come back.
    if (!site.slots.empty()) queueing_[i] += queueing_[i] + queueing_[i];
  }
}

Time EnergyEstimator::drive(ClassId id, NodeId from, NodeId to) const {
  return models_.distances(id, false).between(from, to);
}

Time EnergyEstimator::to_nearest_charger(ClassId id, NodeId from) {
  const auto [entry, is_new] = to_nearest_charger_.try_emplace({id, from});
  if (!is_new) return entry->second;
  Time nearest = Time::forever();
  for (const NodeId charger : chargers_) {
    const auto kept = site_.kept_for.find(charger);
    if (kept == site_.kept_for.end() || std::ranges::count(kept->second, id) > 0)
      nearest = std::min(nearest, drive(id, from, charger));
  }
  return entry->second = or_nothing(nearest);
}

double EnergyEstimator::cost(ClassId id, Time empty_drive, const Demand& demand) const {
  const Fleet& values = fleet_[id];
  const Battery& battery = *values.battery;
  const BatteryModel model(battery, site_.layout);
  const Layout& layout = site_.layout;
  Time carry;
  Time handling = values.handling_time(layout[demand.pickup], Event::picked_up) +
                  values.handling_time(layout[demand.dropoff], Event::delivered);
  NodeId from = demand.pickup;
  for (const NodeId call : demand.calls()) {
    carry += or_nothing(models_.distances(id, true).between(std::exchange(from, call), call));
    handling += layout[call].call_time;
  }
  carry += or_nothing(models_.distances(id, true).between(from, demand.dropoff));
  // The tables have times and no distances, so each second counts as one at top speed.
  return model.share(battery.driving_at(values.speed), empty_drive) +
         model.share(battery.driving_at(values.speed_loaded.value_or(values.speed)), carry) +
         model.share(battery.standing, handling);
}

double EnergyEstimator::least(ClassId id, const Demand& demand) const {
  if (!fleet_[id].battery) return 0;
  Time there = Time::forever();
  Time back = Time::forever();
  for (const NodeId charger : chargers_) {
    there = std::min(there, drive(id, charger, demand.pickup));
    back = std::min(back, drive(id, demand.dropoff, charger));
  }
  return fleet_[id].battery->reserve + cost(id, or_nothing(there) + or_nothing(back), demand);
}

double EnergyEstimator::needed(ClassId id, NodeId from, const Demand& demand) {
  if (!fleet_[id].battery) return 0;
  // The tables leave out the turn with which a vehicle sets off on each of its three drives.
  const Fleet& values = fleet_[id];
  const double degrees = 3 * (values.reverse ? 90 : 180);
  const Time turning = Time::from_seconds(
      std::min(values.turn_speed ? degrees / *values.turn_speed : 0, Time::max_seconds));
  const Time empty_drive = turning + or_nothing(drive(id, from, demand.pickup)) +
                           to_nearest_charger(id, demand.dropoff) + queueing_[index_of(id)];
  return std::min(values.battery->reserve + traffic_allowance * cost(id, empty_drive, demand),
                  nearly_full);
}

double EnergyEstimator::needed(ClassId id, NodeId from, std::span<const NodeId> stations) {
  if (!fleet_[id].battery || stations.empty()) return 0;
  double share =
      needed(id, stations.back(), {.pickup = stations.back(), .dropoff = stations.back()});
  for (const NodeId station : stations) {
    const Time there = models_.distances(id, true).between(std::exchange(from, station), station);
    share +=
        traffic_allowance * cost(id, or_nothing(there), {.pickup = station, .dropoff = station});
  }
  return std::min(share, nearly_full);
}

}  // namespace anchorsim
