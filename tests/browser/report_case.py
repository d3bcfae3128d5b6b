"""What the tests of the reports share: the program, a folder, and a browser that is watched."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import chromium

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("ANCHORSIM", ROOT / "build/bin/anchorsim")).resolve()
MARKUP = "</script><b>x"


def site(**changes):
    """A corridor with three parking bays, and a lift to a station upstairs.

    P1    P2    P3                Loft
    |     |     |                  |
    MARKUP-Mid---Dock---Lift0 ~~ Lift1
    """
    places = {MARKUP: (0, 0), "Mid": (6, 0), "Dock": (12, 0), "Lift0": (18, 0)}
    bays = {"P1": (0, 4), "P2": (6, 4), "P3": (12, 4)}
    upstairs = {"Lift1": (18, 0), "Loft": (18, 4)}
    nodes = [
        dict(
            id=name, x=x, y=y, level="Upper" if name in upstairs else "Ground", anchor=name in bays
        )
        for name, (x, y) in (places | bays | upstairs).items()
    ]
    lanes = [*zip([*places, *upstairs], [*places, *upstairs][1:]), *zip(bays, places)]
    edges = [{"from": a, "to": b, "length": 4} for a, b in lanes]
    trips = [(MARKUP, "Loft"), ("Dock", MARKUP), ("Loft", "Mid"), (MARKUP, "Dock")]
    demands = [dict(id=f"<i>{i}", release=i, pickup=a, dropoff=b) for i, (a, b) in enumerate(trips)]
    scenario = dict(
        layout=dict(nodes=nodes, edges=edges),
        fleet=dict(count=3, buffer=1.5, load_time=2, unload_time=3),
        demands=dict(list=demands),
    )
    return json.dumps(scenario | changes)


class ReportCase(unittest.TestCase):
    """Every test also fails on a console message, an exception or a request for another file."""

    @classmethod
    def setUpClass(cls):
        if chromium.find() is None:
            print("SKIPPED: the browser tests, since chromium is not on PATH")
            raise unittest.SkipTest("no chromium")
        cls.browser = chromium.Chromium()
        cls.addClassCleanup(cls.browser.close)

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.page = self.folder / "report.html"
        (self.folder / "site.yaml").write_text(site())

    def tearDown(self):
        browser = self.browser
        for complaint in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"):
            self.assertEqual(browser.seen(complaint), [])
        urls = {each["request"]["url"] for each in browser.seen("Network.requestWillBeSent")}
        self.assertEqual(urls - {"data:,"}, {self.page.resolve().as_uri()})
        self.assertEqual(browser.texts("main b, main script"), [])

    def anchorsim(self, *arguments, status=0):
        done = subprocess.run(
            [PROGRAM, *arguments], cwd=self.folder, capture_output=True, text=True
        )
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout

    def show(self, *arguments, status=0):
        """Opens a command's report, and returns what the command prints as JSON."""
        printed = self.anchorsim(*arguments, "--json", "--report", self.page, status=status)
        self.browser.open(self.page)
        return json.loads(printed)

    def headline(self):
        return self.browser.texts(".verdict:not(.limit) h2")[0]

    def pairs(self, selector):
        """The terms and first descriptions of a list of figures or facts."""
        texts = self.browser.texts
        return dict(zip(texts(f"{selector} dt"), texts(f"{selector} dt + dd")))

    def picture(self, selector):
        return self.browser.value(f"document.querySelector('{selector}').toDataURL()")

    def colours_in(self, selector):
        """The opaque colours of a canvas, each as 0xRRGGBB."""
        return self.browser.value(
            f"""{{
              const canvas = document.querySelector('{selector}');
              const pen = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
              pen.drawImage(canvas, 0, 0);
              const {{data}} = pen.getImageData(0, 0, canvas.width, canvas.height);
              const view = new DataView(data.buffer);
              const pixels = new Uint32Array(data.length / 4).map((_, i) => view.getUint32(4 * i));
              [...new Set(pixels)].filter(rgba => rgba % 256 === 255).map(rgba => rgba >>> 8);
            }}"""
        )

    def pixel_of(self, x, y):
        """Where a point of the floor is on the replay's map."""
        spot = json.dumps(dict(x=x, y=y))
        return self.browser.value(f"[replay.map.view.left({spot}), replay.map.view.top({spot})]")

    def rgba_at(self, selector, x, y):
        """The colour of one of the map's canvases at a point of the floor."""
        left, top = self.pixel_of(x, y)
        return self.browser.value(
            f"""{{
              const pen = new OffscreenCanvas(1, 1).getContext('2d');
              pen.drawImage(document.querySelector('{selector}'), {-int(left)}, {-int(top)});
              [...pen.getImageData(0, 0, 1, 1).data];
            }}"""
        )

    def point_of(self, x, y):
        """The same, in the window."""
        box = self.browser.box(".overlay")
        left, top = self.pixel_of(x, y)
        return box["x"] + left, box["y"] + top
