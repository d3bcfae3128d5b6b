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
  /// The only class that may carry it.
  std::optional<ClassId> vehicle_class;
  /// Any station of the group will do. `pickup` or `dropoff` is then one of them.
  std::optional<GroupId> pickup_group;
  std::optional<GroupId> dropoff_group;
};

/// A demand that cannot be served on this site.
struct Rejection {
  Demand demand;
  std::string reason;
};

}  // namespace anchorsim
