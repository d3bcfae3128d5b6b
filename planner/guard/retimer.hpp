// Works out new times for vehicles that are early or late, without changing the passing order.
#pragma once

#include <functional>
#include <queue>
#include <tuple>

#include "anchorsim/planner/guard/passing_order.hpp"
#include "anchorsim/planner/plans/plan_edit.hpp"

namespace anchorsim {

/// Each action gets the earliest time that its vehicle and its leaders allow. A follower that would
/// then come too soon is re-timed as well. That ends, because the old times show that no action
/// waits for itself.
class Retimer {
 public:
  /// How many of a vehicle's actions are to be re-timed at least.
  using Horizon = std::function<std::size_t(VehicleId)>;

  Retimer(Schedule& schedule, const PassingOrder& order);

  /// Returns these vehicles and all that they put back. No plan changes yet. Actions beyond a
  /// vehicle's horizon are ignored, so the vehicle then needs a new path for them.
  std::vector<VehicleId> retime(std::span<const VehicleId> vehicles, const Horizon& horizon);
  /// The new start of an action within the horizon.
  Time start_of(VehicleId vehicle, std::size_t position) const {
    return records_[index_of(vehicle)].starts[position];
  }
  /// Puts the new times into the plan, and returns the cut after its first `kept` actions. The plan
  /// breaks off at the horizon, unless that takes in all of it.
  Cut publish(PlanEdit& edit, VehicleId vehicle, std::size_t kept);

  /// The cost of all calls so far: how many actions and conflicts they have looked at.
  std::size_t work() const { return work_; }

 private:
  static constexpr Time unplaced = -Time::forever();

  struct Record {
    std::vector<Time> starts;  // By action, up to the horizon.
    std::vector<bool> queued;
    bool is_member = false;
  };
  /// The first action of a block, by its old start. In that order, most are placed only once.
  using Entry = std::tuple<Time, VehicleId, std::size_t>;

  bool begins_block(VehicleId vehicle, std::size_t position) const;
  void include(VehicleId vehicle, std::size_t count);
  void enqueue(VehicleId vehicle, std::size_t position);
  Time earliest_own_start(VehicleId vehicle) const;
  void place(VehicleId vehicle, std::size_t begin);
  void push_followers(VehicleId vehicle, std::size_t position);

  const World& world_;
  Schedule& schedule_;
  const PassingOrder& order_;
  const Horizon* horizon_ = nullptr;
  std::size_t work_ = 0;
  std::vector<Record> records_;
  std::vector<VehicleId> members_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  std::vector<Step> steps_;
};

}  // namespace anchorsim
