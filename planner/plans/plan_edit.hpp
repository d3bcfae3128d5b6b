// The one way to change plans: a transaction, with the old plans to fall back on.
#pragma once

#include "anchorsim/planner/plans/schedule.hpp"

namespace anchorsim {

/// Each change takes effect at once, so that the next search sees it. Unless `commit` is called,
/// the edit's end puts the old plans back. Those fitted together, so an edit that fails leaves the
/// timetable anchored. The clock must not move during an edit.
class PlanEdit {
 public:
  explicit PlanEdit(Schedule& schedule) : schedule_(schedule) {}
  PlanEdit(const PlanEdit&) = delete;
  PlanEdit& operator=(const PlanEdit&) = delete;
  ~PlanEdit();

  /// Keeps the changes. Every vehicle that was lifted must have been given a new path.
  void commit();

  /// Swaps all but the first `keep` steps of a plan for `steps`, which end in a stay for ever.
  void replace(VehicleId vehicle, std::size_t keep, std::span<const Step> steps);
  /// Swaps what follows the cut for a path that was searched from there.
  void set_path(VehicleId vehicle, const Cut& cut, std::span<const Step> path);
  /// Takes what follows the cut out of the traffic, so that others can be pathed first.
  void lift(VehicleId vehicle, const Cut& cut);
  /// Ends the plan at the cut, if that is a slot where the vehicle may stand for ever.
  bool try_to_park_at(VehicleId vehicle, const Cut& cut);
  /// Gives new times to the steps after the latest that the vehicle has reported. This follows from
  /// what has happened, so it is never undone. If `steps` break off, the vehicle needs a path or
  /// another re-timing before the clock moves.
  void retime(VehicleId vehicle, const StepReport& latest, std::span<const Step> steps) {
    schedule_.retime(vehicle, latest, steps);
  }

  /// Under the guard, a vehicle can be where the forecast still has others that have in fact gone
  /// on. This drops what they have passed from the reservations, if that is in the way of standing
  /// at the cut up to `until`.
  void free_what_is_passed(VehicleId vehicle, const Cut& cut, Time until);

  /// The steps that follow the cut, or that did before the vehicle was lifted there.
  std::span<const Step> steps_after(VehicleId vehicle, const Cut& cut) const;

 private:
  struct OldTail {
    VehicleId vehicle{};
    std::size_t keep = 0;
    std::vector<Step> steps;
  };

  OldTail tail_of(VehicleId vehicle, std::size_t keep) const;
  void log(OldTail tail);

  Schedule& schedule_;
  std::vector<OldTail> undo_log_;  // For each vehicle with new steps: what it had before the edit.
  std::vector<OldTail> lifted_;    // For each that is out of the traffic: what it had until then.
};

}  // namespace anchorsim
