// The fleet that each variant of a study states, for those that ran and those that could not.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "anchorsim/framework/study/runner.hpp"
#include "anchorsim/models/fleet.hpp"

namespace anchorsim {

/// Reads the scenario only when it is first asked. Results stay readable even if this release
/// refuses their scenario: the fleet is then taken for ideal vehicles of one class.
class StatedFleets {
 public:
  explicit StatedFleets(const StudyPlan& plan) : plan_(plan) {}

  std::size_t count(std::size_t variant);
  /// The count of each class. Empty for a fleet with no classes.
  std::vector<std::pair<std::string, std::size_t>> mix(std::size_t variant);
  /// "9 vehicles", or "9 vehicles, 3 fork and 6 cart".
  std::string in_words(std::size_t variant);
  /// Whether any of the vehicles, and whether all, have no limits on their motion.
  std::pair<bool, bool> ideal(std::size_t variant);

 private:
  Fleet read(std::size_t variant);

  const StudyPlan& plan_;
  std::optional<Runner> runner_;
  std::map<std::size_t, std::size_t> counts_;
};

}  // namespace anchorsim
