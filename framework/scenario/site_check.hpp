// Whether the guarantee holds for a scenario or a bare layout, and how much room there is.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/planner/dispatcher.hpp"
#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/parking/site_choice.hpp"

namespace anchorsim {

struct SiteCheck {
  /// For a bare layout, unless an override says otherwise.
  static constexpr double default_buffer = 1;

  std::string name;  ///< The file, for messages.
  Fleet fleet;
  /// False for a bare layout with no fleet of its own, which is checked for the largest that fits.
  bool fleet_given = true;
  PlannerOptions planner;  ///< With the execution that is in force.
  SiteChoice choice;       ///< Its problems include starts that are too close or wedged.
  Capacity capacity;
  std::size_t rejected = 0;           ///< Demands that no vehicle can carry.
  std::vector<std::string> warnings;  ///< What reading the files dropped or approximated.
  std::vector<NodeId> slots;          ///< Empty if every plan ends at an anchor.
  std::vector<NodeId> in_the_way;     ///< The slots that a vehicle may have to leave for another.
  std::vector<Area> areas;
  bool can_be_late = false;  ///< Whether the disturbances can delay a vehicle.
  std::vector<Rejection> rejections;
  std::vector<std::size_t> max_by_class;  ///< Each class's share of the largest fleet.

  bool ok() const { return choice.problems.empty(); }
};

/// `settings` are overrides, each as "fleet.count=8", and apply to a bare layout too. Any `rules`
/// will do: they are never asked, but a dispatcher needs some to try the starts. `origins` are the
/// flags that some keys were given by, for errors. Throws InputError.
SiteCheck check_site(const std::filesystem::path& file, const std::vector<std::string>& settings,
                     Rules rules, const std::map<std::string, std::string>& origins = {});

}  // namespace anchorsim
