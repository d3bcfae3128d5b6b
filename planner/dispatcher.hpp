// The planner's interface: feed it demands as they come, and it gives the vehicles their orders.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/models/timetable.hpp"
#include "anchorsim/planner/options.hpp"
#include "anchorsim/planner/orders.hpp"
#include "anchorsim/planner/rules.hpp"

namespace anchorsim {

/// Sends nobody, so a vehicle charges only when it is given a demand for which it has too little.
struct ChargeOnDemand final : ChargingRule {
  ChargingDecision charge(const View& /*view*/) override { return {}; }
};

/// The rules of one run, none of them null. Messages call them by the names in PlannerOptions.
struct Rules {
  std::unique_ptr<AssignmentRule> assignment;
  std::unique_ptr<AnchorRule> anchor;
  std::unique_ptr<OrderingRule> ordering;
  std::unique_ptr<ChargingRule> charging = std::make_unique<ChargeOnDemand>();
};

class Dispatcher {
 public:
  /// Anchors the fleet from time 0. Throws InputError if the options do not suit the site, the
  /// site does not keep the guarantee, or the vehicles start too close or wedged.
  Dispatcher(const Site& site, Fleet fleet, const PlannerOptions& options, Rules rules,
             std::uint64_t seed = 1);
  Dispatcher(Dispatcher&&) noexcept;
  Dispatcher& operator=(Dispatcher&&) noexcept;
  ~Dispatcher();

  /// Makes a demand known for the next decision. Demands must come in order of release, and each
  /// must join two stations of one area: otherwise this throws InputError.
  DemandId release(Demand demand);

  /// Asks the rules and plans what they chose. The first call is at time 0 and gives every vehicle
  /// its start; time never goes back. Throws RuleError, after which the dispatcher is of no more
  /// use, but the orders already given are still safe and still end at anchors.
  std::vector<Order> decide(Time now);

  /// When to decide again if nothing is released first: the next pickup or delivery, or a time that
  /// a rule asked for. Always after the latest decision; absent when nothing is left to happen.
  std::optional<Time> next_decision() const;

  /// Says that no more demands will come. From then on `decide` throws RuleError if the assignment
  /// rule leaves work undone for ever. Call it before the decision that follows the last release.
  void close();
  /// Takes `close` back.
  void reopen();

  /// What a rule would see at `now`, if nothing happens before. That must not be earlier than the
  /// last call, nor later than `next_decision`. Looking changes nothing. Valid until the next call.
  const View& view(Time now);

  /// Calls a released demand off at the next decision, unless its loading has begun by then.
  void cancel(DemandId demand);
  bool cancelled(DemandId demand) const;
  /// Whether the vehicle has a demand that it has not yet delivered.
  bool has_work(VehicleId vehicle) const;
  /// Whether any demand that was released is neither delivered nor cancelled.
  bool has_work() const;
  /// Whether the vehicle has been sent to charge, and gets no work until it has done so.
  bool must_charge(VehicleId vehicle) const;
  /// When the demand was given to the vehicle that now has it, or has carried it.
  std::optional<Time> assigned(DemandId demand) const;
  /// Each round of a tour that has left so far.
  std::span<const Round> rounds() const;

  // Under guarded execution, vehicles get commands and report back, and the only orders are their
  // starts. Call `clear` after each report and decision, and at `next_clearance`. A report can make
  // a decision due at once. Each of these throws InputError if an id is unknown.

  /// What vehicles may do now, on top of what they were cleared for before. Under timed execution a
  /// call before the first decision also changes orders for commands, but they come by the clock
  /// alone, which is safe only if nobody is late.
  std::vector<Command> clear(Time now);
  /// When `clear` has something to do even if nothing is reported, such as at the end of a closure.
  std::optional<Time> next_clearance() const;

  // Each report names what it reports, so one that is lost, repeated or late does no harm. `now` is
  // when it arrives.

  /// The vehicle has finished the command with this number, and so all before it too.
  void report_done(VehicleId vehicle, std::uint64_t command, Time now);
  /// The vehicle gets no more commands until it reports that this stop, or a later one, is over.
  void report_stop(VehicleId vehicle, const StopReport& stop, Time now);

  /// Until `until`, nobody is cleared to enter a lane between the two nodes, either way.
  void close_lane(NodeId a, NodeId b, Time now, Time until);
  /// Whether every vehicle has reported all that is planned for it.
  bool at_rest() const;

 private:
  class Core;
  std::unique_ptr<Core> core_;
};

}  // namespace anchorsim
