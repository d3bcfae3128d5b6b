// The views that are worked out from a run's log, and that `export` writes as tables.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "anchorsim/models/fleet.hpp"

namespace anchorsim {

struct RunView {
  std::string name;
  std::vector<std::string> columns;
  std::string query;
  bool explains = false;  ///< It shows the explanation, which older runs do not hold.
};

/// All but `nodes` and `waypoints`.
std::span<const RunView> derived_run_views();

/// At a bend of more than these degrees a vehicle lets its other end lead. Absent if it never does.
std::optional<double> reversing_angle(const Fleet& fleet);

}  // namespace anchorsim
