"""The replay of vehicles that turn on the spot and follow curves."""

import math

import run_test
from report_case import ROOT

INK, TURNING = 0x17212F, 0x8E4FB3


class Motion(run_test.RunCase):
    def run_with(self, *settings):
        scenario = ROOT / "tests/fixtures/runs/format-2.yaml"
        options = [word for setting in settings for word in ("--set", setting)]
        return self.show("run", scenario, *options, "-o", "run.db")

    def colour_at(self, canvas, left, top):
        """As 0xRRGGBB, or None where nothing is painted."""
        red, green, blue, opacity = self.browser.value(
            f"""{{
              const pen = new OffscreenCanvas(1, 1).getContext('2d');
              pen.drawImage(document.querySelector('{canvas}'), {-int(left)}, {-int(top)});
              [...pen.getImageData(0, 0, 1, 1).data];
            }}"""
        )
        return (red << 16 | green << 8 | blue) if opacity > 0 else None

    def test_a_turn_shows_on_the_map_and_in_the_timeline(self):
        summary = self.run_with()
        self.check_headings([i / 4 for i in range(int(4 * summary["makespan"]))])
        [(start, end)] = self.query(
            "SELECT start, end FROM stands JOIN demands USING (vehicle) "
            "WHERE id = 'a' AND reason = 'turning' AND start >= picked_up ORDER BY start LIMIT 1"
        )
        self.browser.enter(".time", round((start + end) / 2, 3))
        self.browser.click_at(self.point_of(0, 0))
        facts = self.pairs(".inspectors")
        self.assertEqual((facts["State"], facts["Heading"]), ("Turning", "315°"))
        self.browser.press("Escape")

        # Half-way from south to east, its front is down and to the right.
        left, top = self.pixel_of(0, 0)
        step = 15 / math.sqrt(2)
        self.assertEqual(self.colour_at(".overlay", left, top), TURNING)
        self.assertEqual(self.colour_at(".overlay", left + step, top + step), INK)
        self.assertNotEqual(self.colour_at(".overlay", left + step, top - step), INK)

        self.assertIn(TURNING, self.colours_in(".timeline canvas"))
        share = f"Turning {100 * summary['share_turning']:.1f}%"
        self.assertIn(share, self.browser.texts(".legend li"))

    def test_a_vehicle_that_reverses_has_the_databases_headings(self):
        summary = self.run_with("fleet.reverse=true")
        self.check_headings([i / 4 for i in range(int(4 * summary["makespan"]))])
        self.assertEqual(self.pairs(".spread")["Drives backwards"], "yes")

    def test_a_curve_is_drawn_and_driven_as_a_curve(self):
        self.run_with()
        self.assertIsNotNone(self.colour_at(".ground", *self.pixel_of(12.8, 1.2)))
        self.assertIsNone(self.colour_at(".ground", *self.pixel_of(12, 2)))
        [(time,)] = self.query("SELECT min(time) FROM waypoints WHERE x = 12.8")
        self.browser.enter(".time", time)
        self.browser.click_at(self.point_of(12.8, 1.2))
        self.assertEqual(self.pairs(".inspectors")["On lane"], "Middle → Bay")

    def test_the_bottlenecks_add_up_to_all_the_waiting_wherever_it_was(self):
        self.run_with()
        [(held,)] = self.query("SELECT sum(end - start) FROM stands WHERE reason = 'traffic'")
        amounts = [text.split() for text in self.browser.texts(".ranked .value")]
        listed = sum(float(number) for number, unit in amounts if unit == "s")
        self.assertAlmostEqual(listed, held, delta=0.2)

    def test_a_no_wait_node_is_marked(self):
        self.run_with()
        self.assertIn("No waiting", self.browser.texts(".legend li"))
        self.assertEqual(self.colour_at(".ground", *self.pixel_of(5, 0)), INK)
        self.browser.mouse("mouseMoved", self.point_of(5, 0))
        self.assertEqual(self.browser.texts(".tooltip div"), ["Gate", "no waiting · 5.00, 0.00 m"])
