// Brings the forecast into line with the reports, without changing anybody's order.
#pragma once

#include <deque>
#include <span>
#include <vector>

#include "anchorsim/planner/guard/guard.hpp"

namespace anchorsim {

/// First it only puts actions later, until each follows all that it waits for. That ends, because
/// the old forecast shows that no action waits for itself. Then it only puts them earlier, and the
/// forecast is sound after each such change.
class Retimer {
 public:
  struct Change {
    VehicleId vehicle{};
    Time later;  ///< By how much it now parks later.
  };

  Retimer(Traffic& traffic, Guard& guard);

  /// Re-times these vehicles, those that wait for them, and no others. Valid until the next call.
  std::span<const Change> retime(std::span<const VehicleId> vehicles);
  /// How many actions all calls so far have looked at.
  std::size_t work() const { return work_; }

 private:
  /// This vehicle's action at `position` conflicts with that of `other` at `theirs`.
  struct Tie {
    std::uint32_t position;
    VehicleId other;
    std::uint32_t theirs;
  };
  struct Record {
    std::vector<Tie> leaders;  // In order of position, as are the followers.
    std::vector<Tie> followers;
    std::vector<bool> may_wait;  // Before each action. Empty until it is first looked at.
    Time parked;
    std::size_t pulls = 0;
    bool queued = false;
    bool changed = false;
  };

  void enqueue(VehicleId vehicle);
  void settle(bool earlier);
  void survey(VehicleId vehicle);
  void place(VehicleId vehicle, bool earlier);
  void shift(VehicleId vehicle, std::size_t position, Time start, Time end);

  Traffic& traffic_;
  Guard& guard_;
  std::vector<Record> records_;
  std::vector<VehicleId> surveyed_;
  std::deque<VehicleId> queue_;
  std::vector<Change> changes_;
  std::size_t work_ = 0;
};

}  // namespace anchorsim
