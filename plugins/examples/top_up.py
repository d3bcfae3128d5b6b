"""A charging rule: the emptiest vehicle tops up whenever the fleet can spare one."""

from anchorsim import Charge, ChargingRule, Parameter, View, rule


@rule(
    "top-up",
    "Sends the emptiest idle vehicle to charge while others are idle too",
    [
        Parameter("below", 0.6, "The share of its battery below which one may go", min=0, max=1),
        Parameter("spare", 1, "How many idle vehicles are kept for new demands", min=0),
    ],
)
class TopUp(ChargingRule):
    def __init__(self, below: float, spare: int) -> None:
        self.below = below
        self.spare = spare

    def charge(self, view: View) -> list[Charge]:
        states = [view.vehicle(vehicle) for vehicle in range(view.fleet().count)]
        idle = sorted((state.charge, vehicle) for vehicle, state in enumerate(states) if state.idle)
        room = len(view.chargers()) - sum(not state.available for state in states)
        # A vehicle that is given more than its charge allows goes to charge without being told.
        if view.waiting(limit=1) or room <= 0 or len(idle) <= self.spare:
            return []
        charge, vehicle = idle[0]
        return [Charge(vehicle, until=0.95)] if charge < self.below else []
