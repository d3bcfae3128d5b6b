"""An assignment rule that holds demands back, and then pairs a whole batch, closest first."""

from anchorsim import AssignmentRule, Decision, Parameter, View, rule


@rule(
    "batches",
    "Collects demands for a while, then gives out the closest pairs first",
    [Parameter("hold", 10.0, "Seconds for which the oldest demand is held back", min=0, max=3600)],
)
class Batches(AssignmentRule):
    def __init__(self, hold: float) -> None:
        self.hold = hold

    def assign(self, view: View) -> Decision:
        states = [view.vehicle(vehicle) for vehicle in range(view.fleet().count)]
        idle = {vehicle: state.free.node for vehicle, state in enumerate(states) if state.idle}
        batch = {demand: view.demand(demand) for demand in view.waiting(limit=len(idle))}
        if not batch:
            return Decision()
        due = round(min(demand.release for demand in batch.values()) + self.hold, 3)
        if view.now() < due:
            return Decision(call_again=due)

        decision = Decision()
        drives = [
            (view.travel_of(states[v].vehicle_class, idle[v], batch[d].pickup), d, v)
            for d in batch
            for v in idle
            if view.can_carry(v, d)
        ]
        for _, demand, vehicle in sorted(drives):
            if demand in batch and vehicle in idle:
                decision.assign.append((demand, vehicle))
                del batch[demand], idle[vehicle]
        return decision
