"""Scheduling rules for anchorsim, loaded with `--plugin rule.py`.

Rules choose; only the dispatcher reserves. Times are seconds and lengths are metres. Demands,
vehicles and nodes go by number, from 0: demands in order of release, and vehicle 0 is "v1".
"""

import abc
import dataclasses
import enum
from typing import Callable, Iterable, NamedTuple, Sequence, TypeVar

class Activity(enum.Enum):
    PARKED = ...  # At its anchor, with no work.
    RETURNING = ...  # On the way to its anchor, with no work.
    FETCHING = ...  # Empty, on the way to a pickup.
    CARRYING = ...  # From the start of loading to the end of unloading.

class Demand(NamedTuple):
    id: str  # Its name in the scenario.
    release: float
    pickup: int
    dropoff: int
    priority: float  # Higher goes first.
    deadline: float | None  # For the end of unloading.
    vehicle: int | None  # The only vehicle that may carry it.

class Node(NamedTuple):
    id: str  # Its name in the layout.
    x: float
    y: float
    level: str

class Fleet:
    @property
    def count(self) -> int: ...
    @property
    def speed(self) -> float: ...
    @property
    def buffer(self) -> float: ...
    @property
    def load_time(self) -> float: ...
    @property
    def unload_time(self) -> float: ...
    @property
    def acceleration(self) -> float | None: ...
    @property
    def deceleration(self) -> float | None: ...
    @property
    def turn_speed(self) -> float | None: ...
    @property
    def corner_angle(self) -> float: ...
    @property
    def reverse(self) -> bool: ...
    @property
    def speed_loaded(self) -> float | None: ...

class Whereabouts(NamedTuple):
    node: int
    time: float  # Never before now.

class VehicleState(NamedTuple):
    activity: Activity
    next: Whereabouts  # Where it could first start on something else.
    free: Whereabouts  # Where it comes free, after all the demands that it has been given.
    pending: list[int]  # The demands that it has been given and not begun to load, in order.
    anchor: int  # The one that its plan ends at.
    home: int  # The one that it first held.
    idle_since: float  # The end of its latest delivery so far, or 0.
    given: int  # How many demands it has been given, less those taken back.
    idle: bool  # Parked or returning, and not stopped.
    stopped: bool  # It has reported a stop; `next` and `free` hold a guess at its length.

class Random:
    """The rule's own stream, seeded by the scenario. Valid only during the call."""

    def below(self, bound: int) -> int:
        """Uniform in 0, 1, ..., bound - 1."""
    def uniform(self) -> float:
        """Uniform in [0, 1)."""
    def exponential(self, mean: float) -> float: ...

class View:
    """The fleet's state at one decision. Valid only during the call; what it returns is a copy."""

    def now(self) -> float: ...
    def fleet(self) -> Fleet: ...
    def node(self, node: int) -> Node: ...
    def anchors(self) -> list[int]: ...
    def stations(self) -> list[int]: ...
    def released(self) -> int:
        """How many demands have been released so far."""
    def returned(self) -> list[int]:
        """Each demand that has so far been taken from a stopped vehicle."""
    def demand(self, demand: int) -> Demand: ...
    def waiting(self, limit: int | None = None) -> list[int]:
        """Released demands that have no vehicle, oldest first, and at most `limit` of them."""
    def can_withdraw(self, demand: int) -> bool:
        """Whether the demand is pending, not pinned, and the update mode lets it be taken back."""
    def can_carry(self, vehicle: int, demand: int) -> bool:
        """False if no lane joins the vehicle's area to the demand's."""
    def vehicle(self, vehicle: int) -> VehicleState: ...
    def free_anchors(self) -> list[int]:
        """Anchors that no vehicle holds."""
    def travel(self, start: int, end: int) -> float:
        """The driving time between two nodes with no other traffic, or infinity."""
    def random(self) -> Random: ...

class Assignment(NamedTuple):
    demand: int
    vehicle: int

@dataclasses.dataclass
class Decision:
    # Each demand joins the end of its vehicle's work. Waiting demands left out go on waiting.
    assign: list[tuple[int, int]] = ...
    # Taken back first, so they may be assigned again in the same decision.
    withdraw: list[int] = ...
    # A time after now at which to be asked again, even if nothing happens.
    call_again: float | None = None

class AssignmentRule(abc.ABC):
    @abc.abstractmethod
    def assign(self, view: View) -> Decision | Iterable[tuple[int, int]]:
        """Who carries what: a Decision, or just its (demand, vehicle) pairs."""

class AnchorRule(abc.ABC):
    @abc.abstractmethod
    def choose(self, view: View, vehicle: int, last_stop: int) -> int:
        """Where the vehicle parks: a free anchor or its present one."""

class OrderingRule(abc.ABC):
    @abc.abstractmethod
    def order(self, view: View, assignments: list[Assignment]) -> Iterable[tuple[int, int]]:
        """The same assignments, with those that are to get the better paths first."""

class Parameter(NamedTuple):
    """A setting from the scenario, passed to the rule's constructor by keyword."""

    name: str
    default: bool | int | float | str  # Its type is the parameter's: write 1.0 for a real number.
    summary: str = ""
    min: float = ...
    max: float = ...

_Rule = TypeVar("_Rule", bound=AssignmentRule | AnchorRule | OrderingRule)

def rule(
    name: str, summary: str = "", parameters: Sequence[Parameter] = ()
) -> Callable[[type[_Rule]], type[_Rule]]:
    """Offers the class under `name`. Each run constructs one."""
