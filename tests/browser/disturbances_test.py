"""The replay of a run with a stop, a closure and a cancellation."""

import run_test
from report_case import MARKUP, site

STOPPED = 0xA3123A
EVENTS = [
    {"at": 1, "close_lane": {"from": MARKUP, "to": "Mid"}, "for": 30},
    {"at": 40, "stop": "v1", "for": 20},
    {"at": 0, "cancel": "<i>3"},
]


class Disturbances(run_test.RunCase):
    def run_with(self, events):
        (self.folder / "site.yaml").write_text(site(disturbances=dict(events=events)))
        return self.show("run", "site.yaml", "-o", "run.db")

    def test_the_figures_count_them(self):
        summary = self.run_with(EVENTS)
        self.assertEqual(self.headline(), "Safe, and every demand delivered or cancelled")
        notes = self.browser.texts(".figure .note")
        self.assertIn("of 4 demands, 1 cancelled", notes)
        self.assertIn("caused by 1 stop and 1 closure", notes)
        self.assertGreater(summary["time_lost"], 0)
        shown = float(self.pairs(".figures")["Time lost"].removesuffix("s"))
        self.assertAlmostEqual(shown, summary["time_lost"], delta=0.5)
        self.assertEqual(self.pairs(".spread")["Execution"], "guarded")

    def test_a_click_on_a_stop_replays_it(self):
        summary = self.run_with(EVENTS)
        self.browser.click(
            ".hindrances .pick", self.browser.texts(".hindrances .title").index("v1 stopped")
        )
        self.assertEqual(self.pairs(".inspectors")["State"], "Stopped")
        self.assertIn(STOPPED, self.colours_in(".overlay"))
        self.assertIn(STOPPED, self.colours_in(".timeline canvas"))
        share = f"Stopped {100 * summary['share_stopped']:.1f}%"
        self.assertIn(share, self.browser.texts(".legend li"))

    def test_a_lane_is_marked_only_while_it_is_closed(self):
        summary = self.run_with(EVENTS[:1])
        for time, closed in (0.5, False), (1, True), (30.5, True), (31, False):
            self.browser.enter(".time", time)
            self.assertEqual(STOPPED in self.colours_in(".overlay"), closed, time)
        self.assertEqual(self.browser.texts(".hindrances .title"), [f"{MARKUP} ↔ Mid closed"])
        self.browser.click(".hindrances .pick")
        self.assertEqual(self.browser.value("replay.clock.time"), 1)
        bar, row = self.browser.box(".closures i"), self.browser.box(".closures div")
        self.assertAlmostEqual(bar["width"] / row["width"], 30 / summary["makespan"], places=2)

    def test_a_calm_run_shows_none_of_this(self):
        self.run_with([])
        self.assertEqual(self.browser.texts(".hindrances, .closures"), [])
        self.assertNotIn("Time lost", self.pairs(".figures"))
        self.assertNotIn("Stopped", self.browser.texts(".legend li"))
