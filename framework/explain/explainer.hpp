// Works out why things waited, from a log alone, as it streams by.
//
// It takes each hold with the way that the vehicle then drove, and asks for each moment of the hold
// what the vehicle would have run into had it left then. Only the recent past is kept in memory.
#pragma once

#include <vector>

#include "anchorsim/framework/explain/blocks.hpp"
#include "anchorsim/framework/explain/diary.hpp"

namespace anchorsim::explain {

class Explainer {
 public:
  /// `extent` is the longer side of the floor in metres, if the layout does not show it.
  explicit Explainer(const Subject& subject, double extent = 0);
  Explainer(const Explainer&) = delete;
  Explainer& operator=(const Explainer&) = delete;

  /// Takes a vehicle's next move or stand. Vehicles may come in any order.
  void add(VehicleId vehicle, const LoggedMove& move);
  /// The vehicle stands at its last waypoint from then on. Call this once for each.
  void end_path(VehicleId vehicle, const Waypoint& last);
  Explanation finish();

 private:
  /// Explains the holds for which all the traffic is known, and forgets what no other can need.
  void explain_holds();

  const Subject subject_;
  TrailWriter trails_;
  BlockFinder blocks_;
  std::vector<VehicleDiary> diaries_;
  std::vector<std::vector<BlockedPart>> parts_;  // By vehicle.
  std::size_t stretches_ = 0;
  std::size_t next_round_;  // When there are this many.
};

}  // namespace anchorsim::explain
