// Which waiting demands a matching looks at.
#pragma once

#include <set>
#include <tuple>
#include <vector>

#include "anchorsim/planner/rules.hpp"

namespace anchorsim::builtin {

/// Bounds the matching: however long the backlog, a decision costs the same.
class Shortlist {
 public:
  /// Appends at most `most` waiting demands: those with a priority or a deadline, the most pressing
  /// first and up to half of the places, and then the oldest.
  void pick(const View& view, std::size_t most, std::vector<DemandId>& picked);

  /// To be told of each demand that goes back to waiting.
  void add(const View& view, DemandId id);

 private:
  std::size_t seen_ = 0;
  std::set<std::tuple<double, Time, DemandId>> pressing_;
};

}  // namespace anchorsim::builtin
