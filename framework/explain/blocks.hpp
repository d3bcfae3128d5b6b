// Moves the way that a held vehicle drove back in time, and finds what it would have run into.
#pragma once

#include <vector>

#include "anchorsim/framework/explain/explanation.hpp"
#include "anchorsim/framework/explain/traffic_index.hpp"
#include "anchorsim/framework/explain/trail.hpp"

namespace anchorsim::explain {

/// A part of a hold, with what was directly in the way then. `follow_queues` finishes it.
struct BlockedPart {
  Hold hold;
  bool blocker_is_held = false;  ///< At the time of `hold.head`.
  bool follows_on = false;       ///< It is not the first part of its stand.
};

class BlockFinder {
 public:
  explicit BlockFinder(const Subject& subject);

  /// The most seconds by which traffic can keep a vehicle from a place that it has already left.
  double longest_margin() const { return headway_ + longest_cabin_trip_; }

  /// Appends the hold's parts, in order. The index must have all the traffic until its way's end.
  void split(VehicleId vehicle, const OpenHold& hold, const Trail& trail,
             const TrafficIndex& traffic, std::vector<BlockedPart>& parts);

 private:
  /// The times at which the vehicle could not have set off, and why.
  struct Block {
    double start = 0;
    double end = 0;
    const Stretch* own = nullptr;
    const Stretch* other = nullptr;  // Null for a closure.
  };

  void find_blocks(const Stretch& own, const TrafficIndex& traffic);
  void find_stops_nearby(const Stretch& stand, const TrafficIndex& traffic);
  void add_block(double least_delay, double most_delay, const Stretch& own, const Stretch* other);
  BlockedPart part_for(const Block& block, Hold hold) const;

  const Subject& subject_;
  double headway_ = 0;
  double longest_cabin_trip_ = 0;
  // Of the hold in hand.
  double start_ = 0;
  double end_ = 0;
  double way_end_ = 0;
  std::vector<Block> blocks_;
  std::vector<std::pair<double, double>> free_;  // The times that no block covers yet.
};

}  // namespace anchorsim::explain
