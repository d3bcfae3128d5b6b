#include "anchorsim/plugins/builtin.hpp"

#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim {

Registry builtin_rules() {
  Registry registry;
  builtin::add_random_assignment(registry);
  builtin::add_nearest_assignment(registry);
  builtin::add_longest_idle_assignment(registry);
  builtin::add_least_used_assignment(registry);
  builtin::add_earliest_finish_assignment(registry);
  builtin::add_matching_assignment(registry);
  builtin::add_random_anchor(registry);
  builtin::add_nearest_anchor(registry);
  builtin::add_home_anchor(registry);
  builtin::add_near_demand_anchor(registry);
  builtin::add_random_ordering(registry);
  builtin::add_oldest_first_ordering(registry);
  builtin::add_longest_first_ordering(registry);
  builtin::add_shortest_first_ordering(registry);
  builtin::add_priority_ordering(registry);
  builtin::add_earliest_deadline_ordering(registry);
  builtin::add_threshold_charging(registry);
  builtin::add_opportunity_charging(registry);
  return registry;
}

}  // namespace anchorsim
