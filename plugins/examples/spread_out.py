"""An anchor rule: park far from the other vehicles' anchors, so that no pickup is far from one."""

from anchorsim import AnchorRule, View, rule


@rule("spread-out", "Parks as far as it can from the other vehicles")
class SpreadOut(AnchorRule):
    def choose(self, view: View, vehicle: int, last_stop: int) -> int:
        choices = [view.vehicle(vehicle).anchor, *view.free_anchors()]
        taken = set(view.anchors()) - set(choices)

        def elbow_room(anchor: int) -> float:
            return min((view.travel(anchor, other) for other in taken), default=0)

        return max(choices, key=elbow_room)
