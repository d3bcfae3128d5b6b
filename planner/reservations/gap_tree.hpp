// The gap-query tree: who holds one resource when, and the time windows left for each vehicle.
#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <vector>

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/planner/reservations/reservation.hpp"

namespace anchorsim {

/// Disjoint pieces of time, each with its set of holders; touching pieces never have the same set.
/// Each operation takes O(log n + k), where it meets k of the n holders of pieces. The pieces lie
/// in short arrays, the leaves of a balanced tree. One leaf needs no tree.
class GapTree {
 public:
  void insert(Interval interval, VehicleId vehicle);
  void remove(Interval interval, VehicleId vehicle);
  /// Drops the pieces that end before `time`.
  void forget_before(Time time);

  /// The first stretch from `time` on that no other vehicle holds, whole to its end. It begins at
  /// Time::forever() if there is none.
  Interval window_from(Time time, VehicleId vehicle) const {
    Interval window{time, Time::forever()};
    each_from(time, [&](const Claim& claim) {
      if (claim.vehicle() == vehicle) return true;
      if (claim.begin() > window.begin) {
        window.end = claim.begin() - Time::tick();
        return false;
      }
      window.begin = std::min(claim.end() + Time::tick(), Time::forever());
      return true;
    });
    return window;
  }

  /// Appends those who hold any of `interval`, perhaps more than once.
  void list_holders(Interval interval, std::vector<VehicleId>& vehicles) const;
  /// Whether forgetting is worth its cost: it drops a good share, or may save an allocation.
  bool worth_forgetting(Time now) const {
    return leaves_ || leaf_.size() + 2 > leaf_.capacity() ||
           (!leaf_.empty() && leaf_[leaf_.size() / 8].end() < now);
  }
  /// The number of pieces.
  std::size_t size() const;

 private:
  /// One holder of one piece. A piece's claims stand together, in order of vehicle. Cache misses
  /// are most of the cost, so the low byte of each time holds half of the vehicle's number.
  class Claim {
   public:
    Claim(Interval piece, VehicleId vehicle)
        : begin_(piece.begin.ticks() << 8 | (static_cast<std::int64_t>(vehicle) & 0xff)),
          end_(piece.end.ticks() << 8 | static_cast<std::int64_t>(vehicle) >> 8) {}

    Time begin() const { return Time(begin_ >> 8); }
    Time end() const { return Time(end_ >> 8); }
    VehicleId vehicle() const { return id_at<VehicleId>((begin_ & 0xff) | (end_ & 0xff) << 8); }

   private:
    static_assert(Fleet::max_count <= 1 << 16 && Time::forever().ticks() < std::int64_t{1} << 55);

    std::int64_t begin_;
    std::int64_t end_;
  };
  using Leaf = std::vector<Claim>;
  static constexpr std::size_t leaf_size = 256;

  template <class Claims>
  static auto first_from(Claims& leaf, Time time) {
    auto claim = leaf.begin();
    if (leaf.empty()) return claim;
    for (std::size_t count = leaf.size(); count > 1;) {
      const std::size_t half = count / 2;
      claim += claim[half - 1].end() < time ? half : 0;
      count -= half;
    }
    return claim + (claim->end() < time ? 1 : 0);
  }
  /// Where the piece that `claim` belongs to stops.
  Leaf::iterator end_of_piece(Leaf::iterator claim);

  /// Visits the claims that end at `time` or later, until `visit` returns false.
  template <class Visit>
  void each_from(Time time, Visit visit) const {
    const auto each_in = [&](const Leaf& leaf) {
      for (auto claim = first_from(leaf, time); claim != leaf.end(); ++claim) {
        if (!visit(*claim)) return false;
      }
      return true;
    };
    if (!leaves_) {
      each_in(leaf_);
      return;
    }
    auto leaf = leaves_->lower_bound(time);
    while (leaf != leaves_->end() && each_in(leaf->second)) ++leaf;
  }

  void change(Interval interval, VehicleId vehicle, bool add);
  void rewrite(Leaf::iterator first, Interval interval, VehicleId vehicle, bool add);
  void gather(Interval interval);
  void scatter();

  Leaf leaf_;  // Everything, or with `leaves_`, only the pieces that are being changed.
  std::unique_ptr<std::map<Time, Leaf>> leaves_;  // By the end of their last piece.
};

}  // namespace anchorsim
