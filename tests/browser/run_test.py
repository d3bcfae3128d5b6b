"""The report of a run, against the run's database."""

import sqlite3
from contextlib import closing

from report_case import MARKUP, ROOT, ReportCase, site

CTRL = 2


class RunCase(ReportCase):
    def query(self, sql, *parameters):
        with closing(sqlite3.connect(self.folder / "run.db")) as database:
            return database.execute(sql, parameters).fetchall()

    def position(self, vehicle, time):
        select = "SELECT time, x, y FROM waypoints WHERE vehicle = ? AND time"
        before = self.query(f"{select} <= ? ORDER BY time DESC LIMIT 1", vehicle, time)[0]
        after = self.query(f"{select} > ? ORDER BY time LIMIT 1", vehicle, time)
        if not after:
            return before[1:]
        along = (time - before[0]) / (after[0][0] - before[0])
        return [a + along * (b - a) for a, b in zip(before[1:], after[0][1:])]

    def heading(self, vehicle, time):
        rows = self.query("SELECT time, heading FROM headings WHERE vehicle = ?", vehicle)
        for (start, was), (end, will_be) in zip(rows, rows[1:]):
            if start <= time < end:
                return was + (will_be - was) * (time - start) / (end - start)
        return rows[-1][1]

    def check_headings(self, times):
        for i, (vehicle,) in enumerate(self.query("SELECT id FROM vehicles")):
            shown = self.browser.value(f"{times}.map(time => replay.fleet.headingAt({i}, time))")
            for time, heading in zip(times, shown):
                self.assertAlmostEqual(heading, self.heading(vehicle, time), places=6)

    def time(self):
        parts = self.browser.value("document.querySelector('.time').value").split(":")
        return round(sum(float(part) * 60**i for i, part in enumerate(reversed(parts))), 3)


class Warehouse(RunCase):
    def test_positions_are_the_databases(self):
        summary = self.show("run", ROOT / "scenarios/warehouse.yaml", "-o", "run.db")
        self.assertEqual(self.headline(), "Safe, and every demand delivered")
        self.assertEqual(self.pairs(".figures")["Delivered"], f"{summary['delivered']:,}")

        for share in (0, 0.013, 0.25, 0.618, 0.99, 1):
            time = round(share * summary["makespan"], 3)
            self.browser.enter(".time", time)
            spots = self.browser.value("replay.spots")
            self.assertEqual(len(spots), summary["vehicles"])
            for i, spot in enumerate(spots):
                x, y = self.position(f"v{i + 1}", time)
                self.assertAlmostEqual(spot["x"], x, places=6)
                self.assertAlmostEqual(spot["y"], y, places=6)
                self.assertEqual(self.rgba_at(".overlay", x, y)[3], 255)

    def test_a_run_with_no_demands(self):
        (self.folder / "site.yaml").write_text(site(demands=dict(list=[])))
        self.show("run", "site.yaml")
        self.assertEqual(self.headline(), "Safe, with no demands to serve")
        self.browser.press(" ")
        self.assertEqual(self.time(), 0)


class Assumptions(RunCase):
    def assumed(self, **changes):
        (self.folder / "site.yaml").write_text(site(**changes))
        self.show("run", "site.yaml", "--force")
        return self.browser.texts(".assumes .chip"), self.pairs(".assumptions")

    def test_a_plain_run_says_how_ideal_it_is(self):
        chips, sentences = self.assumed()
        self.assertEqual(
            chips, ["ideal motion", "no batteries", "nothing goes wrong", "timed execution"]
        )
        self.assertIn("start, stop and turn at once", sentences["Ideal motion"])

    def test_what_is_modelled_is_no_longer_called_ideal(self):
        chips, sentences = self.assumed(
            fleet=dict(count=2, buffer=1.5, acceleration=0.5),
            disturbances=dict(stops=[dict(per_hour=6, mean=20)]),
        )
        self.assertEqual(chips, ["partly ideal motion", "no batteries", "instant handling"])
        self.assertEqual(
            sentences["Partly ideal motion"],
            "Only some limits of motion are set. Vehicles turn at once.",
        )
        self.assertIn("stops at random 6 times for about 20 s", sentences["Disturbances"])
        self.assertIn("Guarded execution", sentences)


class Corridor(RunCase):
    def setUp(self):
        super().setUp()
        self.summary = self.show("run", "site.yaml", "-o", "run.db")

    def view(self):
        return self.browser.value("replay.map.view")

    def test_play_and_pause(self):
        self.browser.click(".play")
        self.browser.wait_for("replay.clock.time > 0.5")
        self.browser.click(".overlay")
        self.browser.press(" ")
        paused = self.time()
        self.browser.wait_for("true")
        self.assertGreater(paused, 0.5)
        self.assertEqual(self.time(), paused)

    def test_speed_and_the_end(self):
        self.browser.press("]")
        self.assertEqual(self.browser.texts(".controls option:checked"), ["10×"])
        self.browser.enter(".controls select", "500×")
        self.browser.press(" ")
        self.browser.wait_for("document.querySelector('.play[aria-pressed=false]')")
        self.assertEqual(self.time(), self.summary["makespan"])

    def test_scrubbing_and_stepping(self):
        self.browser.click(".scrubber")
        middle = self.time()
        self.assertAlmostEqual(middle / self.summary["makespan"], 0.5, delta=0.01)
        self.browser.press("ArrowRight", shift=True)
        self.browser.press("ArrowLeft")
        self.assertAlmostEqual(self.time(), middle + 9, places=2)
        self.browser.press("r")
        self.assertEqual(self.time(), 0)

    def test_pan_and_zoom(self):
        fitted = self.view()
        x, y = self.point_of(6, 0)
        self.browser.drag((x, y), (x + 50, y - 30))
        self.browser.mouse("mouseWheel", (x + 50, y - 30), deltaX=0, deltaY=-200, modifiers=CTRL)
        self.assertGreater(self.view()["scale"], 1.3 * fitted["scale"])
        for now, wanted in zip(self.point_of(6, 0), (x + 50, y - 30)):
            self.assertAlmostEqual(now, wanted, delta=1)

        self.browser.press("0")
        self.assertEqual(self.view(), fitted)
        self.browser.click("[title='Zoom in']")
        self.browser.press("+")
        self.browser.press("d")
        self.assertAlmostEqual(self.view()["scale"], 2.25 * fitted["scale"])
        self.assertGreater(self.view()["x"], fitted["x"])

    def test_levels(self):
        self.assertEqual(self.browser.texts(".levels .segment"), ["Ground", "Upper"])
        ground = self.picture(".ground")
        self.browser.click(".levels .segment", 1)
        self.assertNotEqual(self.picture(".ground"), ground)
        self.browser.click_at(self.point_of(0, 4))
        self.assertEqual(self.browser.texts(".inspectors h3"), [])
        self.browser.press("l")
        self.assertEqual(self.picture(".ground"), ground)
        self.browser.click_at(self.point_of(0, 4))
        self.assertEqual(self.browser.texts(".inspectors h3"), ["Vehicle v1"])

    def test_the_map_follows_a_chosen_vehicle_upstairs(self):
        [(vehicle, done)] = self.query("SELECT vehicle, delivered FROM demands WHERE id = '<i>0'")
        self.browser.click_at(self.point_of(*self.position(vehicle, 0)))
        self.browser.enter(".time", done)
        self.assertEqual(self.browser.texts(".levels [aria-pressed=true]"), ["Upper"])

    def test_a_click_shows_a_vehicles_demand_with_its_names_as_text(self):
        [(vehicle, loaded)] = self.query("SELECT vehicle, picked_up FROM demands WHERE id = '<i>3'")
        self.browser.enter(".time", loaded - 1)
        self.browser.click_at(self.point_of(*self.position(vehicle, loaded - 1)))
        facts = self.pairs(".inspectors")
        self.assertEqual(self.browser.texts(".inspectors h3"), [f"Vehicle {vehicle}"])
        self.assertEqual(facts["State"], "Loading or unloading")
        self.assertEqual(facts["Position"], "0.000, 0.000 m")
        self.assertEqual(facts["At"], MARKUP)
        self.assertEqual(facts["Next demand"], "<i>3")
        self.browser.press("ArrowRight")
        self.assertEqual(self.pairs(".inspectors")["Carrying"], "<i>3")

        with_path = self.picture(".overlay")
        self.browser.press("Escape")
        self.assertEqual(self.pairs(".inspectors"), {})
        self.assertNotEqual(self.picture(".overlay"), with_path)

    def test_headings_are_the_databases_and_turning_is_not_in_the_legend(self):
        self.check_headings([i / 2 for i in range(int(2 * self.summary["makespan"]))])
        self.browser.click_at(self.point_of(0, 4))
        self.assertEqual(self.pairs(".inspectors")["Heading"], "270°")
        self.assertNotIn("Turning", "".join(self.browser.texts(".legend")))

    def test_a_tooltip_names_a_node_as_text(self):
        self.browser.mouse("mouseMoved", self.point_of(0, 0))
        self.assertEqual(self.browser.texts(".tooltip div"), [MARKUP, "station · 0.00, 0.00 m"])

    def test_heat_maps_and_bottlenecks(self):
        pictures = {self.picture(".ground")}
        for title in ("Time held", "Passes"):
            self.browser.press("h")
            self.assertIn(title, self.browser.texts(".heat")[0])
            pictures.add(self.picture(".ground"))
        self.assertEqual(len(pictures), 3)

        [(node,)] = self.query(
            "SELECT count(*) FROM nodes WHERE id = ?", self.browser.texts(".ranked .title")[0]
        )
        self.assertEqual(node, 1)
        self.browser.click(".ranked .pick")
        self.assertEqual(
            self.browser.texts(".flush header .segment[aria-pressed=true]"), ["Waiting"]
        )

    def test_a_click_on_the_timeline_goes_to_that_vehicle(self):
        self.browser.click(".timeline canvas")
        self.assertEqual(self.browser.texts(".inspectors h3"), ["Vehicle v2"])
        self.assertAlmostEqual(self.time() / self.summary["makespan"], 0.55, delta=0.05)

    def test_the_charts_and_the_timeline_are_painted(self):
        backlog, throughput, service = (f".columns .card:nth-child({i}) canvas" for i in (1, 2, 3))
        self.assertIn(0x0072B2, self.colours_in(backlog))
        self.assertIn(0x0072B2, self.colours_in(throughput))
        self.assertIn(0x7FB8D8, self.colours_in(service))
        loaded, empty, handling = 0x0067A5, 0x56B4E9, 0x009E73
        self.assertLessEqual({loaded, empty, handling}, set(self.colours_in(".timeline canvas")))
