#include "anchorsim/framework/study/fleet_room.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/framework/study/sizing.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {

std::optional<Scenario> with_fleet(std::size_t count, Variation variation, ScenarioLoader& loader) {
  variation.settings.push_back(fmt::format("{}={}", fleet_key, count));
  variation.fleet_varies = true;
  try {
    Scenario scenario = loader.load(variation);
    if (scenario.fleet.count == count) return scenario;
    return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::size_t largest_that_fits(std::size_t least, std::size_t most,
                              const std::function<bool(std::size_t)>& fits) {
  std::size_t enough = least;
  std::size_t too_many = most + 1;
  while (enough + 1 < too_many) {
    const std::size_t next = std::min(2 * enough, (enough + too_many) / 2);
    (fits(next) ? enough : too_many) = next;
  }
  return enough;
}

}  // namespace anchorsim
