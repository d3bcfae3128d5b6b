"""Finds the user's own modules that a file imports, so that a study notices if one changes."""

import ast
import os
import site
import sys
import sysconfig
from importlib.machinery import PathFinder
from typing import Iterator, Optional


def is_users(file: Optional[str]) -> bool:
    """Whether the file is Python source that neither Python, pip nor anchorsim installed."""
    installed = [sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages()]
    folders = [os.path.realpath(each) + os.sep for each in [*installed, os.path.dirname(__file__)]]
    return (
        file is not None
        and file.endswith(".py")
        and not os.path.realpath(file).startswith(tuple(folders))
    )


def _files_of(name: str, path: list[str]) -> Iterator[str]:
    """Those of the module and of the packages above it. Nothing is run."""
    for part in name.split("."):
        spec = PathFinder.find_spec(part, path) if part else None
        if spec is None:
            return
        if spec.origin is not None:
            yield spec.origin
        path = [each for each in (os.path.join(top, part) for top in path) if os.path.isdir(each)]


def _imported_by(file: str, source: bytes) -> Iterator[str]:
    """Imports inside functions count too, though they may not have been run yet."""
    try:
        nodes = list(ast.walk(ast.parse(source)))
    except (SyntaxError, ValueError):
        return
    for node in nodes:
        if isinstance(node, ast.Import):
            for alias in node.names:
                yield from _files_of(alias.name, sys.path)
        elif isinstance(node, ast.ImportFrom):
            package = os.path.normpath(os.path.join(file, *[".."] * node.level))
            for alias in node.names:
                name = f"{node.module}.{alias.name}" if node.module else alias.name
                yield from _files_of(name, [package] if node.level > 0 else sys.path)


def imports_of(file: str) -> dict[str, bytes]:
    """The source of each of the user's modules that the file imports, directly or not."""
    files, found = [os.path.realpath(file)], {}
    for each in files:
        with open(each, "rb") as stream:
            found[each] = stream.read()
        for name in _imported_by(each, found[each]):
            other = os.path.realpath(name)
            if other not in files and is_users(other):
                files.append(other)
    del found[files[0]]
    return found


_as_imported: dict[str, bytes] = {}


def forget_changed_imports(file: str) -> None:
    """Has the file import its modules anew if one was edited, as in a notebook's long life."""
    now = imports_of(file)
    if any(_as_imported.get(path, source) != source for path, source in now.items()):
        for name, module in list(sys.modules.items()):
            if os.path.realpath(getattr(module, "__dict__", {}).get("__file__") or "") in now:
                del sys.modules[name]
    _as_imported.update(now)
