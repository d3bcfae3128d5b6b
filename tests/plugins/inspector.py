"""Asserts what a rule is given and shown, on the tests' small hall, and reassigns one demand."""

import ast
import pathlib

import anchorsim
from anchorsim import Activity, AssignmentRule, Decision, Parameter, VehicleState, rule


def check_against_stubs():
    stubs = pathlib.Path(anchorsim.__file__).with_name("_core.pyi")
    for stub in ast.parse(stubs.read_text()).body:
        if not isinstance(stub, ast.ClassDef):
            continue
        real = getattr(anchorsim._core, stub.name)
        methods = {item.name for item in stub.body if isinstance(item, ast.FunctionDef)}
        assert methods - {"__init__"} == {name for name in dir(real) if name[0] != "_"}, stub.name


@rule(
    "inspector",
    parameters=[
        Parameter("whole", 1),
        Parameter("real", 0.5),
        Parameter("on", False),
        Parameter("two-words", "text"),
    ],
)
class Inspector(AssignmentRule):
    def __init__(self, **given):
        assert repr(given) == "{'on': True, 'real': 2.0, 'two_words': 'text', 'whole': 3}", given
        check_against_stubs()

    def assign(self, view):
        if view.waiting() == [0]:
            self.check_start(view)
            return Decision([(0, 1)], call_again=view.now() + 0.5)
        if view.released() > 0 and view.vehicle(1).pending == [0]:
            assert view.vehicle(1).activity is Activity.FETCHING and view.can_withdraw(0)
            return Decision([(demand, 2) for demand in [0, *view.waiting()]], withdraw=[0])
        assert view.vehicle(1).given == 0
        return [(demand, 0) for demand in view.waiting()]

    def check_start(self, view):
        fleet = view.fleet()
        assert (fleet.acceleration, fleet.corner_angle, fleet.reverse) == (None, 15, False)
        assert view.returned() == [] and not view.vehicle(0).stopped
        assert (fleet.count, fleet.speed, fleet.buffer, fleet.load_time) == (3, 1, 0.7, 1)
        assert [view.node(node).id for node in view.free_anchors()] == ["6_0", "8_0"]
        first, second = view.anchors()[:2]
        assert view.node(second) == ("2_0", 2, 0, "", False, False)
        assert view.travel(first, second) == 2
        here = (second, view.now())
        parked = VehicleState(Activity.PARKED, here, here, [], second, second, 0, 0, True)
        assert view.vehicle(1) == parked
        demand = view.demand(0)
        assert (demand.release, demand.deadline, demand.vehicle) == (view.now(), None, None)
        assert {demand.pickup, demand.dropoff} <= set(view.stations())
        assert view.waiting(limit=0) == []
