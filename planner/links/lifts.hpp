// Lifts: each connected set of arcs between levels has one cabin, which must come to its rider.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "anchorsim/models/layout.hpp"

namespace anchorsim {

class Lifts {
 public:
  /// Throws InputError if a lift has more than 500 stops.
  explicit Lifts(const Layout& layout);

  bool empty() const { return lifts_.empty(); }
  /// All rides of the lift that has this one. Empty if the arc is on one level.
  std::span<const ArcId> rides_with(ArcId arc) const;
  /// How long the empty cabin needs from the end of one ride to the start of another: at most a
  /// week, and nothing unless they are of one lift.
  Time cabin(ArcId before, ArcId next) const;
  Time longest_cabin() const { return longest_; }

 private:
  struct Lift {
    std::vector<ArcId> rides;
    std::vector<std::vector<Time>> times;  // Between its stops.
  };
  struct Ride {
    std::size_t lift = 0;
    std::size_t from = 0;
    std::size_t to = 0;
  };

  void find_times(const Layout& layout, Lift& lift, std::size_t stops);

  std::vector<Lift> lifts_;
  std::map<ArcId, Ride> rides_;
  Time longest_;
};

}  // namespace anchorsim
