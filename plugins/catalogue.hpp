// Each built-in rule's file defines one of these, and builtin.cpp calls them all.
#pragma once

#include "anchorsim/planner/registry.hpp"

namespace anchorsim::builtin {

void add_random_assignment(Registry& registry);
void add_nearest_assignment(Registry& registry);
void add_longest_idle_assignment(Registry& registry);
void add_least_used_assignment(Registry& registry);
void add_earliest_finish_assignment(Registry& registry);
void add_matching_assignment(Registry& registry);

void add_random_anchor(Registry& registry);
void add_nearest_anchor(Registry& registry);
void add_home_anchor(Registry& registry);
void add_near_demand_anchor(Registry& registry);

void add_random_ordering(Registry& registry);
void add_oldest_first_ordering(Registry& registry);
void add_longest_first_ordering(Registry& registry);
void add_shortest_first_ordering(Registry& registry);
void add_priority_ordering(Registry& registry);
void add_earliest_deadline_ordering(Registry& registry);

void add_threshold_charging(Registry& registry);
void add_opportunity_charging(Registry& registry);

}  // namespace anchorsim::builtin
