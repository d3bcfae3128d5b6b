"""An ordering rule: the demands with the least time to spare get the better paths."""

import math

from anchorsim import Assignment, OrderingRule, View, rule


@rule("least-slack", "Paths the demand with the least time to spare first")
class LeastSlack(OrderingRule):
    def order(self, view: View, assignments: list[Assignment]) -> list[Assignment]:
        def slack(assignment: Assignment) -> float:
            demand = view.demand(assignment.demand)
            if demand.deadline is None:
                return math.inf
            free = view.vehicle(assignment.vehicle).free
            at_pickup = free.time + view.travel(free.node, demand.pickup)
            return demand.deadline - at_pickup - view.travel(demand.pickup, demand.dropoff)

        return sorted(assignments, key=slack)
