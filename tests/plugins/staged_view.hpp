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
    return vehicles.back();
  }

  /// Released now, and waiting.
  Demand& add_demand(std::size_t pickup, std::size_t dropoff = 0) {
    queue.push_back(id_at<DemandId>(demands.size()));
    demands.push_back({"", time, id_at<NodeId>(pickup), id_at<NodeId>(dropoff)});
    return demands.back();
  }

  Time now() const override { return time; }
  const Site& site() const override { return site_; }
  const Fleet& fleet() const override { return fleet_; }
  std::size_t released() const override { return demands.size(); }
  const Demand& demand(DemandId id) const override {
    ++questions;
    return demands.at(index_of(id));
  }
  std::span<const DemandId> waiting() const override { return queue; }
  bool can_withdraw(DemandId /*id*/) const override { return false; }
  VehicleState vehicle(VehicleId id) const override { return vehicles.at(index_of(id)); }
  std::span<const NodeId> free_anchors() const override { return vacant; }
  Time travel(NodeId from, NodeId to) const override {
    ++questions;
    return Time::from_seconds(std::abs(site_.layout[from].x - site_.layout[to].x));
  }
  Random& random() const override { return random_; }

 private:
  Site site_;
  Fleet fleet_;
  mutable Random random_{1, "staged"};
};

}  // namespace anchorsim::test
