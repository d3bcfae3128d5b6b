"""A run that its caller steps: for a twin of a live site, or an agent that learns."""

import operator
import os
from typing import Any, Callable, NamedTuple, Optional, TypeVar, Union

from . import _core
from ._arguments import Path, Plugins, Scenario, Settings, number_of, run_request, yaml_of
from ._calls import Listener, Progress, keep_engine, on_engine
from ._errors import InputError, UsageError
from ._plugins import Offer
from ._results import File, Run
from ._rules import AssignmentRule

_Result = TypeVar("_Result")
Vehicle = Union[int, str]  # Its number from 0, as a view has it, or its name: 0 is "v1".


class Event(NamedTuple):
    """Something that happened to a demand. Its numbers are those of a view."""

    time: float
    kind: str  # "release", "pickup" or "delivery". The last two are the ends of the handling.
    demand: int
    id: str
    vehicle: Optional[int]  # None for a release.
    station: Optional[int]


class _Manual(AssignmentRule):
    """Gives out what Simulation.assign has asked for, and nothing else."""

    def __init__(self) -> None:
        self.in_use = False
        self.wanted: list[tuple[int, int]] = []

    def use(self) -> "_Manual":
        self.in_use = True
        return self

    def assign(self, view: _core.View) -> list[tuple[int, int]]:
        wanted, self.wanted = self.wanted, []
        return [pair for pair in wanted if pair[0] in view.waiting()]  # It may just be cancelled.


def _name_of(vehicle: Optional[Vehicle]) -> object:
    is_number = hasattr(vehicle, "__index__") and not isinstance(vehicle, bool)
    return f"v{operator.index(vehicle) + 1}" if is_number else vehicle  # type: ignore[arg-type]


class Simulation:
    """A scenario at time 0, with the arguments of `run`. It need have no `demands`.

    A process can have one open at a time. Steps make no difference to the run. An exception during
    a step, Ctrl-C included, closes the simulation; a refused argument does not.
    """

    def __init__(
        self,
        scenario: Scenario,
        *,
        set: Settings = None,
        output: Optional[Path] = None,
        plugins: Plugins = (),
        warmup: float = 0,
        force: bool = False,
        progress: Progress = None,
    ) -> None:
        self._manual = _Manual()
        offer = Offer(0, "manual", "Leaves it to Simulation.assign", [], self._manual.use)
        self._listener = listener = Listener(progress, extra_rules=[offer])
        self._output = None if output is None else File(output, "")
        self._now = 0.0
        request = run_request(scenario, set, plugins, warmup, force)
        if self._output is not None:
            request["output"] = os.fsencode(self._output.path)  # The working folder may change.

        def start() -> None:
            with listener:
                self._run = _core.SteppedRun(listener, request)
                keep_engine(self, self._run)

        on_engine(start)

    def __enter__(self) -> "Simulation":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def now(self) -> float:
        return self._now

    def view(self) -> _core.View:
        """What a rule would see after the latest step. It is valid until the next call."""
        return self._on_engine(self._run.view)

    def advance(self, until: float) -> None:
        """Runs up to this time, and through all that happens at it."""
        self._call(lambda listener: self._run.advance(listener, number_of(until, "the time")))

    def step(self) -> bool:
        """Runs through the next time at which the rules are asked. False once the work is done."""
        return self._call(self._run.step)

    def events(self) -> list[Event]:
        """The releases, pickups and deliveries since the last call, in order of time."""
        return [Event(*each) for each in self._on_engine(self._run.events)]

    def release(
        self,
        pickup: str,
        dropoff: str,
        *,
        id: Optional[str] = None,
        at: Optional[float] = None,
        priority: float = 0,
        deadline: Optional[float] = None,
        vehicle: Optional[Vehicle] = None,
        vehicle_class: Optional[str] = None,
    ) -> str:
        """Adds a demand, now or `at` a later time, and returns its id. The next step acts on it."""
        demand = {
            "id": id,
            "release": self._now if at is None else at,
            "pickup": pickup,
            "dropoff": dropoff,
            "priority": priority,
            "deadline": deadline,
            "vehicle": _name_of(vehicle),
            "class": vehicle_class,
        }
        return self._call(
            lambda listener: self._run.add_demand(listener, yaml_of([demand], "release"))
        )

    def cancel(self, demand: str, *, at: Optional[float] = None) -> None:
        """Calls a demand off, by its id. That is too late once its loading has begun."""
        self._add_event("cancel", demand, at, {})

    def stop(self, vehicle: Vehicle, seconds: float, *, at: Optional[float] = None) -> None:
        """Has a vehicle halt where it first can. This needs guarded execution."""
        self._add_event("stop", _name_of(vehicle), at, {"for": seconds})

    def close_lane(self, a: str, b: str, seconds: float, *, at: Optional[float] = None) -> None:
        """Closes the lane between two nodes, both ways. This needs guarded execution."""
        self._add_event("close_lane", {"from": a, "to": b}, at, {"for": seconds})

    def assign(self, demand: int, vehicle: int) -> None:
        """Gives a waiting demand to a vehicle at once. Both go by their numbers in the view."""
        view = self.view()
        if not self._manual.in_use:
            raise UsageError(
                'assign() needs a Simulation with set={"planner.assignment": "manual"}'
            )
        if not hasattr(demand, "__index__") or demand not in view.waiting():
            raise InputError(f"assign: {demand!r} is not among the numbers in view().waiting()")
        if not hasattr(vehicle, "__index__") or vehicle not in range(view.fleet().count):
            raise InputError(
                f"assign: a vehicle is from 0 to {view.fleet().count - 1}, not {vehicle!r}"
            )
        if not view.can_carry(vehicle, demand):
            raise InputError(f"assign: vehicle {vehicle} cannot carry demand {demand}")
        self._manual.wanted = [(demand, vehicle)]
        self._call(self._run.decide)

    def finish(self) -> Run:
        """Runs until every demand is delivered, and verifies and measures the whole run."""
        text, warmup, log = self._call(self._run.finish)
        return Run(text, log if self._output is None else self._output.written(), warmup)

    def close(self) -> None:
        """Gives the run up, if it is not finished, so that another can begin."""
        if self._run.live():
            self._on_engine(self._run.close)

    def _add_event(
        self, kind: str, what: object, at: Optional[float], more: dict[str, Any]
    ) -> None:
        event = {"at": self._now if at is None else at, kind: what, **more}
        document = yaml_of({"disturbances": {"events": [event]}}, kind)
        self._call(lambda listener: self._run.add_event(listener, kind, document))

    def _on_engine(self, work: Callable[[], _Result]) -> _Result:
        if not self._run.live():
            raise UsageError("this Simulation is over: it was finished or closed, or a step failed")
        return on_engine(work, self)

    def _call(self, work: Callable[[Listener], _Result]) -> _Result:
        def listening() -> _Result:
            with self._listener:
                result = work(self._listener)
            self._now = self._run.now() if self._run.live() else self._now
            return result

        return self._on_engine(listening)
