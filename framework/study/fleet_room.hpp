// How large a fleet a scenario has room for.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/scenario/loader.hpp"

namespace anchorsim {

/// The fleet under these overrides, but for its starts, if its keys are sound.
std::optional<Fleet> stated_fleet(const std::vector<std::string>& settings, ScenarioLoader& loader);

/// How a search makes a fleet of any size. The classes keep their proportions and at least one
/// vehicle each, but for those that have none and those whose count an override holds still.
class FleetGrowth {
 public:
  FleetGrowth(const Fleet& fleet, const std::vector<std::string>& settings);

  /// The keys that it sets. There are none if every class is held.
  const std::vector<std::string>& keys() const { return keys_; }
  std::size_t least() const { return held_ + keys_.size(); }
  /// The keys' values for a fleet of at least that. No class shrinks as the fleet grows.
  std::vector<std::string> values(std::size_t vehicles) const;

 private:
  std::vector<std::string> keys_;
  std::vector<std::size_t> weights_;
  std::size_t held_ = 0;
};

/// The scenario with that many vehicles, if it loads.
std::optional<Scenario> with_fleet(std::size_t count, Variation variation, ScenarioLoader& loader);

/// The largest count up to `most` that fits, or else `least`. Anchors that serve a fleet serve any
/// smaller one, so it is found by doubling and halving. The last call that is true is for it.
std::size_t largest_that_fits(std::size_t least, std::size_t most,
                              const std::function<bool(std::size_t)>& fits);

}  // namespace anchorsim
