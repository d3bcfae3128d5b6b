"""Tells whether a script's rule has changed, so that a study does not mix two versions of it."""

import hashlib
import pickle
import sys
import types
from typing import Any, Iterator

from ._imports import is_users


def fingerprint(rule: Any, *more: object) -> bytes:
    """Of the class's code, and of the functions, values and user's modules that the code names."""
    own = {base.__module__ for base in rule.__mro__} - {"anchorsim._rules", "abc", "builtins"}
    digest = hashlib.sha256()
    seen: dict[int, object] = {}
    work = [rule, more]
    while work:
        value = work.pop()
        if isinstance(value, (str, bytes, int, float, type(None))):
            digest.update(ascii(value).encode() + b",")
        elif id(value) not in seen:
            seen[id(value)] = value
            work.extend(_parts(value, own))
    return digest.digest()


def _names(code: types.CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in code.co_consts:
        if isinstance(inner, types.CodeType):
            yield from _names(inner)


def _is_users(module: str) -> bool:
    return is_users(getattr(sys.modules.get(module), "__file__", None))


def _parts(value: Any, own: set[str]) -> list[Any]:
    if isinstance(value, types.ModuleType):
        names = vars(value) if _is_users(value.__name__) else {}
        return [value.__name__, {k: v for k, v in names.items() if not k.startswith("__")}]
    if isinstance(value, (type, types.FunctionType)):
        if value.__module__ not in own and not _is_users(value.__module__):
            return [value.__module__, value.__qualname__]
    if isinstance(value, type):
        return [value.__bases__, {k: v for k, v in vars(value).items() if k != "_abc_impl"}]
    if isinstance(value, types.FunctionType):
        named = [value.__globals__.get(name) for name in _names(value.__code__)]
        cells = [
            cell.cell_contents for cell in value.__closure__ or () if "empty" not in repr(cell)
        ]
        return [value.__code__, value.__defaults__, value.__kwdefaults__, named, cells]
    if isinstance(value, types.CodeType):
        return [value.co_code, value.co_consts, value.co_names]
    if isinstance(value, (staticmethod, classmethod)):
        return [value.__func__]
    if isinstance(value, property):
        return [value.fget]
    if isinstance(value, dict):
        return [len(value), *value.keys(), *value.values()]
    if isinstance(value, (list, tuple)):
        return [len(value), *value]
    if isinstance(value, (set, frozenset)):
        return [len(value), *sorted(value, key=repr)]
    try:
        return [pickle.dumps(value)]
    except Exception:  # Its text may hold its address, which errs towards "changed".
        return [repr(value)]
