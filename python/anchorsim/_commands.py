"""The six calls that are commands of the program too. They take the same options."""

import os
import pathlib
from collections.abc import Iterable, Mapping
from typing import Any, Optional, Union

from . import _core
from ._arguments import (
    Path,
    Plugins,
    Request,
    Scenario,
    Settings,
    count_of,
    factors_of,
    given,
    number_of,
    own_program,
    path_of,
    plugins_of,
    run_request,
    scenario_request,
    settings_of,
    text_of,
    texts_of,
)
from ._calls import Listener, Progress, on_engine
from ._plugins import Process
from ._results import Check, Comparison, Explanation, File, Run, Study, Verdict, simulate


def run(
    scenario: Scenario,
    *,
    set: Settings = None,
    output: Optional[Path] = None,
    report: Optional[Path] = None,
    plugins: Plugins = (),
    warmup: Optional[float] = None,
    replay: Optional[int] = None,
    force: bool = False,
    progress: Progress = None,
) -> Run:
    """Simulates a scenario, which is a file or a dict, and verifies and measures what happened.

    `set` overrides its keys, as in {"fleet.count": 8}. `output` keeps the run database and `report`
    the HTML report; only `force` replaces a file. `plugins` are files of rules. `warmup` seconds
    are left out of the metrics. `progress` is True, False or a function of (stage, done, total).
    With `replay`, the scenario is a study database, and its run of that number is made again.
    """
    request = run_request(scenario, set, plugins, warmup, force)
    if report is not None:
        request["report"] = path_of(report, "report")
    if replay is not None:
        request["replay"] = count_of(replay, "replay")
    return simulate(request, output, progress)


def _database_of(result: Union[Path, Run, Study], argument: str) -> bytes:
    return path_of(result.path if isinstance(result, (Run, Study)) else result, argument)


def check(
    scenario: Scenario,
    *,
    set: Settings = None,
    buffer: Optional[float] = None,
    cell: Optional[float] = None,
    graph: Optional[str] = None,
    plugins: Plugins = (),
    report: Optional[Path] = None,
    force: bool = False,
) -> Check:
    """Tells whether the guarantee holds for a scenario or a layout file, and if not, why."""
    request = scenario_request(scenario, set) | {"plugins": plugins_of(plugins)}
    request |= given(number_of, buffer=buffer, cell=cell) | given(text_of, graph=graph)
    return Check(request, report, force)


def verify(
    file: Union[Path, Run],
    *,
    scenario: Optional[Scenario] = None,
    set: Settings = None,
    buffer: Optional[float] = None,
    speed: Optional[float] = None,
    near_miss: Optional[float] = None,
    slack: bool = False,
    replications: Optional[int] = None,
    tolerance: Optional[float] = None,
    date_format: Optional[str] = None,
    time_format: Optional[str] = None,
    decimal: Optional[str] = None,
    sheet: Optional[str] = None,
    encoding: Optional[str] = None,
    time_zone: Optional[str] = None,
    report: Optional[Path] = None,
    force: bool = False,
) -> Verdict:
    """Checks a run, or anybody's timetable, for collisions and broken rules."""
    request = {"set": settings_of(set)} if scenario is None else scenario_request(scenario, set)
    request |= {"file": _database_of(file, "file"), "slack": bool(slack)}
    request |= given(number_of, buffer=buffer, speed=speed)
    request |= given(number_of, near_miss=near_miss, tolerance=tolerance)
    request |= given(count_of, replications=replications)
    request |= given(text_of, date_format=date_format, time_format=time_format)
    request |= given(text_of, decimal=decimal, sheet=sheet, encoding=encoding, time_zone=time_zone)
    return Verdict(request, report, force, kept=file)


def explain(
    file: Union[Path, Run],
    demand: Optional[str] = None,
    *,
    warmup: Optional[float] = None,
    scenario: Optional[Scenario] = None,
    set: Settings = None,
    buffer: Optional[float] = None,
    date_format: Optional[str] = None,
    time_format: Optional[str] = None,
    decimal: Optional[str] = None,
    sheet: Optional[str] = None,
    encoding: Optional[str] = None,
    time_zone: Optional[str] = None,
) -> Explanation:
    """Says what limits a run's site and which demands were slowest, or where one's time went.

    A `Run` is explained with its own warm-up. A timetable needs a `scenario` or a `buffer`.
    """
    if warmup is None and isinstance(file, Run):
        warmup = file.warmup
    request = {"set": settings_of(set)} if scenario is None else scenario_request(scenario, set)
    request |= {"file": _database_of(file, "file")} | given(number_of, warmup=warmup, buffer=buffer)
    request |= given(text_of, demand=demand, date_format=date_format, time_format=time_format)
    request |= given(text_of, decimal=decimal, sheet=sheet, encoding=encoding, time_zone=time_zone)
    with Listener() as listener:
        text = _core.explain(listener, request)
    return Explanation(text, listener.warnings)


def _marks_of_script_rules(request: Request) -> list[tuple[bytes, bytes]]:
    """A stand-in for a plugin file, for each rule of the script that the study may name."""
    if not Process.script_rules or request["slurm"]:
        return []
    from ._fingerprint import fingerprint

    file = pathlib.Path(os.fsdecode(request["scenario"]))
    texts = [text for _, text in request["in_memory"]]
    texts = texts or [file.read_bytes() if file.is_file() else b""]
    text = b" ".join(request["vary"] + request["set"] + texts).replace(b"\0", b"")
    return [
        (f"<rule {each.name} {each.kind}>".encode(), fingerprint(each.rule, each.parameters))
        for each in Process.script_rules.values()
        if each.name.encode() in text or b"extends" in text
    ]


def sweep(
    scenario: Scenario,
    *,
    vary: Optional[Mapping[str, Iterable[Any]]] = None,
    replications: Optional[int] = None,
    target: Union[None, str, Iterable[str]] = None,
    set: Settings = None,
    output: Optional[Path] = None,
    report: Optional[Path] = None,
    plugins: Plugins = (),
    warmup: Optional[float] = None,
    timeout: Optional[float] = None,
    jobs: Optional[int] = None,
    slurm: bool = False,
    sbatch: Union[str, Iterable[str]] = (),
    pack: Optional[int] = None,
    force: bool = False,
    progress: Progress = None,
) -> Study:
    """Runs a what-if study in worker processes, as in vary={"fleet.count": range(4, 9)}.

    A `target` such as "service_time_p95 <= 600" finds the smallest fleet that meets it. With an
    `output`, the same call goes on where an interrupted one stopped.
    """
    study, files = File(output, "study.db"), plugins_of(plugins)
    request = scenario_request(scenario, set)
    request |= {"vary": factors_of(vary), "output": study.name}
    request |= {"force": bool(force), "slurm": bool(slurm), "program": own_program()}
    request |= given(count_of, replications=replications, jobs=jobs, pack=pack)
    request |= given(number_of, warmup=warmup, timeout=timeout)
    request |= given(texts_of, target=target, sbatch=sbatch) | given(path_of, report=report)

    def rules() -> Request:
        marks = _marks_of_script_rules(request)
        names = [name for name, _ in marks]
        return {"plugins": files + names, "in_memory": request["in_memory"] + marks}

    with Listener(progress, notes=slurm or output is not None, script_rules=not slurm) as listener:
        text = on_engine(lambda: _core.sweep(listener, request | rules()))
    return Study(text, listener.warnings, study.written(), rules)


def compare(
    a: Union[Path, Run, Study],
    b: Union[None, Path, Run, Study] = None,
    *,
    by: Optional[str] = None,
) -> Comparison:
    """Sets two runs or studies side by side, or the variants of one study along the key `by`."""
    request = {"a": _database_of(a, "a")} | given(_database_of, b=b) | given(text_of, by=by)
    with Listener() as listener:
        text = _core.compare(listener, request)
    return Comparison(text, listener.warnings)
