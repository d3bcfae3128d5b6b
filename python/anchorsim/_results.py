"""What the calls return: the JSON of each command, with tables and a report."""

import html
import json
import os
import pathlib
import weakref
from typing import Any, Callable, Optional

from . import _core
from ._arguments import Path, Request, count_of, given, path_of
from ._calls import Listener, Progress, on_engine
from ._errors import InputError
from ._tables import Table, estimate_columns, no_such_table, table_of, view_of


def _remove_folder(folder: str, process: int) -> None:
    import shutil

    if os.getpid() == process:
        shutil.rmtree(folder, ignore_errors=True)


class File:
    """A file of the user's, or with no path, one that lasts as long as this object."""

    def __init__(self, path: Optional[Path], name: str) -> None:
        if path is None:
            import tempfile  # Only now: a plugin has no use for it.

            folder = tempfile.mkdtemp(prefix="anchorsim-")
            weakref.finalize(self, _remove_folder, folder, os.getpid())
            path = os.path.join(folder, name)
        self.name = path_of(path, "output")
        self.path = os.path.join(os.getcwd(), os.fsdecode(self.name))
        self._mark: Optional[tuple[int, int]] = None

    def _present_mark(self) -> Optional[tuple[int, int]]:
        status = os.stat(self.path) if os.path.exists(self.path) else None
        return (status.st_ino, status.st_mtime_ns) if status else None

    def written(self) -> "File":
        self._mark = self._present_mark()
        return self

    def unchanged(self) -> str:
        if self._present_mark() != self._mark:
            raise InputError(f"{self.path}: has been changed or removed since this result wrote it")
        return self.path


class Reported:
    def report(self, file: Path, *, force: bool = False) -> None:
        """Writes the HTML report."""
        raise NotImplementedError

    def html(self) -> str:
        """The report, as one page that stands alone."""
        page = File(None, "report.html")
        self.report(page.path)
        return pathlib.Path(page.path).read_text(encoding="utf-8", errors="replace")

    def _repr_html_(self) -> str:
        """A notebook shows this. The frame keeps the two pages' scripts and styles apart."""
        return (
            f'<iframe srcdoc="{html.escape(self.html())}" sandbox="allow-scripts allow-downloads" '
            'title="anchorsim report" style="width: 100%; height: 720px; border: 0"></iframe>'
        )


def _write_report(database: pathlib.Path, file: Path, force: bool, **more: object) -> None:
    request: Request = {"input": os.fsencode(database), "output": path_of(file, "file"), **more}
    with Listener() as listener:
        _core.report(listener, request | {"force": bool(force)})


class Run(Reported):
    """One run. `metrics` has the keys of `anchorsim run --json`."""

    def __init__(self, text: str, log: "File | _core.Log", warmup: float) -> None:
        self.metrics: dict[str, Any] = json.loads(text)
        self._log = log
        self.warmup = warmup

    @property
    def ok(self) -> bool:
        """Whether the verifier found no violation."""
        return bool(self.metrics["violations"] == 0)

    @property
    def path(self) -> pathlib.Path:
        """The run database. Without `output` it is a temporary file, which ends with the result."""
        log = self._log
        if not isinstance(log, File):
            in_memory, log = log, File(None, "run.db")
            in_memory.save(Listener(), log.name)
            self._log = log.written()
        return pathlib.Path(log.unchanged())

    def table(self, name: str) -> Table:
        """Any view of the run database, such as "demands", "waypoints" or "stands"."""
        return view_of(str(self.path), name)

    def report(self, file: Path, *, force: bool = False) -> None:
        _write_report(self.path, file, force, warmup=self.warmup)

    def __reduce__(self) -> tuple[object, ...]:
        """It takes its log along, as from a worker process."""
        return _restore_run, (json.dumps(self.metrics), self.path.read_bytes(), self.warmup)

    def __repr__(self) -> str:
        shown = ("vehicles", "delivered", "service_time_mean", "violations")
        return f"<Run: {', '.join(f'{name}={self.metrics[name]}' for name in shown)}>"


def _restore_run(text: str, database: bytes, warmup: float) -> Run:
    log = File(None, "run.db")
    pathlib.Path(log.path).write_bytes(database)
    return Run(text, log.written(), warmup)


def simulate(request: Request, output: Optional[Path], progress: Progress) -> Run:
    """Without an `output`, the log stays in memory or goes to a temporary file."""
    files: list[File] = []

    def temporary_output() -> bytes:
        files.append(File(None, "run.db"))
        return files[0].name

    request["temporary_output"] = temporary_output
    if output is not None:
        files.append(File(output, ""))
        request["output"] = files[0].name
    with Listener(progress) as listener:
        text, warmup, log = on_engine(lambda: _core.run(listener, request))
    return Run(text, log or files[0].written(), warmup)


class Document(dict[str, Any]):
    """The keys of a command's --json. `warnings` has what it would have printed as such."""

    def __init__(self, text: str, warnings: list[str]) -> None:
        super().__init__(json.loads(text))
        self.warnings = warnings


class Finding(Document, Reported):
    """Keeps its request, and carries it out again if the report is wanted."""

    _command: Callable[[Listener, Request], str]

    def __init__(
        self, request: Request, report: Optional[Path], force: bool, kept: object = None
    ) -> None:
        self._request = request
        self._kept = kept  # A Run, whose temporary file must last as long as this does.
        with Listener() as listener:
            self._text = self._carry_out(listener, report, force)
        super().__init__(self._text, listener.warnings)

    def _carry_out(self, listener: Listener, report: Optional[Path], force: bool) -> str:
        request = self._request | given(path_of, report=report) | {"force": bool(force)}
        return type(self)._command(listener, request)

    @property
    def ok(self) -> bool:
        return bool(self["ok"])

    def __bool__(self) -> bool:
        return self.ok

    def table(self, name: str) -> Table:
        """Any of its lists, such as "problems" or "violations"."""
        lists = [key for key, value in self.items() if isinstance(value, list)]
        if name not in lists:
            raise no_such_table(name, lists)
        return table_of(each if isinstance(each, dict) else {name: each} for each in self[name])

    def report(self, file: Path, *, force: bool = False) -> None:
        path_of(file, "file")
        with Listener() as listener:
            text = self._carry_out(listener, file, force)
            listener.warnings.clear()
        if text != self._text:
            raise InputError("the files have changed since this result; make the call again")


class Check(Finding):
    """The keys of `anchorsim check --json`. True if the guarantee holds."""

    _command = _core.check


class Verdict(Finding):
    """The keys of `anchorsim verify --json`. True if there is no violation and no jam."""

    _command = _core.verify


class Explanation(Document):
    """The keys of `anchorsim explain --json`."""

    def table(self, name: str = "demands") -> Table:
        """ "demands", with a column for each cause, "holds" or "stations"."""
        if name == "holds":
            return table_of(self[name])
        if name == "stations":
            return table_of({"id": station, **use} for station, use in self[name].items())
        if name != "demands":
            raise no_such_table(name, ["demands", "holds", "stations"])
        causes = {cause: 0.0 for each in self[name] for cause in each["causes"]}
        return table_of(
            {"id": each["id"], "service_time": each["service_time"], **causes, **each["causes"]}
            for each in self[name]
        )


class Study(Document, Reported):
    """The keys of `anchorsim sweep --json`."""

    def __init__(
        self, text: str, warnings: list[str], file: File, rules: Callable[[], Request]
    ) -> None:
        super().__init__(text, warnings)
        self._rules = rules  # The part of a request that names them, as they are now.
        self._file = file

    @property
    def path(self) -> pathlib.Path:
        """The study database. Without `output` it is a temporary file, as for a Run."""
        return pathlib.Path(self._file.unchanged())

    def table(self, name: str = "variants") -> Table:
        """ "variants", "sizing", or any view of the study database, such as "runs".

        These three have a column for each varied key.
        """
        if name in ("variants", "sizing"):
            return table_of(map(_flat, self[name]))
        table = view_of(str(self.path), name, ("variants", "sizing"))
        if name == "runs":
            settings = {each["variant"]: each["settings"] for each in self["variants"]}
            table = {**table_of(settings[variant] for variant in table["variant"]), **table}
        return table

    def replay(self, number: int, *, progress: Progress = None) -> Run:
        """Makes one of the study's runs again, by its number in the table "runs"."""
        request = {"scenario": os.fsencode(self.path), "replay": count_of(number, "number")}
        return simulate(request | self._rules(), None, progress)

    def report(self, file: Path, *, force: bool = False) -> None:
        _write_report(self.path, file, force)


def _flat(entry: dict[str, Any]) -> dict[str, Any]:
    row = {**entry["settings"], **entry}
    del row["settings"]
    for name, estimate in row.pop("metrics", {}).items():
        row.update(estimate_columns(f"{name}_mean" if name in entry else name, estimate))
    return row


class Comparison(Document):
    """The keys of `anchorsim compare --json`."""

    def table(self) -> Table:
        """A row for each metric of each comparison."""
        return table_of(
            {
                "a_name": each["a"],
                "b_name": each["b"],
                "metric": name,
                "a": metric["a"],
                "b": metric["b"],
                **estimate_columns("difference", metric["difference"]),
                "evidence": metric["evidence"],
            }
            for each in self["comparisons"]
            for name, metric in each["metrics"].items()
        )
