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
            state = view.vehicle(assignment.vehicle)
            empty = view.travel_of(state.vehicle_class, state.free.node, demand.pickup)
            loaded = view.travel_of(state.vehicle_class, demand.pickup, demand.dropoff)
            return demand.deadline - state.free.time - empty - loaded

        return sorted(assignments, key=slack)
