// The fleet's different bodies, and the links between vehicles of each two of them.
#pragma once

#include <deque>
#include <vector>

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/planner/links/links.hpp"

namespace anchorsim {

/// A size is one of the bodies that the classes have. Sizes are numbered from the smallest buffer.
class SizeLinks {
 public:
  /// `roadmap` must outlive this. Throws InputError if the fleet has more than 16 sizes.
  SizeLinks(const Roadmap& roadmap, const Fleet& fleet, LinkKind kind, std::size_t hops = 1,
            Time headway = {});

  std::size_t count() const { return count_; }
  std::size_t of(VehicleId vehicle) const {
    return count_ == 1 ? 0 : of_vehicle_[index_of(vehicle)];
  }
  /// What a vehicle of size `own` blocks for one of size `other`.
  Links& between(std::size_t own, std::size_t other) { return *by_pair_[own * count_ + other]; }
  Links& largest() { return *by_pair_.back(); }

 private:
  std::size_t count_ = 0;
  std::vector<std::uint8_t> of_vehicle_;
  std::deque<Links> links_;
  std::vector<Links*> by_pair_;  // Two discs have the same links either way round.
};

}  // namespace anchorsim
