// The fleet's different buffers, and the links between vehicles of each two of them.
#pragma once

#include <deque>
#include <vector>

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/planner/links/links.hpp"

namespace anchorsim {

/// A size is one of the buffers that the classes have. Sizes are numbered from the smallest.
class SizeLinks {
 public:
  /// `roadmap` must outlive this. Throws InputError if the fleet has more than 16 sizes.
  SizeLinks(const Roadmap& roadmap, const Fleet& fleet, LinkKind kind, std::size_t hops = 1,
            Time headway = {});

  std::size_t count() const { return count_; }
  std::size_t of(VehicleId vehicle) const {
    return count_ == 1 ? 0 : of_vehicle_[index_of(vehicle)];
  }
  /// Vehicles of these two sizes keep the mean of their buffers.
  Links& between(std::size_t a, std::size_t b) {
    return links_[std::max(a, b) * (std::max(a, b) + 1) / 2 + std::min(a, b)];
  }
  Links& largest() { return links_.back(); }

 private:
  std::size_t count_ = 0;
  std::vector<std::uint8_t> of_vehicle_;
  std::deque<Links> links_;
};

}  // namespace anchorsim
