"""Watching a replay: what stays in sight, on a laptop and on a phone."""

import run_test
from report_case import site


class Viewing(run_test.RunCase):
    def open_at(self, width, height):
        self.browser.resize(width, height)
        self.addCleanup(self.browser.resize)
        stops = [{"at": 40 + 5 * i, "stop": "v1", "for": 2} for i in range(8)]
        (self.folder / "site.yaml").write_text(site(disturbances=dict(events=stops)))
        return self.show("run", "site.yaml", "-o", "run.db")

    def test_play_is_in_sight_on_a_laptop_and_the_wheel_scrolls_the_page(self):
        self.open_at(1280, 800)
        self.assertTrue(self.browser.in_sight(".play"))
        view = self.browser.value("replay.map.view")
        self.browser.mouse("mouseWheel", self.browser.point(".map"), deltaX=0, deltaY=200)
        self.browser.wait_for("scrollY >= 200")
        self.assertEqual(self.browser.value("replay.map.view"), view)

    def test_on_a_phone_a_tapped_vehicles_panel_is_in_sight_with_the_map(self):
        self.open_at(390, 844)
        self.browser.click_at(self.point_of(0, 4))
        self.assertTrue(self.browser.in_sight(".inspectors"))
        self.assertTrue(self.browser.in_sight(".map"))

    def test_on_a_phone_a_tapped_bottleneck_brings_the_map_into_sight(self):
        self.open_at(390, 844)
        self.browser.click(".ranked .pick")
        self.assertTrue(self.browser.in_sight(".map"))

    def test_the_map_follows_the_chosen_vehicle_until_the_user_pans_away(self):
        summary = self.open_at(1280, 800)
        self.browser.click(".hindrances .pick")
        for _ in range(3):
            self.browser.press("+")
        shown = "replay.map.view.shows(replay.spots[0], 0)"
        centres = set()
        for time in range(40, int(summary["makespan"]), 5):
            self.browser.enter(".time", time)
            self.assertTrue(self.browser.value(shown), time)
            centres.add(self.browser.value("replay.map.view.x"))
        self.assertGreater(len(centres), 2)

        for _ in range(12):
            self.browser.press("w")
        self.browser.press("ArrowLeft")
        self.assertFalse(self.browser.value(shown))

    def test_the_time_field_takes_a_clock_time_or_seconds(self):
        self.open_at(1280, 800)
        for text, time in ("1:02.5", 62.5), ("0:00:30", 30), ("45", 45), ("soon", 45):
            self.browser.type(".time", text + "\r")
            self.assertEqual(self.browser.value("replay.clock.time"), time)
            self.assertEqual(len(self.browser.texts(".time[aria-invalid]")), text == "soon")

    def test_a_tooltip_keeps_up_with_the_time(self):
        self.open_at(1280, 800)
        self.browser.mouse("mouseMoved", self.point_of(0, 4))
        self.assertEqual(self.browser.texts(".tooltip div")[0], "v1")
        self.browser.press("ArrowRight", shift=True)
        self.assertEqual(self.browser.texts(".tooltip div")[0], "P1")
