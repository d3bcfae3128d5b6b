// The vehicles that a rule may give work to, and how long a demand would take each of them.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "anchorsim/planner/rules.hpp"

namespace anchorsim::builtin {

/// Where and when a vehicle could start on a demand.
struct Offer {
  VehicleId vehicle{};
  ClassId vehicle_class{};
  Whereabouts start;
  std::optional<Whereabouts> back;  ///< Where it could start instead, by turning round.
  double charge = 1;                ///< At `start`.
  std::optional<DemandId> held;     ///< The demand that it would give up for another.
  bool empty = false;               ///< It has nothing to deliver first.
};

/// After all the demands that the vehicle has.
Offer offer_when_free(VehicleId vehicle, const VehicleState& state);
/// Ahead of those that it has not begun to load.
Offer offer_at_once(VehicleId vehicle, const VehicleState& state);

/// The stations that will do: one, or the members of a group.
std::span<const NodeId> pickups_of(const View& view, const Demand& demand);
std::span<const NodeId> dropoffs_of(const View& view, const Demand& demand);

/// What a demand takes one class from its pickup on, with no other traffic.
struct Trip {
  Time load;
  Time drive;  ///< As `View::travel` gives it, which is for an empty vehicle.
  Time unload;
  double slowness = 1;  ///< Its top speed when empty, over that with a load.

  Time loaded_drive() const;
  /// From the start of loading to the end of unloading.
  Time likely() const { return load + loaded_drive() + unload; }
  /// The same at best: a lane's own limit may make a slower vehicle lose nothing.
  Time least() const { return load + std::min(drive, loaded_drive()) + unload; }
};

Trip trip_with(const Fleet& values, Time drive);
Trip trip_of(const View& view, ClassId vehicle_class, const Demand& demand);

/// The offers of one decision, one to a row. It is valid as long as its view is.
class Candidates {
 public:
  Candidates(const View& view, std::vector<Offer> offers);

  std::size_t size() const { return offers_.size(); }
  bool empty() const { return offers_.empty(); }
  const Offer& operator[](std::size_t row) const { return offers_[row]; }
  std::span<const Offer> offers() const { return offers_; }
  /// The classes that are on offer.
  std::span<const ClassId> classes() const { return classes_; }

  /// Whether the vehicle can carry the demand, and has the charge for it.
  bool can_take(std::size_t row, DemandId id);
  bool any_can_take(DemandId id);
  /// Whether `can_take` has refused for lack of charge alone, which time may put right.
  bool lacked_charge() const { return lacked_charge_; }

  /// When each vehicle could be at the pickup, or Time::forever() if it cannot take the demand.
  /// Valid until the next call.
  const std::vector<Time>& arrivals(DemandId id);

  void move(std::size_t row, Whereabouts start);
  /// Takes out the rows that are marked.
  void erase(const std::vector<bool>& gone);
  void erase(std::size_t row);

 private:
  void index();
  void find_arrivals(std::span<const NodeId> pickups);

  const View* view_;
  bool uniform_;  // One class and no batteries: a vehicle can take whatever it can reach.
  bool lacked_charge_ = false;
  std::vector<Offer> offers_;
  std::vector<ClassId> classes_;
  std::vector<NodeId> nodes_;         // Each row's start, and then the ways back.
  std::vector<Time> times_;           // Of the starts.
  std::vector<std::size_t> turning_;  // The rows that have one.
  std::vector<Time> drives_;
  std::vector<Time> arrivals_;
  std::map<GroupId, std::vector<Time>> at_groups_;
};

}  // namespace anchorsim::builtin
