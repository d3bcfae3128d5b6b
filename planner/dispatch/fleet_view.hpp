// The dispatcher's state as a rule sees it.
#pragma once

#include "anchorsim/planner/dispatch/ledger.hpp"
#include "anchorsim/planner/dispatch/traffic.hpp"
#include "anchorsim/planner/rules.hpp"

namespace anchorsim {

/// An id that does not exist throws std::out_of_range.
class FleetView final : public View {
 public:
  /// The fleet must have been anchored: those anchors are its homes.
  FleetView(Traffic& traffic, const Ledger& ledger, Random random);

  /// Shows the plans at a time after the latest decision.
  void look_at(Time time) { later_ = time; }

  Time now() const override { return std::max(later_, traffic_.schedule.now()); }
  const Site& site() const override { return traffic_.site; }
  const Fleet& fleet() const override { return traffic_.fleet; }
  std::size_t released() const override { return ledger_.released(); }
  const Demand& demand(DemandId id) const override;
  std::span<const DemandId> waiting() const override { return ledger_.waiting(); }
  std::span<const DemandId> returned() const override { return ledger_.returned(); }
  bool can_withdraw(DemandId id) const override;
  /// The same, whatever the update mode.
  bool is_loose(DemandId id) const;
  /// Whether a plan that has the demand cannot be cut before it.
  bool is_fixed(DemandId id) const;
  VehicleState vehicle(VehicleId id) const override;
  std::span<const NodeId> free_anchors() const override {
    return narrowed_ ? *narrowed_ : ledger_.free_anchors();
  }
  Time travel(NodeId from, NodeId to) const override { return travel_of(class_, from, to); }
  void travel_from_each(std::span<const NodeId> from, NodeId to,
                        std::vector<Time>& times) const override {
    travel_from_each_of(class_, from, to, times);
  }
  Time travel_of(ClassId vehicle_class, NodeId from, NodeId to) const override;
  void travel_from_each_of(ClassId vehicle_class, std::span<const NodeId> from, NodeId to,
                           std::vector<Time>& times) const override;
  Random& random() const override { return random_; }
  bool can_carry(VehicleId vehicle, DemandId demand) const override;
  double charge_needed(VehicleId vehicle, NodeId from, DemandId demand) const override;
  std::span<const NodeId> chargers() const override { return traffic_.energy.chargers(); }
  void visits(VehicleId vehicle, std::vector<StationVisit>& visits) const override;

  /// From now on, the free anchors are those that are free now and where this vehicle can park,
  /// less the chargers, and `travel` is for its class.
  void narrow_to(VehicleId vehicle);

  /// The first node that the user knows, from the end of the vehicle's first `jobs` jobs on.
  Whereabouts after(VehicleId id, std::size_t jobs) const;

 private:
  /// Where the vehicle would come out, if it turned round at the cut.
  std::optional<Whereabouts> way_back(VehicleId id, const Cut& cut) const;
  Whereabouts way_on(VehicleId id, const Cut& cut) const;

  Traffic& traffic_;
  const Ledger& ledger_;
  ClassId class_;
  std::vector<NodeId> homes_;
  std::optional<std::vector<NodeId>> narrowed_;
  mutable Random random_;
  Time later_;
};

}  // namespace anchorsim
