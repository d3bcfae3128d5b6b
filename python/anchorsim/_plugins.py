"""Keeps the rules that scripts and plugin files define. The compiled module calls into here."""

import atexit
import gc
import io
import os
import random
import sys
import threading
import traceback
import types
from typing import Any, Callable, NamedTuple, Optional, Sequence, TypeVar, Union

from . import _answers, _core
from ._imports import forget_changed_imports, imports_of
from ._rules import AnchorRule, AssignmentRule, ChargingRule, OrderingRule, Parameter

answers = _answers  # The compiled module finds it here.

_KINDS = (AssignmentRule, AnchorRule, OrderingRule, ChargingRule)  # In the order of RuleKind.
_Rule = TypeVar("_Rule", bound=Union[AssignmentRule, AnchorRule, OrderingRule, ChargingRule])


class Offer(NamedTuple):
    kind: int
    name: str
    summary: str
    parameters: list[Parameter]
    rule: Callable[..., object]


class Process:
    is_program = False  # The command line is in charge, and not a script.
    script_rules: dict[tuple[int, str], Offer] = {}
    plugin_files: dict[str, int] = {}  # Numbered as they first come.


class _Thread(threading.local):
    loading: Optional[list[Offer]] = None  # What the plugin file that is being run has offered.
    error: Optional[BaseException] = None  # The latest that a rule or a plugin file raised.
    callers_random: Optional[tuple[Any, ...]] = None  # While the rules have the `random` module.


this_thread = _Thread()


def enter_program() -> object:
    Process.is_program = True
    return _core.link()


def rule(
    name: str, summary: str = "", parameters: Sequence[Parameter] = ()
) -> Callable[[type[_Rule]], type[_Rule]]:
    """Offers the class under `name`, in place of any that had it. Each run constructs one."""
    if not isinstance(name, str) or not isinstance(summary, str):
        raise TypeError('a rule needs a name: write @rule("my-rule", "What it does")')
    if not all(isinstance(parameter, Parameter) for parameter in parameters):
        raise TypeError("parameters must be a list of Parameter(name, default, summary)")
    checked = [_checked(parameter) for parameter in parameters]

    def offer(cls: type[_Rule]) -> type[_Rule]:
        kinds = [i for i, base in enumerate(_KINDS) if base in getattr(cls, "__mro__", ())]
        if not kinds:
            raise TypeError(
                "a rule is a subclass of AssignmentRule, AnchorRule, OrderingRule or ChargingRule"
            )
        if missing := getattr(cls, "__abstractmethods__"):
            raise TypeError(f"{cls.__name__} lacks the method {', '.join(sorted(missing))}")
        for each in (Offer(kind, name, summary, checked, cls) for kind in kinds):
            if this_thread.loading is not None:
                this_thread.loading.append(each)
            else:
                _core.check_offer(each)
                Process.script_rules[each.kind, name] = each
        return cls

    return offer


def _checked(parameter: Parameter) -> Parameter:
    name, default, summary, least, most = parameter
    if not isinstance(default, (bool, int, float, str)):
        raise TypeError(f"the default of parameter {name!r} must be a bool, int, float or str")
    if isinstance(default, int) and abs(default) >= 2**63:
        raise ValueError(f"the default of parameter {name!r} is too large")
    return Parameter(str(name), default, str(summary), float(least), float(most))


def load(path: bytes) -> list[Offer]:
    """Runs the file, and returns the rules that it defines itself."""
    file = os.path.abspath(os.fsdecode(path))
    folder, name = os.path.split(file)
    number = Process.plugin_files.setdefault(file, len(Process.plugin_files))
    # The name and the place in the path keep a file called random.py from hiding Python's own.
    module = types.ModuleType(f"anchorsim_plugin_{number}_{name[:-3]}")
    module.__file__ = file
    sys.modules[module.__name__] = module
    if folder not in sys.path:
        sys.path.append(folder)
    with open(file, "rb") as source:
        code = compile(source.read(), file, "exec", dont_inherit=True)
    forget_changed_imports(file)
    outer, offered = this_thread.loading, list[Offer]()
    this_thread.loading = offered
    try:
        exec(code, module.__dict__)
    finally:
        this_thread.loading = outer
    offers = [offer for offer in offered if offer.rule.__module__ == module.__name__]
    if not offers:
        raise TypeError('it defines no rule: put @anchorsim.rule("name") above the class')
    return offers


def imported_code(path: bytes) -> bytes:
    return b"".join(imports_of(os.fsdecode(path)).values())


def construct(cls: Callable[..., object], parameters: dict[str, Any]) -> object:
    if this_thread.callers_random is None:
        this_thread.callers_random = random.getstate()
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


def fork() -> int:
    """os.fork() calls PyOS_BeforeFork and its companions, which put Python's locks in order."""
    if threading.active_count() > 1 and Process.is_program and not _Forks.warned:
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


def end_child() -> None:
    """As Python ends, but leaves alone the objects that came from the parent."""
    _flush_files()  # In case a thread never ends.
    getattr(threading, "_shutdown")()
    atexit._run_exitfuncs()
    _flush_files()


def describe(error: BaseException, trace: Optional[types.TracebackType]) -> bytes:
    """The error in a line, and then the traceback through the user's own code, if any."""
    this_thread.error = error
    report = traceback.TracebackException(type(error), error, trace)
    report.stack[:] = [frame for frame in report.stack if not is_ours(frame.filename)]
    lines = [line for line in report.format_exception_only() if not line.startswith(" ")]
    text = lines[0].strip() if lines else type(error).__name__
    if isinstance(error, SystemExit):
        text = f"it tried to end the program ({text})"
    if report.stack or isinstance(error, SyntaxError):
        text += "\n" + "".join(report.format()).rstrip()
    return text.replace("\0", " ").encode(errors="backslashreplace")


def is_ours(file: str) -> bool:
    return os.path.dirname(file) == os.path.dirname(__file__)
