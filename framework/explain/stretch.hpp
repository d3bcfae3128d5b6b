// A short part of what one vehicle did: where it was, or what it had to itself.
#pragma once

#include <cstdint>
#include <optional>

#include "anchorsim/framework/explain/occupation.hpp"
#include "anchorsim/framework/verify/segment.hpp"

namespace anchorsim::explain {

struct Stretch {
  /// What others cannot use meanwhile.
  enum class Takes : std::uint8_t {
    floor,  ///< All that is within the buffer.
    zone,
    lift,
    nothing,  ///< It only enters a lane that is closed at some time.
  };

  verifier::Segment segment{};
  VehicleId vehicle{};
  Occupation occupation{};
  Takes takes = Takes::floor;
  std::uint32_t number = 0;       ///< Of the zone, the lift or the closure.
  std::optional<NodeId> station;  ///< Where it handles a load.
};

}  // namespace anchorsim::explain
