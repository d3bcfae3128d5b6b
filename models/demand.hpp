// A request to carry one load from one station to another.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "anchorsim/models/ids.hpp"
#include "anchorsim/models/time.hpp"

namespace anchorsim {

/// What ties a demand to other work. Most demands have none of it.
struct Ties {
  std::string after;  ///< The id of a demand that must be delivered before this one is released,
  Time delay;         ///< and how long before.
  std::optional<JobId> job;  ///< The one that it is a part of.
  std::vector<NodeId>
      calls;  ///< Machines that work on the load on its way, while it stays on board.
  /// In Plant::routes. It marks a whole job, until the scenario is loaded.
  std::optional<std::size_t> route;
};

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
  std::shared_ptr<const Ties> ties;

  bool follows() const { return ties && !ties->after.empty(); }
  std::optional<JobId> job() const { return ties ? ties->job : std::nullopt; }
  std::span<const NodeId> calls() const {
    return ties ? std::span(ties->calls) : std::span<const NodeId>();
  }
};

/// A demand that cannot be served on this site.
struct Rejection {
  Demand demand;
  std::string reason;
};

}  // namespace anchorsim
