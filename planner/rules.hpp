// The four choices that scheduling rules make, and what they may look at to make them.
//
// Rules choose; only the dispatcher reserves. Whatever a rule returns, the timetable stays anchored
// and free of conflict.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

#include "anchorsim/models/demand.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"
#include "anchorsim/models/random.hpp"
#include "anchorsim/planner/fleet_values.hpp"

namespace anchorsim {

enum class Activity {
  parked,     ///< At its anchor, with no work.
  returning,  ///< On the way to its anchor, with no work.
  fetching,   ///< Empty, on the way to a pickup.
  carrying,   ///< From the start of loading to the end of unloading.
};

/// Where and when a vehicle will be.
struct Whereabouts {
  NodeId node{};
  Time time;
};

/// A loading or unloading that is planned, and not yet over.
struct StationVisit {
  DemandId demand{};
  NodeId station{};
  Time begin;
  Time end;
};

/// A stop that a vehicle has yet to make.
struct OpenStop {
  DemandId demand{};
  NodeId station{};
  Event event = Event::none;  ///< A pickup, a delivery, or a call at a machine.
};

/// The stops among which a rule may insert others.
struct StopList {
  Whereabouts start;      ///< Where it is when all that can no longer change is done,
  std::size_t loads = 0;  ///< and how many loads it then has on board.
  std::vector<OpenStop> stops;
};

struct VehicleState {
  Activity activity = Activity::parked;
  /// Where it could first start on something else: the next node that it reaches, or with a load,
  /// the end of unloading. Never before now.
  Whereabouts next;
  /// Where it comes free, after all the demands that it has been given. Never before now.
  Whereabouts free;
  /// The demands that it has been given and not begun to load, in order.
  std::span<const DemandId> pending;
  NodeId anchor{};        ///< The one that its plan ends at.
  NodeId home{};          ///< The one that it first held.
  Time idle_since;        ///< The end of its latest delivery so far, or 0.
  std::size_t given = 0;  ///< How many demands it has been given, less those taken back.
  /// It has reported a stop. Its `next` and `free` times then hold a guess at the stop's length.
  bool stopped = false;
  ClassId vehicle_class{};
  /// The share of its battery that is left now, at `next` and at `free`. 1 if it has none.
  double charge = 1;
  double charge_next = 1;
  double charge_free = 1;
  /// It has been sent to charge, and starts no more demands until it has this share. Else 0.
  double charging_to = 0;
  /// If it is part-way along a lane to `next` and may turn round: the lane's other end.
  std::optional<Whereabouts> back;

  /// Whether a demand that it is given is planned at once.
  bool available() const { return charging_to == 0; }
  bool idle() const {
    return !stopped && available() &&
           (activity == Activity::parked || activity == Activity::returning);
  }
};

/// The fleet's state at one decision. It and its spans are valid only during the call.
class View {
 public:
  virtual ~View() = default;

  virtual Time now() const = 0;
  /// Where vehicles make way or stay at stations, its anchors are all the slots.
  virtual const Site& site() const = 0;
  virtual const FleetValues& fleet() const = 0;

  /// How many demands have been released so far. Their ids count from 0.
  virtual std::size_t released() const = 0;
  virtual const Demand& demand(DemandId id) const = 0;
  /// Released demands that have no vehicle, oldest first. A pinned demand is never among them: it
  /// goes to its vehicle at its release, ahead of any less urgent work that has not begun.
  virtual std::span<const DemandId> waiting() const = 0;
  /// Each demand that has so far been taken from a vehicle that was stopped or cut off, and so came
  /// to wait again.
  virtual std::span<const DemandId> returned() const = 0;
  /// Demands that the vehicle has been given, and that wait behind its pinned work or its charging
  /// with no plan yet: the next in turn, and up to 64 others that are not pinned, oldest first.
  virtual std::span<const DemandId> queued(VehicleId id) const = 0;
  /// Whether the demand is pending or queued, not pinned, and the update mode lets it be taken
  /// back. One for which other vehicles make way cannot be.
  virtual bool can_withdraw(DemandId id) const = 0;

  virtual VehicleState vehicle(VehicleId id) const = 0;
  /// Anchors that no vehicle holds. An anchor rule sees only those of its vehicle's area.
  virtual std::span<const NodeId> free_anchors() const = 0;

  /// The time from now that a drive takes with no other traffic, or Time::forever() if there is no
  /// way. It counts the way round closed lanes and broken-down vehicles, or the wait. It may fall
  /// short by 1/65,000 of the longest drive to `to`. The first call for each `to` builds a table.
  /// In an anchor rule it is for the vehicle's class. Elsewhere it throws std::invalid_argument if
  /// the fleet has several classes: use `travel_of`.
  virtual Time travel(NodeId from, NodeId to) const = 0;
  /// The same from each of many nodes, several times as fast. `times` is resized to match.
  virtual void travel_from_each(std::span<const NodeId> from, NodeId to,
                                std::vector<Time>& times) const = 0;
  /// `travel` and `travel_from_each` for any one class, on the lanes that are open to it.
  virtual Time travel_of(ClassId vehicle_class, NodeId from, NodeId to) const = 0;
  virtual void travel_from_each_of(ClassId vehicle_class, std::span<const NodeId> from, NodeId to,
                                   std::vector<Time>& times) const = 0;
  /// Whether any closed lane or broken-down vehicle is in the way of some drive.
  virtual bool obstructed() const = 0;
  /// The part of `travel_of` that is spent waiting for one of those.
  virtual Time wait_of(ClassId vehicle_class, NodeId from, NodeId to) const = 0;
  /// This rule's own stream, seeded by the scenario.
  virtual Random& random() const = 0;
  /// False if the demand is for another class, lies off the vehicle's lanes or takes more than its
  /// full battery. To assign it to the vehicle all the same is a RuleError.
  virtual bool can_carry(VehicleId vehicle, DemandId demand) const = 0;
  /// Whether `can_carry` holds for every vehicle that has a way to the pickup.
  virtual bool reach_is_enough() const = 0;

  /// The share of its battery that the vehicle needs at `from`, to carry the demand and then reach
  /// a charger. 0 if it has no battery. A vehicle that is given a demand with less charges first.
  virtual double charge_needed(VehicleId vehicle, NodeId from, DemandId demand) const = 0;
  /// The chargers among the site's anchors.
  virtual std::span<const NodeId> chargers() const = 0;
  /// Sets `visits` to those of the vehicle's next eight demands, in order.
  virtual void visits(VehicleId vehicle, std::vector<StationVisit>& visits) const = 0;
  virtual StopList stops(VehicleId vehicle) const = 0;
};

struct Assignment {
  DemandId demand{};
  VehicleId vehicle{};

  friend bool operator==(const Assignment&, const Assignment&) = default;
};

/// Which stations a demand that names a group is to use. Where absent, the dispatcher chooses.
struct StationChoice {
  DemandId demand{};
  std::optional<NodeId> pickup;
  std::optional<NodeId> dropoff;
};

/// Gives a demand its two places in a vehicle's `stops`. Each counts the stops that come before it
/// in that list, as the decision's withdrawals and earlier insertions have left it. The demand's
/// own pickup is not counted, so with `dropoff == pickup` it is delivered straight away.
struct Insertion {
  DemandId demand{};
  VehicleId vehicle{};
  std::size_t pickup = 0;
  std::size_t dropoff = 0;
};

struct Decision {
  /// Each demand joins the end of its vehicle's work, but goes ahead of pinned demands that are
  /// less urgent. Waiting demands left out go on waiting.
  std::vector<Assignment> assign;
  /// Taken back first, so they may be assigned again in the same decision.
  std::vector<DemandId> withdraw;
  /// A time after now at which to be asked again, even if nothing happens. Replaces an earlier
  /// wish.
  std::optional<Time> call_again;
  /// For demands in `assign` or `insert`.
  std::vector<StationChoice> stations;
  /// Carried out before `assign`. No vehicle may be given more than its capacity. One that must
  /// charge first, or has queued work, gets the demand as if by `assign`.
  std::vector<Insertion> insert;
};

/// Chooses who carries what. Asked at time 0, and after each release, pickup and delivery.
class AssignmentRule {
 public:
  virtual ~AssignmentRule() = default;
  virtual Decision assign(const View& view) = 0;
};

/// Chooses the anchor at which a vehicle parks after its last stop, `from`. The choice is a
/// preference: if another vehicle holds that anchor, this one keeps its own, and if others would
/// have to make way for it, this one parks elsewhere.
class AnchorRule {
 public:
  virtual ~AnchorRule() = default;
  virtual NodeId choose(const View& view, VehicleId vehicle, NodeId from) = 0;
};

/// Sorts the assignments of one decision. Those that come first get the better paths.
class OrderingRule {
 public:
  virtual ~OrderingRule() = default;
  virtual void order(const View& view, std::vector<Assignment>& assignments) = 0;
};

/// Sends a vehicle to a charger, after the demands that it has. It replaces an earlier one.
struct Charge {
  VehicleId vehicle{};
  /// It starts no more demands until it has this share, and waits its turn if all chargers are in
  /// use. With 0 it stays available, and goes only if a charger is free.
  double until = 0;
  std::optional<NodeId> charger;  ///< A preference. If absent, the nearest that is free.
};

struct ChargingDecision {
  std::vector<Charge> charge;
  std::optional<Time> call_again;  ///< As in Decision.
};

/// Chooses who charges, and for how long. Asked at time 0 and after each assignment, if any vehicle
/// has a battery. A vehicle that stands on a charger and is available gives its place up.
class ChargingRule {
 public:
  virtual ~ChargingRule() = default;
  virtual ChargingDecision charge(const View& view) = 0;
};

/// A rule threw, made an illegal choice or left work undone. The message names the rule.
class RuleError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace anchorsim
