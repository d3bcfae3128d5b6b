#include "anchorsim/framework/study/fleet_room.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/scenario/fleet_section.hpp"
#include "anchorsim/framework/study/ladders.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {

std::optional<Fleet> stated_fleet(const std::vector<std::string>& settings,
                                  ScenarioLoader& loader) {
  try {
    return read_fleet(loader.document(settings)["fleet"]);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

FleetGrowth::FleetGrowth(const Fleet& fleet, const std::vector<std::string>& settings) {
  if (fleet.classes.empty()) {
    keys_.emplace_back(fleet_key);
    weights_.push_back(1);
  }
  std::set<std::string> held;
  for (const std::string& setting : settings) {
    held.insert(folded_name(setting.substr(0, setting.find('='))));
  }
  for (std::size_t i = 0; i < fleet.classes.size(); ++i) {
    const Fleet& each = fleet.classes[i];
    const std::string by_name = fmt::format("fleet.classes.{}.count", each.name);
    const std::string by_position = fmt::format("fleet.classes.{}.count", i);
    if (each.count == 0 || held.contains(folded_name(by_name)) || held.contains(by_position)) {
      held_ += each.count;
      continue;
    }
    keys_.push_back(each.name.find_first_of("=[]") == std::string::npos ? by_name : by_position);
    weights_.push_back(each.count);
  }
}

std::vector<std::string> FleetGrowth::values(std::size_t vehicles) const {
  if (keys_.size() == 1) return {std::to_string(vehicles - held_)};
  // Each vehicle goes to the class that is furthest below its share, as seats do by Sainte-Laguë.
  std::vector<std::size_t> counts(keys_.size(), 1);
  for (std::size_t placed = least(); placed < vehicles && !counts.empty(); ++placed) {
    std::size_t next = 0;
    for (std::size_t i = 1; i < counts.size(); ++i) {
      if (weights_[i] * (2 * counts[next] + 1) > weights_[next] * (2 * counts[i] + 1)) next = i;
    }
    ++counts[next];
  }
  std::vector<std::string> texts;
  texts.reserve(counts.size());
  for (const std::size_t count : counts) texts.push_back(std::to_string(count));
  return texts;
}

std::optional<Scenario> with_fleet(std::size_t count, Variation variation, ScenarioLoader& loader) {
  const FleetGrowth growth(stated_fleet(variation.settings, loader).value_or(Fleet()),
                           variation.settings);
  if (count < growth.least()) return std::nullopt;
  const std::vector<std::string> values = growth.values(count);
  for (std::size_t i = 0; i < values.size(); ++i) {
    variation.settings.push_back(growth.keys()[i] + '=' + values[i]);
  }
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
