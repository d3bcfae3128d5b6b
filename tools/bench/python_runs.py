"""Times small runs in one interpreter against a sweep's worker, and watches the memory.

usage: PYTHONPATH=build/lib/python3/dist-packages python3 tools/bench/python_runs.py [RUNS]
"""

import json
import pathlib
import resource
import statistics
import sys
import tempfile
import time
from typing import Any

import anchorsim

CASES = {
    "2 vehicles, 5 demands": (4, 2, 5),
    "3 vehicles, 20 demands": (5, 3, 20),
    "4 vehicles, 40 demands": (6, 4, 40),
}
REPEATS = 5


def resident_kilobytes() -> int:
    pages = int(pathlib.Path("/proc/self/statm").read_text().split()[1])
    return pages * resource.getpagesize() // 1024


def seconds_in_worker(scenario: pathlib.Path, runs: int) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    anchorsim.sweep(scenario, replications=runs, jobs=1, progress=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def seconds_here(scenario: pathlib.Path, runs: int) -> float:
    before = time.process_time()
    for seed in range(1, runs + 1):
        assert anchorsim.run(scenario, set={"seed": seed}).ok
    return time.process_time() - before


def main(runs: int) -> None:
    print(f"| {runs} runs of | CPU s here | in a worker | ratio | kB gained in as many more |")
    print("| --- | --- | --- | --- | --- |")
    for name, (size, vehicles, demands) in CASES.items():
        keys: dict[str, Any] = {
            "layout": {"grid": {"size": size}},
            "fleet": {"count": vehicles, "buffer": 1},
            "demands": {"generate": {"count": demands}},
        }
        with tempfile.TemporaryDirectory() as folder:
            scenario = pathlib.Path(folder, "small.json")
            scenario.write_text(json.dumps(keys))
            pairs = [
                (seconds_in_worker(scenario, runs), seconds_here(scenario, runs))
                for _ in range(REPEATS)
            ]
            before = resident_kilobytes()
            seconds_here(scenario, runs)
            gained = resident_kilobytes() - before
        worker, here = (statistics.median(pair[i] for pair in pairs) for i in (0, 1))
        ratio = statistics.median(ours / theirs for theirs, ours in pairs)
        print(f"| {name} | {here:.2f} | {worker:.2f} | {ratio:.2f} | {gained} |", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1000)
