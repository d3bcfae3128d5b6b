"""A discrete-event twin of a warehouse's vehicle fleet that cannot deadlock.

    run = anchorsim.run("site.yaml", set={"fleet.count": 8})
    run.metrics["service_time_mean"]

Times are seconds and lengths are metres. The manual's page is python.md.
"""

from . import _core
from ._commands import check, compare, explain, run, sweep, verify
from ._core import Battery, Fleet, Footprint, Random, View
from ._errors import InputError, InputWarning, RuleError, UsageError
from ._plugins import rule
from ._results import Check, Comparison, Explanation, Run, Study, Verdict
from ._rules import (
    Activity,
    AnchorRule,
    Assignment,
    AssignmentRule,
    Charge,
    ChargingDecision,
    ChargingRule,
    Decision,
    Demand,
    Group,
    Insertion,
    Node,
    OpenStop,
    OrderingRule,
    Parameter,
    StationChoice,
    StationVisit,
    StopList,
    VehicleState,
    Whereabouts,
)
from ._simulation import Event, Simulation

__version__ = _core.version

__all__ = [
    "Activity",
    "AnchorRule",
    "Assignment",
    "AssignmentRule",
    "Battery",
    "Charge",
    "ChargingDecision",
    "ChargingRule",
    "Check",
    "Comparison",
    "Decision",
    "Demand",
    "Event",
    "Explanation",
    "Fleet",
    "Footprint",
    "Group",
    "InputError",
    "InputWarning",
    "Insertion",
    "Node",
    "OpenStop",
    "OrderingRule",
    "Parameter",
    "Random",
    "RuleError",
    "Run",
    "Simulation",
    "StationChoice",
    "StationVisit",
    "StopList",
    "Study",
    "UsageError",
    "VehicleState",
    "Verdict",
    "View",
    "Whereabouts",
    "check",
    "compare",
    "explain",
    "rule",
    "run",
    "sweep",
    "verify",
]
