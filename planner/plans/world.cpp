#include "anchorsim/planner/plans/world.hpp"

#include <algorithm>

#include "anchorsim/planner/plans/argument_checks.hpp"
#include "anchorsim/planner/plans/roadmap_for.hpp"
#include "anchorsim/planner/search/goal_estimate.hpp"

namespace anchorsim {
namespace {

Site as_rules_see_it(Site site, const Fleet& fleet, const PlannerOptions& options) {
  check_arguments(site, fleet, options);
  if (!site.slots.empty()) site.anchors = site.slots;
  std::vector<bool> is_station(site.layout.nodes.size());
  for (const NodeId station : site.stations) is_station[index_of(station)] = true;
  for (Group& group : site.layout.groups) {
    std::erase_if(group.nodes, [&](NodeId node) { return !is_station[index_of(node)]; });
  }
  return site;
}

/// A follower knows its leader's place only as of the leader's last report, and must have the room
/// to brake. Never to be slowed, it would need a headway of v/2b for that. Most drives meet nobody
/// so closely, though, and a headway costs every meeting, so plans keep only a share of it.
Spacing spacing_for(const Fleet& fleet, const PlannerOptions& options) {
  constexpr double share_of_braking = 0.25;
  const Time command =
      Time::from_seconds(std::clamp(fleet.buffer / 2 / top_speed(fleet), 0.5, 1.0));
  if (options.execution != Execution::guarded) return {command, {}};
  double braking = 0;
  for (const Fleet& each : fleet.all_classes()) {
    const auto rates = rates_of(each);
    if (rates && each.count > 0) braking = std::max(braking, top_speed(each) / (2 * rates->down));
  }
  return {command, command + Time::from_seconds(share_of_braking * braking) + options.latency +
                       options.latency};
}

}  // namespace

World::World(const Site& the_site, Fleet the_fleet, PlannerOptions the_options)
    : site(as_rules_see_it(the_site, the_fleet, the_options)),
      fleet(std::move(the_fleet)),
      options(std::move(the_options)),
      parking_lanes(site.layout, fleet.all_classes()),
      areas(the_site, fleet, parking_lanes.layout()),
      roadmap(roadmap_for(site.layout, fleet, options, given_starts)),
      models(roadmap, fleet),
      spacing(spacing_for(fleet, options)),
      energy(site, fleet, models),
      sizes(roadmap, fleet, options.links, options.hops, spacing.headway),
      is_slot_(roadmap.node_count()) {
  if (options.heuristic == Heuristic::manhattan) require_manhattan_admissible(roadmap);
  for (const NodeId slot : site.anchors) is_slot_[index_of(slot)] = true;
}

bool World::can_drop_loads() const {
  return guarded() || std::ranges::all_of(fleet.all_classes(), [](const Fleet& each) {
           return each.speed_loaded.value_or(0) <= each.speed;
         });
}

}  // namespace anchorsim
