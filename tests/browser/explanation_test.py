"""What the report of a run explains, against what `explain` says."""

import json

import run_test
from report_case import MARKUP, site

WAITING = 0xB36B00
LABELS = dict(
    unassigned="Waiting for a vehicle",
    station="Waiting for a station",
    traffic="Traffic",
    unexplained="Unexplained wait",
    approach="Driving to the pickup",
    handling="Loading or unloading",
    carrying="Driving loaded",
)


def busy_dock():
    """Three vehicles bring loads from the racks to one slow dock, whose name is markup.

    P1    P2    P3
    |     |     |
    A-----B-----C-----D----MARKUP
    |     |     |
    R1    R2    R3
    """
    places = dict(A=(0, 0), B=(6, 0), C=(12, 0), D=(18, 0)) | {MARKUP: (24, 0)}
    bays = {f"P{i + 1}": (6 * i, 4) for i in range(3)}
    racks = {f"R{i + 1}": (6 * i, -4) for i in range(3)}
    nodes = [
        dict(id=name, x=x, y=y, anchor=name in bays)
        for name, (x, y) in (places | bays | racks).items()
    ]
    lanes = [*zip(places, [*places][1:]), *zip(bays, places), *zip(racks, places)]
    demands = [
        dict(id=f"<b>{i}", release=5 * i, pickup=f"R{i % 3 + 1}", dropoff=MARKUP) for i in range(12)
    ]
    return site(
        layout=dict(nodes=nodes, edges=[{"from": a, "to": b} for a, b in lanes]),
        fleet=dict(count=3, buffer=1.5, speed=2, load_time=2, unload_time=60),
        demands=dict(list=demands),
    )


class BusyDock(run_test.RunCase):
    def setUp(self):
        super().setUp()
        (self.folder / "site.yaml").write_text(busy_dock())
        self.summary = self.show("run", "site.yaml", "-o", "run.db")
        self.explained = json.loads(self.anchorsim("explain", "run.db", "--json"))

    def listed(self):
        return self.browser.texts(".demands td .link")

    def longest_queueing(self):
        return next(hold for hold in self.explained["holds"] if hold["cause"] == "station")


class Causes(BusyDock):
    def test_from_the_headline_figure_to_the_slowest_demands_cause(self):
        slowest = self.explained["demands"][0]
        self.assertEqual(slowest["service_time"], self.summary["service_time_max"])
        self.assertFalse(self.browser.in_sight(".demands tbody tr"))
        self.browser.click(".figure .link")
        self.assertTrue(self.browser.in_sight(".demands tbody tr"))
        self.assertEqual(self.listed(), [each["id"] for each in self.explained["demands"]])

        causes = sorted(slowest["causes"].items(), key=lambda cause: -cause[1])
        self.assertEqual(self.browser.texts(".demands td:nth-child(5)")[0], LABELS[causes[0][0]])
        bar = self.browser.box(".demands td .split")
        part = self.browser.box(f".demands td .split [title^='{LABELS[causes[0][0]]}']")
        share = causes[0][1] / slowest["service_time"]
        self.assertAlmostEqual(part["width"] / bar["width"], share, delta=0.01)

        self.browser.click(".demands td .split")
        self.assertTrue(self.browser.in_sight(".map") and self.browser.in_sight(".demand"))
        shown = self.pairs(".demand")
        self.assertEqual(list(shown), [LABELS[cause] for cause, _ in causes])
        for cause, time in causes:
            self.assertAlmostEqual(float(shown[LABELS[cause]].split()[0]), time, delta=0.051)
        [(vehicle,)] = self.query("SELECT vehicle FROM demands WHERE id = ?", slowest["id"])
        self.assertEqual(self.browser.texts(".inspectors h3"), [f"Vehicle {vehicle}"])
        self.assertEqual(self.pairs(".inspectors")["Next demand"], slowest["id"])

        self.browser.click(".demand .pick")
        self.assertIn(f"uses the station {MARKUP}", self.browser.texts(".hold")[0])
        self.browser.press("Escape")
        self.assertEqual(self.pairs(".demand"), {})

    def test_the_page_opens_with_the_limit_and_a_click_shows_its_place(self):
        limit = self.explained["limit"]
        self.assertEqual(limit["place"], MARKUP)
        finding, evidence = (self.browser.texts(f".verdict {part}")[0] for part in ("h2", "p"))
        self.assertEqual(
            f"{finding}: {evidence}".lower(), limit["message"].lower() + "show on the map"
        )
        self.browser.click(".limit button")
        view = self.browser.value("replay.map.view")
        self.assertEqual((view["x"], view["y"]), (24, 0))
        hold = self.longest_queueing()
        self.assertTrue(hold["start"] < self.time() < hold["end"])

    def test_demands_are_found_by_id_or_station(self):
        self.browser.type(".demands input", "r2")
        self.assertCountEqual(self.listed(), ["<b>1", "<b>4", "<b>7", "<b>10"])
        self.browser.type(".demands input", "<b>1")
        self.assertEqual(self.listed()[0], "<b>1")
        self.assertCountEqual(self.listed(), ["<b>1", "<b>10", "<b>11"])
        self.browser.type(".demands input", "no such")
        self.assertEqual(self.browser.texts(".demands .empty"), ["No demand matches."])

    def test_a_held_vehicle_shows_whom_it_waits_for_until_it_goes(self):
        hold = self.longest_queueing()
        time = round((hold["start"] + hold["end"]) / 2, 3)
        self.assertNotIn(WAITING, self.colours_in(".overlay"))
        self.browser.enter(".time", time)
        point = self.point_of(*self.position(hold["vehicle"], time))
        self.browser.click_at(point)
        self.browser.mouse("mouseMoved", self.point_of(*self.position(hold["vehicle"], time)))
        for said in self.browser.texts(".hold")[0], self.browser.texts(".tooltip div")[2]:
            self.assertRegex(said, f"^Waits for {hold['blocker']}, .*uses the station {MARKUP}")
        self.assertIn(WAITING, self.colours_in(".overlay"))

        self.browser.enter(".time", self.summary["makespan"])
        self.assertEqual(self.browser.texts(".hold"), [])
        self.assertNotIn("Waits", "".join(self.browser.texts(".tooltip div")))
        self.assertNotIn(WAITING, self.colours_in(".overlay"))

    def test_the_stations_table(self):
        dock = self.explained["stations"][MARKUP]
        self.assertGreater(dock["queue_max"], 0)
        self.assertEqual(len(self.browser.texts(".stations tbody tr")), 4)
        self.assertEqual(
            self.browser.texts(".stations tbody tr:first-child td"),
            [
                MARKUP,
                "12",
                f"{dock['utilisation']:.1%}",
                f"{dock['queue_mean']:.2f}",
                str(dock["queue_max"]),
            ],
        )

    def test_a_click_on_a_bottleneck_replays_a_hold_there(self):
        self.browser.click(".ranked .pick")
        facts = self.pairs(".inspectors")
        self.assertEqual(facts["State"], "Held by traffic")
        self.assertEqual(facts["At"], self.browser.texts(".ranked .title")[0])
        self.assertIn(self.time(), [hold["start"] for hold in self.explained["holds"]])

    def test_a_warm_up_is_named_beside_the_figures_and_its_demands_come_last(self):
        self.assertEqual(self.browser.texts(".warmup"), [])
        self.show("run", "site.yaml", "--warmup", "8", "--force")
        self.assertEqual(
            self.browser.texts(".figures + * .warmup"),
            ["Times and rates leave out a warm-up of 8\xa0s"],
        )
        self.assertCountEqual(self.listed()[-2:], ["<b>0", "<b>1"])


class LongRun(run_test.RunCase):
    def run_steadily(self, count):
        """One vehicle shuttles along a lane, with a load every 7 s."""
        rows = "".join(f"d{i},{7 * i},{1 + i % 2}_0,{2 - i % 2}_0\n" for i in range(count))
        (self.folder / "orders.csv").write_text("id,release,pickup,dropoff\n" + rows)
        scenario = site(
            layout=dict(map="aee"),
            fleet=dict(count=1, buffer=0.5),
            demands=dict(file="orders.csv"),
        )
        (self.folder / "site.yaml").write_text(scenario)
        return self.show("run", "site.yaml", "--force")

    def test_ten_thousand_demands_make_a_small_and_quick_page(self):
        summary = self.run_steadily(10_000)
        self.assertLess(self.page.stat().st_size, 500_000)
        self.assertEqual(len(self.browser.texts(".demands tbody tr")), 100)
        milliseconds = self.browser.value(
            """{
              const [search, start] = [document.querySelector('.demands input'), performance.now()];
              search.value = '1_0';
              search.dispatchEvent(new Event('input'));
              performance.now() - start;
            }"""
        )
        self.assertLess(milliseconds, 1000)
        self.browser.type(".demands input", "d9876")
        self.browser.click(".demands td .link")
        self.assertEqual(self.time(), 7 * 9876)
        notes = "".join(self.browser.texts(".figure .note"))
        self.assertIn(f"peak hour {summary['throughput_peak']:.0f}", notes)

    def test_a_steady_flow_is_plotted_as_a_level_line(self):
        self.run_steadily(500)
        rows = self.browser.value(
            """{
              const canvas = document.querySelector('.columns .card:nth-child(2) canvas');
              const {width, height} = canvas;
              const pen = new OffscreenCanvas(width, height).getContext('2d');
              pen.drawImage(canvas, 0, 0);
              const {data} = pen.getImageData(0, 0, width, height);
              const isLine =
                i => data[4 * i] < 20 && data[4 * i + 2] > 160 && data[4 * i + 3] > 150;
              [...Array(width * height).keys()].filter(isLine).map(i => Math.floor(i / width));
            }"""
        )
        self.assertLess(max(rows) - min(rows), 10)
