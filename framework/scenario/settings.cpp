#include "anchorsim/framework/scenario/settings.hpp"

#include <fmt/core.h>

#include <charconv>

#include "anchorsim/framework/scenario/disturbance_section.hpp"
#include "anchorsim/framework/scenario/document.hpp"
#include "anchorsim/framework/scenario/fleet_section.hpp"
#include "anchorsim/framework/scenario/fleet_starts.hpp"
#include "anchorsim/framework/scenario/planner_section.hpp"
#include "anchorsim/framework/scenario/plant_section.hpp"

namespace anchorsim {

std::string settings_text(const Scenario& scenario) {
  PlannerOptions planner = scenario.planner;
  // The text has no events, which may be what decided the execution.
  if (execution_of(scenario) == Execution::guarded) planner.execution = Execution::guarded;
  return fmt::format("format: {}\nseed: {}\n{}{}{}{}", scenario_format, scenario.seed,
                     fleet_text(scenario.fleet, scenario.site.layout), machines_text(scenario),
                     chance_text(scenario.disturbances), planner_text(planner));
}

void read_settings(std::string_view text, Scenario& scenario) {
  const Yaml document = Yaml::parse_argument(text, "the settings of " + scenario.name);
  check_top_level(document);
  scenario.seed = read_seed(document["seed"]);
  scenario.planner = read_planner(document["planner"]);
  // Runs before format 3 left out the rule that was then the default.
  if (!document["planner"]["charging"]) scenario.planner.charging = {"threshold"};
  scenario.fleet = read_fleet(document["fleet"]);
  spread_batteries(scenario.planner, scenario.site.layout, scenario.fleet);
  scenario.disturbances = read_chance(document["disturbances"]);
  const bool has_starts = scenario.fleet.placement == Placement::given;
  if (!has_starts && !document["machines"] && text.find("tour: {") == std::string_view::npos)
    return;
  const NodeNames names(scenario.site.layout);
  if (has_starts)
    read_starts(document["fleet"], scenario.site.layout, names, scenario.fleet, scenario.warnings);
  read_tours(document["fleet"], names, scenario.fleet);
  read_machines(document["machines"], names, scenario);
}

std::uint64_t read_seed(const Yaml& seed) {
  if (!seed) return Scenario().seed;
  const std::string& text = seed.text();
  std::uint64_t value = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || stop != text.data() + text.size()) {
    seed.fail_expecting("a whole number from 0 to 2^64 - 1");
  }
  return value;
}

}  // namespace anchorsim
