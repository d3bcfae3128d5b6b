// The dispatcher's state as a rule sees it.
#pragma once

#include "anchorsim/planner/dispatch/ledger.hpp"
#include "anchorsim/planner/plans/schedule.hpp"
#include "anchorsim/planner/rules.hpp"

namespace anchorsim {

/// An id that does not exist throws std::out_of_range.
class FleetView final : public View {
 public:
  FleetView(const Schedule& schedule, const Ledger& ledger, Random random);

  /// Shows the plans at a time after the latest decision.
  void look_at(Time time) { later_ = time; }

  Time now() const override { return std::max(later_, schedule_.now()); }
  const Site& site() const override { return world_.site; }
  const FleetValues& fleet() const override { return fleet_; }
  std::size_t released() const override { return ledger_.released(); }
  const Demand& demand(DemandId id) const override;
  std::span<const DemandId> waiting() const override { return ledger_.waiting(); }
  std::span<const DemandId> returned() const override { return ledger_.returned(); }
  std::span<const DemandId> queued(VehicleId id) const override;
  bool can_withdraw(DemandId id) const override;
  /// Whether the demand can be taken from its vehicle, whatever the update mode allows rules.
  bool can_take_back(DemandId id) const;
  /// Whether the demand must stay in any plan that has it.
  bool is_fixed(DemandId id) const;
  VehicleState vehicle(VehicleId id) const override;
  std::span<const NodeId> free_anchors() const override {
    return narrowed_ ? *narrowed_ : schedule_.occupancy().free_parking();
  }
  Time travel(NodeId from, NodeId to) const override {
    return travel_of(travel_class("travel"), from, to);
  }
  void travel_from_each(std::span<const NodeId> from, NodeId to,
                        std::vector<Time>& times) const override {
    travel_from_each_of(travel_class("travel_from_each"), from, to, times);
  }
  Time travel_of(ClassId vehicle_class, NodeId from, NodeId to) const override {
    return travel_time(vehicle_class, from, to).total;
  }
  void travel_from_each_of(ClassId vehicle_class, std::span<const NodeId> from, NodeId to,
                           std::vector<Time>& times) const override;
  bool obstructed() const override { return !schedule_.obstacles().empty(); }
  Time wait_of(ClassId vehicle_class, NodeId from, NodeId to) const override {
    return travel_time(vehicle_class, from, to).waiting;
  }
  Random& random() const override { return random_; }
  bool can_carry(VehicleId vehicle, DemandId demand) const override;
  /// Areas may touch, at a `no_through` node or at a place that each uses in other poses.
  bool reach_is_enough() const override {
    return world_.fleet.classes.empty() &&
           (world_.areas.all().size() == 1 || world_.roadmap.is_plain());
  }
  double charge_needed(VehicleId vehicle, NodeId from, DemandId demand) const override;
  std::span<const NodeId> chargers() const override { return world_.energy.chargers(); }
  void visits(VehicleId vehicle, std::vector<StationVisit>& visits) const override;
  StopList stops(VehicleId vehicle) const override;
  /// The earliest cut that lies behind all stops of fixed demands.
  Cut open_cut(VehicleId vehicle) const;

  /// From now on, the free anchors are those that are free now and where this vehicle can park,
  /// less the chargers, and `travel` is for its class.
  void narrow_to(VehicleId vehicle);

  /// The first node that is not hidden, from the end of the vehicle's first `jobs` jobs on.
  Whereabouts after(VehicleId id, std::size_t jobs) const;
  /// The same, or the node behind it, if the vehicle can turn round and be there sooner.
  NodeId nearest_node_after(VehicleId id, std::size_t jobs) const;

 private:
  TravelTime travel_time(ClassId vehicle_class, NodeId from, NodeId to) const;
  ClassId travel_class(const char* method) const;
  /// Where the vehicle would come out, if it turned round at the cut.
  std::optional<Whereabouts> way_back(VehicleId id, const Cut& cut) const;
  Whereabouts way_on(VehicleId id, const Cut& cut) const;

  const World& world_;
  const Schedule& schedule_;
  const Ledger& ledger_;
  FleetValues fleet_;
  std::optional<ClassId> class_;  // That `travel` is for. Absent if there are several.
  std::optional<std::vector<NodeId>> narrowed_;
  mutable Random random_;
  Time later_;
};

}  // namespace anchorsim
