"""Calls a rule's method, and checks the form of its answer. The compiled module calls these."""

import operator
import reprlib
from typing import Any, Optional

from ._core import View
from ._rules import (
    AnchorRule,
    Assignment,
    AssignmentRule,
    Charge,
    ChargingDecision,
    ChargingRule,
    Decision,
    OrderingRule,
    StationChoice,
)

_MAX_SECONDS = 1e9  # As Time::max_seconds.


def _number(value: Any, noun: str) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"a {noun} goes by its number, not {reprlib.repr(value)}") from None
    if not 0 <= number < 2**32:
        raise ValueError(f"there is no {noun} {number}")
    return number


def _node_or_none(value: Any) -> Optional[int]:
    return None if value is None else _number(value, "node")


def _time_or_none(value: Any) -> Optional[float]:
    if value is not None and not abs(float(value)) <= _MAX_SECONDS:
        raise ValueError(f"call_again must be a time up to {_MAX_SECONDS:g} s, not {float(value)}")
    return None if value is None else float(value)


def _tuples(result: Any, lengths: range, wanted: str) -> list[Any]:
    if isinstance(result, dict):
        raise TypeError(f"{wanted}, not a dict")
    if not hasattr(result, "__iter__"):
        raise TypeError(f"{wanted}, not {reprlib.repr(result)}")
    items = list(result)
    for item in items:
        if not hasattr(item, "__len__") or len(item) not in lengths:
            raise TypeError(f"{wanted}, and {reprlib.repr(item)} is not one")
    return items


def _pairs(result: Any, method: str) -> list[tuple[int, int]]:
    pairs = _tuples(result, range(2, 3), f"{method}() must return (demand, vehicle) pairs")
    return [(_number(demand, "demand"), _number(vehicle, "vehicle")) for demand, vehicle in pairs]


def assign(instance: AssignmentRule, view: View) -> tuple[object, ...]:
    result: Any = instance.assign(view)
    decision = result if isinstance(result, Decision) else Decision(result)
    choices = _tuples(decision.stations, range(1, 4), "stations must be a list of StationChoice")
    insertions = _tuples(decision.insert, range(4, 5), "insert must be a list of Insertion")
    kinds = ("demand", "vehicle", "stop", "stop")
    return (
        _pairs(decision.assign, "assign"),
        [_number(demand, "demand") for demand in decision.withdraw],
        _time_or_none(decision.call_again),
        [
            (_number(demand, "demand"), _node_or_none(pickup), _node_or_none(dropoff))
            for demand, pickup, dropoff in (StationChoice(*each) for each in choices)
        ],
        [tuple(map(_number, each, kinds)) for each in insertions],
    )


def choose(instance: AnchorRule, view: View, vehicle: int, last_stop: int) -> int:
    return _number(instance.choose(view, vehicle, last_stop), "node")


def order(instance: OrderingRule, view: View, pairs: list[tuple[int, int]]) -> object:
    return _pairs(instance.order(view, [Assignment(*pair) for pair in pairs]), "order")


def charge(instance: ChargingRule, view: View) -> tuple[object, ...]:
    result: Any = instance.charge(view)
    decision = result if isinstance(result, ChargingDecision) else ChargingDecision(result)
    given = _tuples(decision.charge, range(1, 4), "charge() must return a list of Charge")
    charges = [
        (_number(vehicle, "vehicle"), float(until), _node_or_none(charger))
        for vehicle, until, charger in (Charge(*each) for each in given)
    ]
    return charges, _time_or_none(decision.call_again)
