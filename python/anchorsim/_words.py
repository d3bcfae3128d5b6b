"""Turns Python's values into the words of a command, and a dict into a scenario file."""

import json
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, Optional, Union

from . import _core
from ._errors import InputError

Path = Union[str, "os.PathLike[str]"]
Scenario = Union[Path, Mapping[str, Any]]
Settings = Optional[Mapping[str, Any]]
Plugins = Union[Path, Iterable[Path]]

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


def yaml_of(value: Any, place: str) -> bytes:
    try:
        text = value if isinstance(value, str) and _BARE.fullmatch(value) else _encode(value)
        return text.encode(errors="surrogateescape")
    except (TypeError, ValueError, RecursionError) as error:
        raise InputError(f"{place}: {error}") from None


def path_of(path: object, argument: str) -> bytes:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise InputError(f"{argument} must be a path, not {type(path).__name__}")
    name: bytes = os.fsencode(path)
    if not name or b"\0" in name:
        raise InputError(f"{argument}: {os.fsdecode(name)!r} is not the name of a file")
    return b"./" + name if name.startswith(b"-") else name


def number_of(value: object, argument: str) -> float:
    if isinstance(value, (str, bytes, bool)) or not hasattr(value, "__float__"):
        raise InputError(f"{argument} must be a number, not {value!r}")
    return float(value)


class Source(NamedTuple):
    """A scenario as the compiled module takes it."""

    file: bytes
    in_memory: list[tuple[bytes, bytes]]


def source_of(scenario: object) -> Source:
    if isinstance(scenario, (str, bytes, os.PathLike)):
        return Source(path_of(scenario, "the scenario"), [])
    if not isinstance(scenario, Mapping):
        raise InputError(f"a scenario is a path or a dict, not {type(scenario).__name__}")
    return Source(_DICT_NAME, [(_DICT_NAME, yaml_of(scenario, "<scenario>"))])


def items_of(given: Settings, argument: str) -> list[tuple[bytes, Any]]:
    if given is None:
        return []
    if not isinstance(given, Mapping):
        raise InputError(f'{argument} must be a dict, with keys such as "fleet.count"')
    for key in given:
        if not isinstance(key, str) or "=" in key:
            raise InputError(f'{argument}: {key!r} is not a key, such as "fleet.count"')
    return [(key.encode(errors="replace"), value) for key, value in given.items()]


def settings_of(settings: Settings) -> list[bytes]:
    return [b"%s=%s" % (key, yaml_of(value, "set")) for key, value in items_of(settings, "set")]


def factors_of(vary: Settings) -> list[bytes]:
    """Text is read as on the command line, so "4..20:2" is a range."""
    words = []
    for key, values in items_of(vary, "vary"):
        if isinstance(values, str):
            words.append(b"%s=%s" % (key, values.encode(errors="surrogateescape")))
        elif isinstance(values, Iterable) and not isinstance(values, Mapping):
            words.append(b"%s=%s" % (key, b",".join(yaml_of(each, "vary") for each in values)))
        else:
            raise InputError(f"vary {key.decode()}: give a list of values, not {values!r}")
    return words


def listed(values: Any) -> list[Any]:
    """One value, or several."""
    is_one = isinstance(values, (str, bytes)) or not isinstance(values, Iterable)
    return [] if values is None else [values] if is_one else list(values)


def plugins_of(plugins: Plugins) -> list[bytes]:
    files = [path_of(file, "a plugin") for file in listed(plugins)]
    if any(not file.lower().endswith(b".py") for file in files):
        _core.lend_symbols()
    return files


def options(**given: Any) -> list[bytes]:
    """The flags that are true, and an option for each other value or item of a list, but None."""
    words = []
    for name, value in given.items():
        flag = b"--" + name.replace("_", "-").encode()
        for each in listed(value):
            if name in ("force", "json", "slack", "slurm"):
                words += [flag] if each else []
            else:
                text = each if isinstance(each, (str, bytes)) else str(each)
                words += [flag + b"=" + os.fsencode(text)] if text else []
    return words
