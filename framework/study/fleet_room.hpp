// How large a fleet a scenario has room for.
#pragma once

#include <functional>
#include <optional>

#include "anchorsim/framework/scenario/loader.hpp"

namespace anchorsim {

/// The scenario with that many vehicles, if it loads.
std::optional<Scenario> with_fleet(std::size_t count, Variation variation, ScenarioLoader& loader);

/// The largest count up to `most` that fits, or else `least`. Anchors that serve a fleet serve any
/// smaller one, so it is found by doubling and halving. The last call that is true is for it.
std::size_t largest_that_fits(std::size_t least, std::size_t most,
                              const std::function<bool(std::size_t)>& fits);

}  // namespace anchorsim
