#include "anchorsim/framework/study/stated_fleets.hpp"

#include <fmt/core.h>

#include "anchorsim/framework/scenario/fleet_section.hpp"
#include "anchorsim/framework/study/ladders.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

Fleet StatedFleets::read(std::size_t variant) {
  try {
    if (!runner_) runner_.emplace(plan_);
    return read_fleet(runner_->document(variant)["fleet"]);
  } catch (const InputError&) {
    return {};
  }
}

std::size_t StatedFleets::count(std::size_t variant) {
  const auto [entry, is_new] = counts_.try_emplace(variant);
  if (is_new) {
    const Fleet fleet = read(variant);
    const std::size_t varied = varied_vehicles(plan_, variant);
    entry->second = fleet.classes.empty() && varied > 0 ? varied : fleet.count;
  }
  return entry->second;
}

std::vector<std::pair<std::string, std::size_t>> StatedFleets::mix(std::size_t variant) {
  const Fleet fleet = read(variant);
  std::vector<std::pair<std::string, std::size_t>> counts;
  counts.reserve(fleet.classes.size());
  for (const Fleet& each : fleet.classes) counts.emplace_back(each.name, each.count);
  return counts;
}

std::string StatedFleets::in_words(std::size_t variant) {
  std::string words = count_of(count(variant), "vehicle");
  const auto classes = mix(variant);
  for (std::size_t i = 0; classes.size() > 1 && i < classes.size(); ++i) {
    words += fmt::format("{}{} {}", i + 1 < classes.size() ? ", " : " and ", classes[i].second,
                         classes[i].first);
  }
  return words;
}

std::pair<bool, bool> StatedFleets::ideal(std::size_t variant) {
  const Fleet fleet = read(variant);
  std::size_t vehicles = 0;
  for (const Fleet& each : fleet.all_classes())
    vehicles += each.has_motion_limits() ? 0 : each.count;
  return {vehicles > 0, vehicles == fleet.count};
}

}  // namespace anchorsim
