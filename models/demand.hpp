// A request to carry one load from one station to another.
#pragma once

#include <optional>
#include <string>

#include "anchorsim/models/ids.hpp"
#include "anchorsim/models/time.hpp"

namespace anchorsim {

struct Demand {
  std::string id;
  Time release;  ///< When it becomes known.
  NodeId pickup{};
  NodeId dropoff{};
  double priority = 0;               ///< Higher goes first.
  std::optional<Time> deadline;      ///< For the end of unloading.
  std::optional<VehicleId> vehicle;  ///< The only vehicle that may carry it.
};

/// A demand that cannot be served on this site.
struct Rejection {
  Demand demand;
  std::string reason;
};

}  // namespace anchorsim
