// The vehicles: how many, how fast, how far apart and where they start.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/models/ids.hpp"
#include "anchorsim/models/time.hpp"

namespace anchorsim {

/// A place on the layout: the node `from`, or the fraction `at` of the lane from there to `to`.
struct Start {
  NodeId from{};
  NodeId to{};
  double at = 0;
};

enum class Placement {
  anchors,  ///< On the site's first anchors, in order.
  random,   ///< On nodes drawn so that the fleet can be anchored.
  given,    ///< At Fleet::starts.
};

struct Fleet {
  static constexpr std::size_t max_count = 20'000;

  std::size_t count = 1;
  double speed = 1;   ///< Metres a second.
  double buffer = 1;  ///< The least distance between centres. Exactly this much is allowed.
  Time load_time;
  Time unload_time;
  Placement placement = Placement::anchors;
  std::vector<Start> starts;

  std::optional<double> acceleration;  ///< Metres a second squared. Absent: unlimited.
  std::optional<double> deceleration;  ///< Absent: the acceleration.
  std::optional<double> turn_speed;    ///< Degrees a second, on the spot. Absent: unlimited.
  /// The sharpest bend, in degrees, that is taken without a stop, once any limit above is set.
  double corner_angle = 15;
  bool reverse = false;                ///< Either end may lead, so going back needs no turn.
  std::optional<double> speed_loaded;  ///< Absent: `speed`.

  /// Whether it stops at corners: an ideal vehicle starts, stops and turns at once.
  bool has_motion_limits() const { return acceleration || deceleration || turn_speed; }
};

/// "v1", "v2", ...
inline std::string name_of(VehicleId vehicle) {
  return std::string("v").append(std::to_string(index_of(vehicle) + 1));
}

}  // namespace anchorsim
