// A View that a test fills in by hand. Node n lies n metres along one straight road.
#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "anchorsim/planner/rules.hpp"

namespace anchorsim::test {

class StagedView final : public View {
 public:
  Time time;
  std::vector<VehicleState> vehicles;
  std::vector<Demand> demands;
  std::vector<DemandId> queue;
  std::vector<NodeId> vacant;
  mutable std::size_t questions = 0;  ///< About demands and distances.

  StagedView() {
    for (int x = 0; x <= 100; ++x) site_.layout.nodes.push_back({std::to_string(x), 1.0 * x, 0});
  }

  VehicleState& add_vehicle(std::size_t node) {
    const Whereabouts here{id_at<NodeId>(node), time};
    vehicles.push_back({.next = here, .free = here, .anchor = here.node, .home = here.node});
    fleet_.count = vehicles.size();
    values_ = FleetValues(fleet_);
    return vehicles.back();
  }

  /// A loaded metre then takes a hundredth of a battery.
  void give_batteries() {
    fleet_.battery = Battery{1, 1, 0, 1};
    values_ = FleetValues(fleet_);
  }
  /// For the vehicles that there are.
  void set_classes(std::vector<Fleet> classes) {
    fleet_ = fleet_of(std::move(classes));
    values_ = FleetValues(fleet_);
  }

  /// Released now, and waiting.
  Demand& add_demand(std::size_t pickup, std::size_t dropoff = 0) {
    queue.push_back(id_at<DemandId>(demands.size()));
    demands.push_back({"", time, id_at<NodeId>(pickup), id_at<NodeId>(dropoff)});
    return demands.back();
  }

  Time now() const override { return time; }
  const Site& site() const override { return site_; }
  const FleetValues& fleet() const override { return values_; }
  std::size_t released() const override { return demands.size(); }
  const Demand& demand(DemandId id) const override {
    ++questions;
    return demands.at(index_of(id));
  }
  std::span<const DemandId> waiting() const override { return queue; }
  std::span<const DemandId> queued(VehicleId /*id*/) const override { return {}; }
  bool obstructed() const override { return false; }
  bool reach_is_enough() const override { return false; }
  Time wait_of(ClassId /*id*/, NodeId /*from*/, NodeId /*to*/) const override { return {}; }
  bool can_withdraw(DemandId /*id*/) const override { return false; }
  StopList stops(VehicleId /*id*/) const override { return {}; }
  VehicleState vehicle(VehicleId id) const override { return vehicles.at(index_of(id)); }
  std::span<const NodeId> free_anchors() const override { return vacant; }
  Time travel(NodeId from, NodeId to) const override {
    ++questions;
    return Time::from_seconds(std::abs(site_.layout[from].x - site_.layout[to].x));
  }
  Time travel_of(ClassId id, NodeId from, NodeId to) const override {
    return Time::from_seconds(travel(from, to).seconds() / fleet_[id].speed);
  }
  void travel_from_each_of(ClassId id, std::span<const NodeId> from, NodeId to,
                           std::vector<Time>& times) const override {
    times.clear();
    for (const NodeId node : from) times.push_back(travel_of(id, node, to));
  }
  bool can_carry(VehicleId vehicle, DemandId id) const override {
    const ClassId own = fleet_.class_of(vehicle);
    return demands.at(index_of(id)).vehicle_class.value_or(own) == own;
  }
  double charge_needed(VehicleId /*vehicle*/, NodeId /*from*/, DemandId id) const override {
    return fleet_.battery ? travel(demand(id).pickup, demand(id).dropoff).seconds() / 100 : 0;
  }
  void travel_from_each(std::span<const NodeId> from, NodeId to,
                        std::vector<Time>& times) const override {
    travel_from_each_of(ClassId{}, from, to, times);
  }
  std::span<const DemandId> returned() const override { return {}; }
  std::span<const NodeId> chargers() const override { return {}; }
  void visits(VehicleId /*vehicle*/, std::vector<StationVisit>& visits) const override {
    visits.clear();
  }
  Random& random() const override { return random_; }

 private:
  Site site_;
  Fleet fleet_;
  FleetValues values_{fleet_};
  mutable Random random_{1, "staged"};
};

}  // namespace anchorsim::test
