"""Checks the types of a call's arguments, and makes a request for the compiled module of them."""

import json
import operator
import os
import re
import sys
from collections.abc import Iterable, Mapping
from typing import Any, Callable, Optional, Union

from . import _core
from ._errors import InputError

Path = Union[str, "os.PathLike[str]"]
Scenario = Union[Path, Mapping[str, Any]]
Settings = Optional[Mapping[str, Any]]
Plugins = Union[Path, Iterable[Path]]
Request = dict[str, Any]

_DICT_NAME = b"<scenario>"  # A file in the working folder, so its paths are from there.
_BARE = re.compile(r"(?!null$)[A-Za-z_][\w./-]*", re.IGNORECASE | re.ASCII)


def _plain(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "isoformat"):
        return value.isoformat()
    if hasattr(value, "columns") and hasattr(
        value, "to_dict"
    ):  # A DataFrame. NaN is an empty cell.
        return value.astype(object).where(value.notna(), None).to_dict("records")
    if hasattr(value, "tolist"):  # NumPy's arrays and numbers.
        return value.tolist()
    if isinstance(value, (set, frozenset)):
        return sorted(value)
    if isinstance(value, range):
        return list(value)
    raise TypeError(f"a scenario cannot hold a value of type {type(value).__name__}")


_encode = json.JSONEncoder(ensure_ascii=False, default=_plain).encode


def yaml_of(value: Any, place: str, argument: Optional[str] = None) -> bytes:
    if type(value) is int and abs(value) < 2**64:  # Such as the seed of each of many tiny runs.
        return b"%d" % value
    try:
        text = value if isinstance(value, str) and _BARE.fullmatch(value) else _encode(value)
        return text.encode(errors="surrogateescape")
    except (TypeError, ValueError, RecursionError) as error:
        raise InputError(f"{place}: {error}", argument) from None


def path_of(path: object, argument: str) -> bytes:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise InputError(f"{argument} must be a path, not {type(path).__name__}", argument)
    name: bytes = os.fsencode(path)
    if not name or b"\0" in name:
        raise InputError(f"{argument}: {os.fsdecode(name)!r} is not the name of a file", argument)
    return name


def number_of(value: object, argument: str) -> float:
    if isinstance(value, (str, bytes, bool)) or not hasattr(value, "__float__"):
        raise InputError(f"{argument} must be a number, not {value!r}", argument)
    return float(value)


def count_of(value: Any, argument: str) -> int:
    is_whole = hasattr(value, "__index__") and not isinstance(value, bool)
    if not is_whole or not 0 <= value < 2**64:
        raise InputError(f"{argument} must be a whole number, 0 or more, not {value!r}", argument)
    return operator.index(value)


def text_of(value: object, argument: str) -> bytes:
    text = os.fsencode(value if isinstance(value, (str, bytes)) else str(value))
    if b"\0" in text:
        raise InputError(f"{argument}: {value!r} holds a null character", argument)
    return text


def texts_of(values: object, argument: str) -> list[bytes]:
    return [text_of(value, argument) for value in listed(values) if value != ""]


def given(convert: Callable[[Any, str], object], **arguments: object) -> Request:
    """Converts each of the arguments that is not None."""
    return {name: convert(value, name) for name, value in arguments.items() if value is not None}


def scenario_request(scenario: object, settings: Settings) -> Request:
    """A dict is given as a file that is only in memory."""
    if isinstance(scenario, (str, bytes, os.PathLike)):
        file, in_memory = path_of(scenario, "scenario"), []
    elif isinstance(scenario, Mapping):
        file, in_memory = _DICT_NAME, [(_DICT_NAME, yaml_of(scenario, "<scenario>", "scenario"))]
    else:
        kind = type(scenario).__name__
        raise InputError(f"a scenario is a path or a dict, not {kind}", "scenario")
    return {"scenario": file, "in_memory": in_memory, "set": settings_of(settings)}


def run_request(
    scenario: Scenario, settings: Settings, plugins: Plugins, warmup: Optional[float], force: bool
) -> Request:
    """A dict's seed becomes a setting, so that a new seed alone does not mean a new site."""
    if isinstance(scenario, dict) and isinstance(settings, (dict, type(None))):
        seed = scenario.get("seed")
        if type(seed) is int and 0 <= seed < 2**64:
            scenario = {key: value for key, value in scenario.items() if key != "seed"}
            settings = {"seed": seed, **(settings or {})}
    request = scenario_request(scenario, settings)
    request["force"] = bool(force)
    if plugins != ():
        request["plugins"] = plugins_of(plugins)
    if warmup is not None:
        request["warmup"] = number_of(warmup, "warmup")
    return request


def items_of(mapping: Settings, argument: str) -> list[tuple[bytes, Any]]:
    if mapping is None:
        return []
    if not isinstance(mapping, Mapping):
        raise InputError(f'{argument} must be a dict, with keys such as "fleet.count"', argument)
    for key in mapping:
        if not isinstance(key, str) or "=" in key:
            raise InputError(f'{argument}: {key!r} is not a key, such as "fleet.count"', argument)
    return [(key.encode(errors="replace"), value) for key, value in mapping.items()]


def settings_of(settings: Settings) -> list[bytes]:
    return [
        b"%s=%s" % (key, yaml_of(value, "set", "set")) for key, value in items_of(settings, "set")
    ]


def factors_of(vary: Settings) -> list[bytes]:
    """Text is read as on the command line, so "4..20:2" is a range."""
    factors = []
    for key, values in items_of(vary, "vary"):
        if isinstance(values, str):
            factors.append(b"%s=%s" % (key, values.encode(errors="surrogateescape")))
        elif isinstance(values, Iterable) and not isinstance(values, Mapping):
            factors.append(
                b"%s=%s" % (key, b",".join(yaml_of(each, "vary", "vary") for each in values))
            )
        else:
            raise InputError(f"vary {key.decode()}: give a list of values, not {values!r}", "vary")
    return factors


def listed(values: Any) -> list[Any]:
    """One value, or several."""
    is_one = isinstance(values, (str, bytes)) or not isinstance(values, Iterable)
    return [] if values is None else [values] if is_one else list(values)


def plugins_of(plugins: Plugins) -> list[bytes]:
    files = [path_of(file, "plugins") for file in listed(plugins)]
    if any(not file.lower().endswith(b".py") for file in files):
        _core.lend_symbols()
    return files


def own_program() -> list[bytes]:
    """The words that start the anchorsim program in this Python, as on a node of a cluster."""
    return [os.fsencode(sys.executable), b"-m", b"anchorsim"]
