// The gap-query tree: who holds one resource when, and the time windows left for each vehicle.
#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <vector>

#include "anchorsim/planner/reservations/holders.hpp"
#include "anchorsim/planner/reservations/reservation.hpp"

namespace anchorsim {

/// Disjoint pieces of time, each with its set of holders; touching pieces never have the same set.
/// Each operation takes O(log n + k), where it meets k of the n pieces. The pieces lie in short
/// arrays, the leaves of a balanced tree. Nearly all resources need one leaf, and then no tree.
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
    each_from(time, [&](const Piece& piece) {
      if (piece.holders.only(vehicle)) return true;
      if (piece.begin > window.begin) {
        window.end = piece.begin - Time::tick();
        return false;
      }
      window.begin = std::min(piece.end + Time::tick(), Time::forever());
      return true;
    });
    return window;
  }

  /// Appends those who hold any of `interval`, perhaps more than once.
  void list_holders(Interval interval, std::vector<VehicleId>& vehicles) const;
  /// Whether an insertion may need more memory, which is the time to forget.
  bool full() const { return leaves_ || leaf_.size() + 2 > leaf_.capacity(); }
  /// A hint that the pieces will be needed soon.
  [[gnu::always_inline]] void prefetch() const {
    // Spelled out, because GCC deletes a loop, or a call, that does nothing but prefetch.
    const Piece* const first = leaf_.data();
    const std::size_t count = leaf_.size();
    __builtin_prefetch(first);
    __builtin_prefetch(first + count / 4);
    __builtin_prefetch(first + count / 2);
    __builtin_prefetch(first + count * 3 / 4);
    __builtin_prefetch(first + count);
  }
  /// The number of pieces.
  std::size_t size() const;

 private:
  struct Piece {
    Time begin;
    Time end;
    Holders holders;
  };
  using Leaf = std::vector<Piece>;
  static constexpr std::size_t leaf_size = 256;

  template <class Pieces>
  static auto first_from(Pieces& leaf, Time time) {
    auto piece = leaf.begin();
    for (std::size_t count = leaf.size(); count > 4;) {
      const std::size_t half = count / 2;
      piece += piece[half - 1].end < time ? half : 0;
      count -= half;
    }
    while (piece != leaf.end() && piece->end < time) ++piece;
    return piece;
  }

  /// Visits the pieces that end at `time` or later, until `visit` returns false.
  template <class Visit>
  void each_from(Time time, Visit visit) const {
    const auto each_in = [&](const Leaf& leaf) {
      for (auto piece = first_from(leaf, time); piece != leaf.end(); ++piece) {
        if (!visit(*piece)) return false;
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
