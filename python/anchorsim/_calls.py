"""What surrounds a call of the compiled module: progress, warnings, errors and the one engine."""

import atexit
import gc
import os
import random
import sys
import threading
import time
import types
import warnings
import weakref
from typing import Any, Callable, Optional, Sequence, TypeVar, Union

from . import _core
from ._errors import InputError, InputWarning, RuleError, UsageError
from ._plugins import Offer, Process, is_ours, this_thread

Progress = Union[None, bool, Callable[[str, int, int], object]]
_Result = TypeVar("_Result")


class _Bar:
    """On a terminal or in a notebook, once a call has lasted a while."""

    def __init__(self, always: bool) -> None:
        self.always = always
        self.began = time.monotonic()
        self.width = 0

    def __call__(self, stage: str, done: int, total: int) -> None:
        elapsed = time.monotonic() - self.began
        if total == 0 or sys.stderr is None:
            return
        if self.always or (elapsed > 0.5 and ("ipykernel" in sys.modules or sys.stderr.isatty())):
            line = f"{stage} [{'#' * (24 * min(done, total) // total):.<24}] {done}/{total}"
            print(f"\r{line:{self.width}}", end="", file=sys.stderr, flush=True)
            self.width = len(line)

    def clear(self) -> None:
        if self.width > 0:
            print(f"\r{'':{self.width}}\r", end="", file=sys.stderr, flush=True)
        self.began, self.width = time.monotonic(), 0


class Listener:
    """Hears warnings and progress. Each call of the compiled module is `with` one."""

    def __init__(
        self,
        progress: Progress = False,
        *,
        notes: bool = False,
        script_rules: bool = True,
        extra_rules: Sequence[Offer] = (),
    ) -> None:
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise InputError("progress must be True, False, or a function of (stage, done, total)")
        self.warnings: list[str] = []
        self._told = 0
        self._script_rules, self._extra_rules = script_rules, extra_rules
        self._bar = _Bar(progress is True) if progress is None or progress is True else None
        self._progress = progress if callable(progress) else self._bar
        self._notes = notes and progress is not False
        self._rules_random: Optional[tuple[Any, ...]] = None
        self._outer_random: Optional[tuple[Any, ...]] = None

    def rules(self) -> list[Offer]:
        """Those on offer besides the built-in ones and the plugins'. The first of a name wins."""
        return [*(Process.script_rules.values() if self._script_rules else ()), *self._extra_rules]

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    def note(self, message: str) -> None:
        if self._notes:
            self._clear()
            print(message, file=sys.stderr)

    def progress(self, stage: str, done: int, total: int) -> None:
        self.check()
        if self._progress is not None:
            self._progress(stage, done, total)

    def check(self) -> None:
        if _Engine.ending:
            raise SystemExit

    def _clear(self) -> None:
        if self._bar is not None:
            self._bar.clear()

    def __enter__(self) -> "Listener":
        """Rules have a state of the `random` module of their own, and leave the caller's alone."""
        self._clear()
        self._outer_random, this_thread.callers_random = this_thread.callers_random, None
        if self._rules_random is not None:
            this_thread.callers_random = random.getstate()
            random.setstate(self._rules_random)
        return self

    def __exit__(self, kind: object, error: Optional[BaseException], trace: object) -> None:
        if this_thread.callers_random is not None:
            self._rules_random = random.getstate()
            random.setstate(this_thread.callers_random)
        this_thread.callers_random = self._outer_random
        self._clear()
        cause, this_thread.error = this_thread.error, None
        if isinstance(cause, KeyboardInterrupt):
            raise cause from None
        if isinstance(error, (InputError, RuleError)):
            error.__cause__ = cause or error.__cause__
        elif error is None:
            fresh, self._told = self.warnings[self._told :], len(self.warnings)
            for message in fresh:
                warnings.warn(message, InputWarning, _level_of_caller())


def _level_of_caller() -> int:
    frame: Optional[types.FrameType] = sys._getframe(1)
    level = 1
    while frame is not None and is_ours(frame.f_code.co_filename):
        frame, level = frame.f_back, level + 1
    return level


class _Engine:
    """SimGrid has one clock in a process, and belongs to the thread that first uses it."""

    busy = threading.Lock()
    live: Optional[tuple["weakref.ref[object]", _core.SteppedRun]] = None
    used_by = os.getpid()
    ending = False


def on_engine(work: Callable[[], _Result], simulation: object = None) -> _Result:
    """Does `work`, which may simulate, if nothing but `simulation` has the engine."""
    if Process.is_program:
        raise UsageError('a plugin cannot simulate; put this under `if __name__ == "__main__":`')
    if _Engine.used_by != os.getpid() and (_Engine.busy.locked() or not _core.may_simulate_here()):
        raise UsageError(
            "this process was forked while its parent was simulating; start the workers with "
            'multiprocessing.get_context("spawn")'
        )
    if _Engine.busy.locked():
        raise UsageError(
            "a process simulates one run at a time, so neither a rule nor a second thread can "
            "begin or step one while another is under way"
        )
    with _Engine.busy:
        if not _core.may_simulate_here():
            raise UsageError(
                "only the thread that simulated first can simulate; to run several at a time, "
                "use anchorsim.sweep or multiprocessing"
            )
        _Engine.used_by = os.getpid()
        _end_other_than(simulation)
        return work()


def keep_engine(simulation: object, run: _core.SteppedRun) -> None:
    _Engine.live = (weakref.ref(simulation), run)


def _end_other_than(simulation: object) -> None:
    """One that was dropped is ended only here: any thread may have collected it."""
    if _Engine.live is None:
        return
    owner, run = _Engine.live
    if run.live() and owner() is not None:
        if owner() is simulation:
            return
        gc.collect()
        if owner() is not None:
            raise UsageError(
                "a Simulation is still open, and a process can have only one; finish() or close() "
                "it first, or use it in a `with` block"
            )
    run.close()
    _Engine.live = None


@atexit.register
def _end() -> None:
    """Has a daemon thread give its run up, while there still is an interpreter to return to."""
    if _Engine.busy.locked():
        _Engine.ending = True
        if _Engine.busy.acquire(timeout=5):
            _Engine.busy.release()
