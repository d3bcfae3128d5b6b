"""The five calls that are commands of the program too. They take the same options."""

import os
import pathlib
from collections.abc import Iterable, Mapping
from typing import Any, Optional, Union

from . import _core
from ._calls import Listener, Progress, on_engine
from ._errors import InputError, RuleError
from ._plugins import Process, name_own_command
from ._results import Check, Comparison, File, Run, Study, Verdict
from ._words import (
    Path,
    Plugins,
    Scenario,
    Settings,
    Source,
    factors_of,
    number_of,
    options,
    path_of,
    plugins_of,
    settings_of,
    source_of,
)

_MOST_DEMANDS_IN_MEMORY = 2000  # A longer run is logged to a file as it goes.
_BAD_INPUT, _FAILED = 2, 3  # Exit codes.


def _is_seed(value: object) -> bool:
    return type(value) is int and 0 <= value < 2**64


def load_job(
    listener: Listener,
    scenario: Scenario,
    settings: Settings,
    plugins: Plugins,
    warmup: float,
    stepped: bool,
) -> _core.Job:
    """The seed goes apart: a scenario that differs in nothing else need not be loaded again."""
    seed = None
    if isinstance(scenario, Mapping) and _is_seed(scenario.get("seed")):
        scenario = dict(scenario)
        seed = scenario.pop("seed")
    if isinstance(settings, Mapping) and "seed" in settings:
        settings = dict(settings)
        value = settings["seed"]
        value = value.tolist() if hasattr(value, "tolist") else value
        seed = value if _is_seed(value) else None
        if seed is not None:
            del settings["seed"]
    file, in_memory = source_of(scenario)
    words = [] if settings == {} else settings_of(settings)
    files = [] if plugins == () else plugins_of(plugins)
    start = number_of(warmup, "warmup")
    return _core.Job(listener, in_memory, file, words, seed, files, start, stepped)


def run(
    scenario: Scenario,
    *,
    set: Settings = None,
    output: Optional[Path] = None,
    report: Optional[Path] = None,
    plugins: Plugins = (),
    warmup: float = 0,
    force: bool = False,
    progress: Progress = None,
) -> Run:
    """Simulates a scenario, which is a file or a dict, and verifies and measures what happened.

    `set` overrides its keys, as in {"fleet.count": 8}. `output` keeps the run database and `report`
    the HTML report; only `force` replaces a file. `plugins` are files of rules. `warmup` seconds
    are left out of the metrics. `progress` is True, False or a function of (stage, done, total).
    """

    def simulate() -> Run:
        job = load_job(listener, scenario, set, plugins, warmup, False)
        files = [path_of(file, "output") for file in (output, report) if file is not None]
        for file in files:
            job.reserve(listener, file, bool(force))
        if len(files) == 2 and os.path.realpath(files[0]) == os.path.realpath(files[1]):
            raise InputError("output and report are the same file; give each its own")
        if output is None and job.demands() <= _MOST_DEMANDS_IN_MEMORY:
            try:
                job.start(listener)
                return Run(job.finish(listener), job, warmup)
            finally:
                job.close()
        log = File(output, "run.db")
        return Run(job.run_into(listener, log.word, bool(force)), log.written(), warmup)

    with Listener(progress) as listener:
        result = on_engine(simulate)
    if report is not None:
        result.report(report, force=force)
    return result


def _report_options(report: Optional[Path], force: bool) -> list[bytes]:
    return options(report=None if report is None else path_of(report, "report"), force=bool(force))


def _database(result: Union[Path, Run, Study], argument: str) -> bytes:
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
    file, in_memory = source_of(scenario)
    given = options(buffer=buffer, cell=cell, graph=graph, json=True)
    given += options(set=settings_of(set), plugin=plugins_of(plugins))
    return Check([b"check", file, *given], in_memory, _report_options(report, force), None)


def verify(
    file: Union[Path, Run],
    *,
    scenario: Optional[Scenario] = None,
    set: Settings = None,
    buffer: Optional[float] = None,
    speed: Optional[float] = None,
    near_miss: Optional[float] = None,
    slack: bool = False,
    tolerance: Optional[float] = None,
    date_format: Optional[str] = None,
    time_format: Optional[str] = None,
    decimal: Optional[str] = None,
    sheet: Optional[str] = None,
    report: Optional[Path] = None,
    force: bool = False,
) -> Verdict:
    """Checks a run, or anybody's timetable, for collisions and broken rules."""
    site, in_memory = (None, []) if scenario is None else source_of(scenario)
    given = options(scenario=site, set=settings_of(set), buffer=buffer, speed=speed, json=True)
    given += options(near_miss=near_miss, slack=bool(slack), tolerance=tolerance, sheet=sheet)
    given += options(date_format=date_format, time_format=time_format, decimal=decimal)
    words = [b"verify", _database(file, "the file to verify"), *given]
    return Verdict(words, in_memory, _report_options(report, force), file)


def _marks_of_script_rules(source: Source, words: list[bytes]) -> list[tuple[bytes, bytes]]:
    """A stand-in for a plugin file, for each rule of the script that the study may name."""
    if not Process.script_rules:
        return []
    from ._fingerprint import fingerprint

    file = pathlib.Path(os.fsdecode(source.file))
    texts = [text for _, text in source.in_memory] or [file.read_bytes() if file.is_file() else b""]
    text = b" ".join(words + texts).replace(b"\0", b"")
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
    source, study = source_of(scenario), File(output, "study.db")
    given = options(vary=factors_of(vary), set=settings_of(set))
    named, files = list(given), plugins_of(plugins)

    def rules() -> tuple[list[bytes], list[tuple[bytes, bytes]]]:
        marks = [] if slurm else _marks_of_script_rules(source, named)
        return options(plugin=files + [name for name, _ in marks]), marks

    plugin_options, marks = rules()
    given += plugin_options + options(output=study.word)
    given += options(replications=replications, target=target, warmup=warmup, timeout=timeout)
    given += options(jobs=jobs, slurm=bool(slurm), sbatch=sbatch, pack=pack, json=True)
    words = [b"sweep", source.file, *given, *_report_options(report, force)]
    if slurm:
        name_own_command()
    with Listener(progress, notes=slurm or output is not None, script_rules=not slurm) as listener:
        code, text = on_engine(lambda: _core.command(listener, source.in_memory + marks, words))
        if code in (_BAD_INPUT, _FAILED):
            message = "\n".join(listener.warnings[-1:] + listener.warnings[:-1])
            raise InputError(message) if code == _BAD_INPUT else RuleError(message)
    return Study(text, listener.warnings, study.written(), rules)


def compare(
    a: Union[Path, Run, Study],
    b: Union[None, Path, Run, Study] = None,
    *,
    by: Optional[str] = None,
) -> Comparison:
    """Sets two runs or studies side by side, or the variants of one study along the key `by`."""
    files = [_database(a, "a")] + ([] if b is None else [_database(b, "b")])
    with Listener() as listener:
        text = _core.command(listener, [], [b"compare", *files, *options(by=by, json=True)])[1]
    return Comparison(text, listener.warnings)
