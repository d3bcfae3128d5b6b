"""The four kinds of scheduling rule, what they are shown and what they answer.

Rules choose; only the dispatcher reserves. Demands, vehicles, classes, nodes and groups go by
number, from 0: demands in order of release, and vehicle 0 is "v1".
"""

import abc
import dataclasses
import enum
import math
from typing import TYPE_CHECKING, Iterable, NamedTuple, Optional, Union

if TYPE_CHECKING:
    from ._core import View


class Activity(enum.Enum):
    PARKED = 0  # At its anchor, with no work.
    RETURNING = 1  # On the way to its anchor, with no work.
    FETCHING = 2  # Empty, on the way to a pickup.
    CARRYING = 3  # From the start of loading to the end of unloading.


ACTIVITIES = tuple(Activity)  # In the order of the C++ enum.


class Demand(NamedTuple):
    id: str  # Its name in the scenario.
    release: float
    pickup: int
    dropoff: int
    priority: float  # Higher goes first.
    deadline: Optional[float]  # For the end of unloading.
    vehicle: Optional[int]  # The only vehicle that may carry it.
    vehicle_class: Optional[int] = None  # The only class that may carry it.
    # Any station of the group will do. `pickup` or `dropoff` is then one of them.
    pickup_group: Optional[int] = None
    dropoff_group: Optional[int] = None


class Node(NamedTuple):
    id: str  # Its name in the layout.
    x: float
    y: float
    level: str
    no_wait: bool = False
    charger: bool = False


class Group(NamedTuple):
    name: str
    nodes: list[int]


class Whereabouts(NamedTuple):
    node: int
    time: float  # Never before now.


class StationVisit(NamedTuple):
    """A loading or unloading that is planned, and not yet over."""

    demand: int
    station: int
    begin: float
    end: float


class OpenStop(NamedTuple):
    """A stop that a vehicle has yet to make."""

    demand: int
    station: int
    gain: int  # Of loads on board: 1 for a pickup, -1 for a delivery, 0 for a call at a machine.


class StopList(NamedTuple):
    """The stops among which a rule may insert others."""

    start: Whereabouts  # Where it is when all that can no longer change is done,
    loads: int  # and how many loads it then has on board.
    stops: list[OpenStop]


class VehicleState(NamedTuple):
    activity: Activity
    next: Whereabouts  # Where it could first start on something else.
    free: Whereabouts  # Where it comes free, after all the demands that it has been given.
    pending: list[int]  # The demands that it has been given and not begun to load, in order.
    anchor: int  # The one that its plan ends at.
    home: int  # The one that it first held.
    idle_since: float  # The end of its latest delivery so far, or 0.
    given: int  # How many demands it has been given, less those taken back.
    idle: bool  # Parked or returning, available, and not stopped.
    stopped: bool = False  # It has reported a stop; `next` and `free` hold a guess at its length.
    vehicle_class: int = 0
    # The share of its battery that is left now, at `next` and at `free`. 1 if it has none.
    charge: float = 1.0
    charge_next: float = 1.0
    charge_free: float = 1.0
    charging_to: float = 0.0  # If above 0, it starts no more demands until it has this share.
    # If it is part-way along a lane to `next` and may turn round: the lane's other end.
    back: Optional[Whereabouts] = None

    @property
    def available(self) -> bool:
        """Whether a demand that it is given is planned at once."""
        return self.charging_to == 0


class Assignment(NamedTuple):
    demand: int
    vehicle: int


class StationChoice(NamedTuple):
    """Which stations a demand that names a group is to use. The dispatcher fills in a None."""

    demand: int
    pickup: Optional[int] = None
    dropoff: Optional[int] = None


class Insertion(NamedTuple):
    """A demand's two places in a vehicle's stops: how many of those come before each."""

    demand: int
    vehicle: int
    pickup: int
    dropoff: int


@dataclasses.dataclass
class Decision:
    # Each demand joins the end of its vehicle's work. Waiting demands left out go on waiting.
    assign: list[tuple[int, int]] = dataclasses.field(default_factory=list)
    # Taken back first, so they may be assigned again in the same decision.
    withdraw: list[int] = dataclasses.field(default_factory=list)
    # A time after now at which to be asked again, even if nothing happens.
    call_again: Optional[float] = None
    # For demands in `assign` or `insert`.
    stations: list[StationChoice] = dataclasses.field(default_factory=list)
    # Carried out in order, after `withdraw` and before `assign`.
    insert: list[Insertion] = dataclasses.field(default_factory=list)


class Charge(NamedTuple):
    """Sends a vehicle to a charger, after the demands that it has. It replaces an earlier one."""

    vehicle: int
    # It starts no more demands until it has this share, and waits its turn if all chargers are in
    # use. With 0 it stays available, and goes only if a charger is free.
    until: float = 0.0
    charger: Optional[int] = None  # A preference. If None, the nearest that is free.


@dataclasses.dataclass
class ChargingDecision:
    charge: list[Charge] = dataclasses.field(default_factory=list)
    call_again: Optional[float] = None  # As in Decision.


class AssignmentRule(abc.ABC):
    @abc.abstractmethod
    def assign(self, view: "View") -> Union[Decision, Iterable[tuple[int, int]]]:
        """Who carries what: a Decision, or just its (demand, vehicle) pairs."""


class AnchorRule(abc.ABC):
    @abc.abstractmethod
    def choose(self, view: "View", vehicle: int, last_stop: int) -> int:
        """Where the vehicle parks: a free anchor or its present one."""


class OrderingRule(abc.ABC):
    @abc.abstractmethod
    def order(self, view: "View", assignments: list[Assignment]) -> Iterable[tuple[int, int]]:
        """The same assignments, with those that are to get the better paths first."""


class ChargingRule(abc.ABC):
    @abc.abstractmethod
    def charge(self, view: "View") -> Union[ChargingDecision, Iterable[Charge]]:
        """Who charges, and for how long: a ChargingDecision, or just its charges."""


class Parameter(NamedTuple):
    """A setting from the scenario, passed to the rule's constructor by keyword."""

    name: str
    default: Union[bool, int, float, str]  # Its type is the parameter's: write 1.0 for a number.
    summary: str = ""
    min: float = -math.inf
    max: float = math.inf
