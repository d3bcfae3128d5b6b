"""The report of a checked timetable."""

from report_case import MARKUP, ReportCase

# Two vehicles pass each other upstairs at 25 s, 0.4 m apart. A third stands below them.
CROSSING = f"""vehicle,time,x,y,level
{MARKUP},20,0,0,Upper
{MARKUP},30,10,0,Upper
b,20,10,0.4,Upper
b,30,0,0.4,Upper
c,10,5,0,Ground
c,40,5,30,Ground
"""


class Timetable(ReportCase):
    def setUp(self):
        super().setUp()
        header, *rows = CROSSING.splitlines()
        (self.folder / "table.csv").write_text("\n".join([header, *reversed(rows)]))

    def test_a_click_on_a_violation_jumps_to_it(self):
        self.show("verify", "table.csv", "--buffer", "1", status=1)
        self.assertEqual(self.headline(), "Not safe: 1 violation")
        self.assertIn(MARKUP, self.browser.texts(".faults .detail")[0])
        self.assertEqual(self.browser.value("document.querySelector('.time').value"), "0:10.000")
        self.assertEqual(self.browser.texts(".levels .segment[aria-pressed=true]"), ["Ground"])

        self.browser.click(".faults .pick")
        self.assertEqual(self.browser.value("document.querySelector('.time').value"), "0:25.000")
        self.assertEqual(self.browser.texts(".levels .segment[aria-pressed=true]"), ["Upper"])
        self.assertCountEqual(
            self.browser.texts(".inspectors h3"), [f"Vehicle {MARKUP}", "Vehicle b"]
        )
        self.assertLessEqual(
            {"5.000, 0.000 m", "5.000, 0.400 m"}, set(self.browser.texts(".inspectors dd"))
        )
        for shown, middle in zip(self.point_of(5, 0.2), self.browser.point(".overlay")):
            self.assertAlmostEqual(shown, middle, delta=1)

    def test_a_safe_timetable(self):
        self.show("verify", "table.csv", "--buffer", "0.4")
        self.assertEqual(self.headline(), "Safe: no violation")
        self.assertEqual(self.pairs(".figures")["Least separation"], "0.4m")
        self.assertEqual(self.browser.texts(".faults"), [])

    def test_a_run_held_to_a_wider_buffer(self):
        self.anchorsim("run", "site.yaml", "-o", "run.db")
        verdict = self.show("verify", "run.db", "--buffer", "4.5", status=1)
        self.assertEqual(len(self.browser.texts(".faults .pick")), len(verdict["violations"]))
        self.assertIn("buffer 4.5 m", self.browser.texts(".figure .note"))
        self.browser.click(".faults .pick", 1)
        time = self.browser.value("replay.clock.time")
        self.assertAlmostEqual(time, verdict["violations"][1]["time"], places=3)
