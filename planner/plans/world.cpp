#include "anchorsim/planner/plans/world.hpp"

#include <algorithm>

#include "anchorsim/planner/plans/argument_checks.hpp"
#include "anchorsim/planner/plans/roadmap_for.hpp"
#include "anchorsim/planner/search/goal_estimate.hpp"

namespace anchorsim {
namespace {

Areas checked_areas(const Site& site, const Fleet& fleet, const PlannerOptions& options) {
  check_arguments(site, fleet, options);
  return {site, fleet};
}

Site as_rules_see_it(Site site) {
  if (!site.slots.empty()) site.anchors = site.slots;
  std::vector<bool> is_station(site.layout.nodes.size());
  for (const NodeId station : site.stations) is_station[index_of(station)] = true;
  for (Group& group : site.layout.groups) {
    std::erase_if(group.nodes, [&](NodeId node) { return !is_station[index_of(node)]; });
  }
  return site;
}

/// Swept links let two vehicles use conflicting arcs at once, which gives no order to keep.
PlannerOptions with_links_that_order(PlannerOptions options) {
  if (options.execution == Execution::guarded) options.links = LinkKind::resource;
  return options;
}

/// The guard's memory grows with the site, and comes out of that of the distance tables.
std::size_t memory_for_tables(const Roadmap& roadmap, bool guarded) {
  constexpr std::size_t bytes_per_resource = 640;
  const std::size_t guards = guarded ? bytes_per_resource * roadmap.resource_count() : 0;
  return Distances::usual_cap - std::min(guards, Distances::usual_cap / 8 * 7);
}

}  // namespace

World::World(Site the_site, Fleet the_fleet, PlannerOptions the_options)
    : areas(checked_areas(the_site, the_fleet, the_options)),
      site(as_rules_see_it(std::move(the_site))),
      fleet(std::move(the_fleet)),
      options(with_links_that_order(std::move(the_options))),
      roadmap(roadmap_for(site.layout, fleet, options, given_starts)),
      models(roadmap, fleet, memory_for_tables(roadmap, guarded())),
      energy(site, fleet, models),
      sizes(roadmap, fleet, options.links, options.hops),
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
