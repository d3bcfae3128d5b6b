// The order in which a timetable's vehicles pass each place, worked out from their tracks alone.
//
// Driving is cut into short moves on one grid of time slices. A move then waits only for moves of
// its own slice or of earlier ones, so a late run can be worked out one slice after another.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "anchorsim/framework/verify/figure.hpp"
#include "anchorsim/framework/verify/segment.hpp"

namespace anchorsim::verifier {

/// A vehicle drives each of these as the timetable says, and can be held only at its start.
struct OrderedMove {
  /// The time from the move's start at which it enters a lane, and when that lane is closed.
  struct ClosedLane {
    double entry = 0;
    double from = 0;
    double until = 0;
  };

  Segment segment{};
  VehicleId vehicle{};
  std::uint32_t cell = 0;
  double stand = 0;     ///< Seconds for which the timetable has the vehicle stand before it.
  double busy = 0;      ///< The part of `stand` that is for handling and turning.
  double handling = 0;  ///< The part of `busy` that is for handling.
  std::vector<ClosedLane> closed;  ///< In order of `from`, less `entry`.
};

/// The follower must be at least as late as the leader, less `gap` seconds. Both are positions in
/// TrackOrder::moves.
struct Precedence {
  std::size_t follower = 0;
  std::size_t leader = 0;
  double gap = 0;
};

struct TimeSlice {
  std::size_t end = 0;  ///< The position after its last move.
  /// Those among its own moves, and those by which its moves follow others into a zone.
  std::vector<Precedence> precedences;
};

/// Vehicles that each wait for the next, and the last for the first.
struct Jam {
  std::vector<VehicleId> vehicles;
  double time = 0;  ///< By the timetable.
  double x = 0;
  double y = 0;
  LevelId level{};
};

class TrackOrder {
 public:
  /// The tracks must keep to the lanes of `rules.layout`, and keep their buffers and zones to
  /// within `tolerance`. Each vehicle needs its `fleet` and `speed` in the rules.
  TrackOrder(const Tracks& tracks, TrackRules rules, double tolerance,
             const std::vector<Disturbances::Closure>& closures);

  /// By slice, then by vehicle, then by time.
  const std::vector<OrderedMove>& moves() const { return moves_; }
  const std::vector<TimeSlice>& slices() const { return slices_; }
  /// For each cell of the floor, those whose moves can come near to its own. It is one of them.
  const std::vector<std::vector<std::uint32_t>>& neighbours() const { return neighbours_; }
  /// The first ring of vehicles that follow each other with no time to spare.
  const std::optional<Jam>& jam() const { return jam_; }

  /// The least time by which `second` comes to a place after `first` has been near it. Negative if
  /// it comes before, and absent if they share no place.
  std::optional<double> gap(const OrderedMove& first, const OrderedMove& second) const;

 private:
  struct TightPair {
    Precedence precedence;
    double time = 0;
  };

  double radius(const OrderedMove& one, const OrderedMove& other) const;
  void assign_cells();
  void link_slices();
  void link(std::size_t one, std::size_t other, TimeSlice& slice,
            std::vector<TightPair>& tight) const;
  std::optional<Jam> find_ring(std::vector<TightPair>& tight) const;
  bool is_tight_at(const Precedence& pair, double time) const;

  TrackRules rules_;
  Figures figures_;
  double tolerance_;
  std::vector<OrderedMove> moves_;
  std::vector<TimeSlice> slices_;
  std::vector<std::vector<std::uint32_t>> neighbours_;
  std::optional<Jam> jam_;
};

}  // namespace anchorsim::verifier
