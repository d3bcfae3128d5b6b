"""What the tests of the package share: a folder to work in, small sites, and the program."""

import importlib.util
import json
import os
import subprocess
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("ANCHORSIM_BUILD", ROOT / "build")).resolve()

HALL = {
    "layout": {"map": "a.a.a.a.a\n.........\ne.e###e.e\n.........\n"},
    "fleet": {"count": 3, "buffer": 0.7, "load_time": 1},
    "demands": {"generate": {"count": 12, "per_hour": 600}},
}

# C      P      Q
# |      |      |
# A ---- B ---- X ---- Y      X and Y are the group "Out", and only the fork may drive on to Y.
_PLACES = dict(A=(0, 0), B=(10, 0), X=(20, 0), Y=(30, 0), C=(0, 5), P=(10, 5), Q=(20, 5))
MIXED = {
    "layout": {
        "nodes": [
            {"id": name, "x": x, "y": y, "anchor": y > 0, "charger": name == "C"}
            for name, (x, y) in _PLACES.items()
        ],
        "edges": [{"from": a, "to": b} for a, b in ("AB", "BX", "CA", "PB", "QX")]
        + [{"from": "X", "to": "Y", "only": ["fork"]}],
        "groups": {"Out": ["X", "Y"]},
        "stations": ["A", "B", "X", "Y"],
    },
    "fleet": {
        "buffer": 1,
        "battery": {"capacity": 100, "driving": 600, "charging": 3600, "start": 0.5},
        "classes": [{"name": "cart", "count": 1}, {"name": "fork", "count": 1, "speed": 2}],
    },
    "demands": {
        "list": [
            {"release": 60 * i, "pickup": "A", "dropoff": "Out", "class": ("fork", "cart")[i % 2]}
            for i in range(8)
        ]
    },
}


def timeless(document):
    return {key: value for key, value in document.items() if key != "wall"}


def has(*modules):
    missing = [name for name in modules if importlib.util.find_spec(name) is None]
    if missing:
        print(f"SKIPPED: what needs {' and '.join(missing)} in Python; --all installs that")
    return not missing


class Case(unittest.TestCase):
    """Works in an empty folder, but for HALL as hall.json."""

    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(scratch.name)
        Path("hall.json").write_text(json.dumps(HALL))

    def program(self, *words):
        done = subprocess.run([BUILD / "bin/anchorsim", *words, "--json"], capture_output=True)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        return json.loads(done.stdout)

    def python(self, *words):
        done = subprocess.run([sys.executable, *words], capture_output=True, text=True, timeout=500)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done

    def script(self, text):
        """What it prints, in an interpreter of its own that must end well."""
        return self.python("-c", "import anchorsim\n" + textwrap.dedent(text)).stdout
