// Brings the forecast into line with the reports, without changing anybody's order.
#pragma once

#include <queue>
#include <span>
#include <tuple>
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

  Retimer(Schedule& schedule, Guard& guard);

  /// Re-times these vehicles, those that wait for them, and no others. Valid until the next call.
  std::span<const Change> retime(std::span<const VehicleId> vehicles);
  /// How many actions all calls so far have looked at.
  std::size_t work() const { return work_; }

 private:
  /// An action conflicts with that of `other` at `theirs`.
  struct Dependency {
    VehicleId other;
    std::uint32_t theirs;
  };
  /// The dependencies of each of a vehicle's actions. A large fleet has tens of millions in all.
  struct Dependencies {
    std::vector<Dependency> all;
    std::vector<std::uint32_t> ends;  // By position.

    std::uint32_t begin_of(std::size_t position) const {
      return position > 0 ? ends[position - 1] : 0;
    }
    std::span<const Dependency> at(std::size_t position) const {
      return std::span(all).first(ends[position]).subspan(begin_of(position));
    }
  };
  /// Actions that are moved together: those that are cleared, or those between two places to wait.
  struct Block {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    Time rank;  // Its old start. In that order, most blocks are placed only once.
    std::uint8_t pulls = 0;
    bool queued = false;
  };
  struct Record {
    Dependencies leaders;
    Dependencies followers;
    std::vector<Block> blocks;
    Time parked;
    bool surveyed = false;
    bool changed = false;
  };
  using Entry = std::tuple<Time, VehicleId, std::uint32_t>;

  Record& surveyed(VehicleId vehicle);
  void find_dependencies(VehicleId vehicle, std::uint32_t position);
  void enqueue(VehicleId vehicle, std::size_t block);
  void enqueue_all(VehicleId vehicle);
  void settle(bool earlier);
  Time earliest_start(VehicleId vehicle, const Block& block) const;
  bool place(VehicleId vehicle, const Block& block, bool earlier);
  bool shift(VehicleId vehicle, std::size_t position, Time start, Time end);

  const World& world_;
  Schedule& schedule_;
  Guard& guard_;
  std::vector<Record> records_;
  std::vector<VehicleId> surveyed_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  std::vector<Change> changes_;
  std::size_t work_ = 0;
};

}  // namespace anchorsim
