"""The Python half of the `anchorsim` module, compiled into the bridge. See anchorsim.pyi.

The bridge adds View, Random and Fleet, and calls the functions whose names begin with "_".
"""

import abc
import atexit
import dataclasses
import enum
import gc
import io
import math
import operator
import os
import random
import reprlib
import sys
import threading
import traceback
import types
from typing import Any, Callable, NamedTuple, Optional, Sequence, Union


class Activity(enum.Enum):
    PARKED = 0
    RETURNING = 1
    FETCHING = 2
    CARRYING = 3


class Demand(NamedTuple):
    id: str
    release: float
    pickup: int
    dropoff: int
    priority: float
    deadline: Optional[float]
    vehicle: Optional[int]


class Node(NamedTuple):
    id: str
    x: float
    y: float
    level: str


class Whereabouts(NamedTuple):
    node: int
    time: float


class VehicleState(NamedTuple):
    activity: Activity
    next: Whereabouts
    free: Whereabouts
    pending: list[int]
    anchor: int
    home: int
    idle_since: float
    given: int
    idle: bool
    stopped: bool = False


class Assignment(NamedTuple):
    demand: int
    vehicle: int


@dataclasses.dataclass
class Decision:
    assign: list[tuple[int, int]] = dataclasses.field(default_factory=list)
    withdraw: list[int] = dataclasses.field(default_factory=list)
    call_again: Optional[float] = None


class AssignmentRule(abc.ABC):
    @abc.abstractmethod
    def assign(self, view: Any) -> Any:
        """Who carries what."""


class AnchorRule(abc.ABC):
    @abc.abstractmethod
    def choose(self, view: Any, vehicle: int, last_stop: int) -> int:
        """Where the vehicle parks."""


class OrderingRule(abc.ABC):
    @abc.abstractmethod
    def order(self, view: Any, assignments: list[Assignment]) -> Any:
        """Who is pathed first."""


class Parameter(NamedTuple):
    name: str
    default: Union[bool, int, float, str]
    summary: str = ""
    min: float = -math.inf
    max: float = math.inf


class _Offer(NamedTuple):
    kind: int
    name: str
    summary: str
    parameters: list[Parameter]
    rule: type


_ACTIVITIES = tuple(Activity)  # In the order of the C++ enum.
_KINDS = (AssignmentRule, AnchorRule, OrderingRule)  # In the order of RuleKind.
_MAX_SECONDS = 1e9  # As Time::max_seconds.
_offers: list[_Offer] = []


def rule(
    name: str, summary: str = "", parameters: Sequence[Parameter] = ()
) -> Callable[[type], type]:
    if not isinstance(name, str) or not isinstance(summary, str):
        raise TypeError('a rule needs a name: write @rule("my-rule", "What it does")')
    if not all(isinstance(parameter, Parameter) for parameter in parameters):
        raise TypeError("parameters must be a list of Parameter(name, default, summary)")
    checked = [_checked(parameter) for parameter in parameters]

    def offer(cls: type) -> type:
        kinds = [i for i, base in enumerate(_KINDS) if base in getattr(cls, "__mro__", ())]
        if not kinds:
            raise TypeError("a rule is a subclass of AssignmentRule, AnchorRule or OrderingRule")
        if missing := getattr(cls, "__abstractmethods__"):
            raise TypeError(f"{cls.__name__} lacks the method {', '.join(sorted(missing))}")
        _offers.extend(_Offer(kind, name, summary, checked, cls) for kind in kinds)
        return cls

    return offer


def _checked(parameter: Parameter) -> Parameter:
    name, default, summary, least, most = parameter
    if not isinstance(default, (bool, int, float, str)):
        raise TypeError(f"the default of parameter {name!r} must be a bool, int, float or str")
    if isinstance(default, int) and abs(default) >= 2**63:
        raise ValueError(f"the default of parameter {name!r} is too large")
    return Parameter(str(name), default, str(summary), float(least), float(most))


def _load(path: bytes) -> list[_Offer]:
    """Runs the file, and returns the rules that it defines itself."""
    file = os.path.abspath(os.fsdecode(path))
    folder, name = os.path.split(file)
    # The name and the place in the path keep a file called random.py from hiding Python's own.
    module = types.ModuleType(f"anchorsim_plugin_{len(sys.modules)}_{name[:-3]}")
    module.__file__ = file
    sys.modules[module.__name__] = module
    if folder not in sys.path:
        sys.path.append(folder)
    with open(file, "rb") as source:
        code = compile(source.read(), file, "exec", dont_inherit=True)
    exec(code, module.__dict__)
    offers = [offer for offer in _offers if offer.rule.__module__ == module.__name__]
    _offers.clear()
    if not offers:
        raise TypeError('it defines no rule: put @anchorsim.rule("name") above the class')
    return offers


def _construct(cls: type, parameters: dict[str, Any]) -> Any:
    random.seed(0)  # So that a run repeats even if the rule forgets view.random().
    return cls(**{name.replace("-", "_"): value for name, value in parameters.items()})


def _flush_files() -> None:
    """Python keeps no list of its open files, so they are looked for among all its objects."""
    objects = gc.get_objects()
    kinds = {kind for kind in set(map(type, objects)) if issubclass(kind, io.IOBase)}
    for file in (each for each in objects if type(each) in kinds):
        try:
            if file.writable():
                file.flush()
        except OSError as error:
            print(f"warning: a rule's file cannot be written: {error}", file=sys.stderr)
        except Exception:  # It is closed, or of a class that does not flush.
            continue


class _Forks:
    under_way = False  # One of ours, and not one that a rule makes.
    warned = False


def _leave_exit_to_parent() -> None:
    """What the parent is to tidy away at its end, the other workers may still need."""
    if _Forks.under_way:
        atexit._clear()


os.register_at_fork(after_in_child=_leave_exit_to_parent)  # Ahead of those of any plugin.


def _fork() -> int:
    """os.fork() calls PyOS_BeforeFork and its companions, which put Python's locks in order."""
    if threading.active_count() > 1 and not _Forks.warned:
        _Forks.warned = True
        print(
            "warning: a plugin started a thread as it was loaded, which a study's workers do not "
            "inherit; if a rule waits for it, start it in the rule's __init__",
            file=sys.stderr,
        )
    _flush_files()  # Or each worker would write what is buffered once more.
    _Forks.under_way = True
    try:
        return os.fork()
    finally:
        _Forks.under_way = False


def _end_child() -> None:
    """As Python ends, but leaves alone the objects that came from the parent."""
    _flush_files()  # In case a thread never ends.
    getattr(threading, "_shutdown")()
    atexit._run_exitfuncs()
    _flush_files()


def _number(value: Any, noun: str) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"a {noun} goes by its number, not {reprlib.repr(value)}") from None
    if not 0 <= number < 2**32:
        raise ValueError(f"there is no {noun} {number}")
    return number


def _pairs(result: Any, method: str) -> list[tuple[int, int]]:
    wanted = f"{method}() must return (demand, vehicle) pairs"
    if isinstance(result, dict):
        raise TypeError(f"{wanted}, not a dict")
    if not hasattr(result, "__iter__"):
        raise TypeError(f"{wanted}, not {reprlib.repr(result)}")
    pairs = []
    for pair in result:
        if not hasattr(pair, "__len__") or len(pair) != 2:
            raise TypeError(f"{wanted}, and {reprlib.repr(pair)} is not one")
        demand, vehicle = pair
        pairs.append((_number(demand, "demand"), _number(vehicle, "vehicle")))
    return pairs


def _assign(instance: AssignmentRule, view: Any) -> tuple[Any, list[int], Optional[float]]:
    result = instance.assign(view)
    decision = result if isinstance(result, Decision) else Decision(result)
    call_again = None if decision.call_again is None else float(decision.call_again)
    if call_again is not None and not abs(call_again) <= _MAX_SECONDS:
        raise ValueError(f"call_again must be a time up to {_MAX_SECONDS:g} s, not {call_again}")
    withdraw = [_number(demand, "demand") for demand in decision.withdraw]
    return _pairs(decision.assign, "assign"), withdraw, call_again


def _choose(instance: AnchorRule, view: Any, vehicle: int, last_stop: int) -> int:
    return _number(instance.choose(view, vehicle, last_stop), "node")


def _order(instance: OrderingRule, view: Any, pairs: list[tuple[int, int]]) -> Any:
    return _pairs(instance.order(view, [Assignment(*pair) for pair in pairs]), "order")


def _describe(error: BaseException, trace: Optional[types.TracebackType]) -> bytes:
    """The error in a line, and then the traceback through the user's own code, if any."""
    report = traceback.TracebackException(type(error), error, trace)
    report.stack[:] = [frame for frame in report.stack if frame.filename != __file__]
    lines = [line for line in report.format_exception_only() if not line.startswith(" ")]
    text = lines[0].strip() if lines else type(error).__name__
    if isinstance(error, SystemExit):
        text = f"it tried to end the program ({text})"
    if report.stack or isinstance(error, SyntaxError):
        text += "\n" + "".join(report.format()).rstrip()
    return text.replace("\0", " ").encode(errors="backslashreplace")
