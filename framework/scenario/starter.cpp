#include "anchorsim/framework/scenario/starter.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/framework/layouts/layout_file.hpp"
#include "anchorsim/framework/scenario/document.hpp"
#include "anchorsim/planner/anchoring/site_choice.hpp"

namespace anchorsim {
namespace {

constexpr std::size_t starter_fleet = 4;

constexpr std::string_view starter_warehouse =
    R"(  warehouse:               # or your own site, as in `file: site.xml`
    aisles: 6
    bays: 8                # along an aisle, between two cross aisles
    cross_aisles: 1        # besides those at the front and the back
    docks: 4
    parking: 20
    one_way: false
)";

constexpr std::string_view starter_text =
    R"(# An anchorsim scenario, in metres and seconds. `anchorsim run` simulates it, and `anchorsim check`
# tells how large a fleet the layout has room for. Paths are from this file's folder.
format: {format}
seed: 1                    # the same seed gives the same run

layout:
{layout}  # anchors: auto          # where vehicles park: marked, auto, or a list of nodes
  # stations: [A, B]       # where they load; default: those the demands name, else the marked ones
  # edits:                 # changes, without redrawing the layout
  #   - close_lane: {{from: A, to: B}}

fleet:
  count: {count}
  buffer: {buffer:<16} # the least distance between vehicles' centres
  # These are plausible for a pallet vehicle. Replace them with your vehicle's own values.
  speed: 1.5               # metres a second
  speed_loaded: 1.2
  acceleration: 0.5        # metres a second squared
  deceleration: 0.5
  turn_speed: 45           # degrees a second, on the spot
  corner_angle: 15         # the sharpest bend, in degrees, that it takes without a stop
  reverse: false           # true if either end may lead
  load_time: 10
  unload_time: 10

demands:                   # one of generate, file and list
  generate: {{count: 100, per_hour: {per_hour}}}
  # file: orders.csv       # or .xlsx, with the columns id, release, pickup, dropoff
  # list:
  #   - {{id: d1, release: 0, pickup: A, dropoff: B}}

planner:
  preset: default          # or thorough, or paper; `anchorsim plugins` lists the rules
)";

/// The fleet of a grid map's start cells, or a small one; or the most of it that has room.
std::size_t fleet_with_room(const ImportedLayout& imported, const StarterOptions& options,
                            std::vector<std::string>& warnings) {
  SiteWishes wishes;
  wishes.vehicles = imported.starts.empty() ? starter_fleet : imported.starts.size();
  wishes.buffer = options.buffer;
  wishes.starts = imported.starts;
  const std::vector<Problem> problems = choose_site(imported.layout, wishes).problems;
  if (problems.empty()) return wishes.vehicles;
  const std::size_t room = survey_capacity(imported.layout, wishes).max_fleet;
  if (room == 0)
    warnings.push_back("the scenario cannot run as it is: " + problems.front().message);
  return std::clamp<std::size_t>(room, 1, wishes.vehicles);
}

/// Relative where the two are near, so that they can be moved together.
std::filesystem::path layout_path(const StarterOptions& options) {
  const std::filesystem::path relative =
      std::filesystem::proximate(options.layout, options.folder.empty() ? "." : options.folder);
  return options.layout.is_absolute() && relative.string().starts_with("..") ? options.layout
                                                                             : relative;
}

}  // namespace

Starter starter_scenario(const StarterOptions& options) {
  Starter starter;
  std::string layout(starter_warehouse);
  std::size_t count = starter_fleet;
  if (!options.layout.empty()) {
    const ImportedLayout imported = read_layout_file(options.layout);
    starter.warnings = imported.notes;
    count = fleet_with_room(imported, options, starter.warnings);
    layout = fmt::format("  file: {}\n", yaml_text(layout_path(options).string()));
  }
  starter.text = fmt::format(starter_text, fmt::arg("format", scenario_format),
                             fmt::arg("layout", layout), fmt::arg("count", count),
                             fmt::arg("buffer", options.buffer), fmt::arg("per_hour", 20 * count));
  return starter;
}

}  // namespace anchorsim
