"""Classes, batteries, chargers, barred lanes and groups."""

import json

import run_test
from report_case import site

FORK, GROUP = "<b>fork", "<b>Out"
CHARGING, FAULT = 0x7A9A01, 0xC43D00


def mixed_site(**battery):
    """The fork may not take the short way from A to B. P3 is a charger.

    P1    P2    P3
    |     |     |
    A-----M-----B
    |           |
    C-----------D
    """
    places = dict(A=(0, 0), M=(10, 0), B=(20, 0), C=(0, -8), D=(20, -8))
    bays = dict(P1=(0, 6), P2=(10, 6), P3=(20, 6))
    nodes = [dict(id=n, x=x, y=y, anchor=n in bays) for n, (x, y) in (places | bays).items()]
    nodes[-1]["charger"] = True
    lanes = ["A M", "M B", "A C", "C D", "D B", "P1 A", "P2 M", "P3 B"]
    edges = [dict(zip(("from", "to"), lane.split())) for lane in lanes]
    edges[1]["only"] = ["cart"]
    battery = dict(capacity=30, driving=360, charging=1800) | battery
    classes = [
        dict(name=FORK, count=1, buffer=3),
        dict(name="cart", count=1, buffer=1, battery=battery),
    ]
    demands = [
        {"pickup": "A", "dropoff": GROUP, "release": 60 * i, "class": (FORK, "cart")[i % 3 > 0]}
        for i in range(18)
    ]
    return json.loads(
        site(
            layout=dict(nodes=nodes, edges=edges, groups={GROUP: ["B", "D"]}),
            fleet=dict(load_time=2, unload_time=2, classes=classes),
            demands=dict(list=demands),
            planner=dict(assignment="nearest"),
        )
    )


class MixedFleet(run_test.RunCase):
    def run_site(self, scenario):
        (self.folder / "site.yaml").write_text(json.dumps(scenario))
        return self.show("run", "site.yaml", "-o", "run.db")

    def choose(self, vehicle, time):
        self.browser.enter(".time", time)
        self.browser.click_at(self.point_of(*self.position(vehicle, time)))
        return self.pairs(".inspectors")

    def test_each_class_has_its_own_buffer_and_figures(self):
        self.run_site(mixed_site())
        legend = self.browser.texts(".legend li")
        self.assertLessEqual({f"{FORK}, 3 m buffer", "cart, 1 m buffer"}, set(legend))
        for vehicle, buffer in self.query("SELECT id, buffer FROM vehicles"):
            x, y = self.position(vehicle, 0)
            inside, outside = (self.rgba_at(".overlay", x + s * buffer, y) for s in (0.45, 0.6))
            self.assertGreater(inside[3], 0, vehicle)
            self.assertEqual(outside[3], 0, vehicle)
        self.assertEqual(self.choose("v1", 0)["Class"], FORK)
        self.assertNotIn("Charge", self.pairs(".inspectors"))

        cells = [self.browser.texts(f".classes td:nth-child({i})") for i in (1, 2, 3)]
        self.assertEqual(cells, [[FORK, "cart"], ["1", "1"], ["6", "12"]])
        self.assertEqual(self.browser.texts(".spread h3"), [f"Class {FORK}", "Class cart"])
        self.assertIn(
            f'class "{FORK}" never need to charge', self.pairs(".assumptions")["Some batteries"]
        )

    def test_charging_shows_in_the_card_the_timeline_and_the_chart(self):
        summary = self.run_site(mixed_site())
        self.assertEqual(self.headline(), "Safe, and every demand delivered")
        rows = self.query("SELECT time, charge FROM charges WHERE vehicle = 'v2'")
        shown = self.browser.value(
            f"{[time for time, _ in rows]}.map(time => replay.fleet.charges[1].at(time))"
        )
        for (_, charge), value in zip(rows, shown):
            self.assertAlmostEqual(value, charge, delta=2e-4)
        lowest = float(self.pairs(".figures")["Lowest charge"].removesuffix("%"))
        self.assertAlmostEqual(lowest, 100 * min(charge for _, charge in rows), delta=0.1)

        [(time,)] = self.query(
            "SELECT (start + end) / 2 FROM stands WHERE reason = 'charging' LIMIT 1"
        )
        card = self.choose("v2", round(time, 3))
        self.assertEqual((card["State"], card["At"]), ("Charging", "P3"))
        self.assertRegex(card["Charge"], r"^\d+\.\d%$")
        self.assertIn(CHARGING, self.colours_in(".timeline canvas"))
        share = f"Charging {100 * summary['share_charging']:.1f}%"
        self.assertIn(share, self.browser.texts(".legend li"))
        self.assertEqual(self.browser.texts(".charge .legend li"), ["cart"])
        self.assertEqual(self.browser.texts(".flat"), [])
        self.assertEqual(self.pairs(".figures")["Utilisation"], f"{summary['utilisation']:.0%}")

    def test_a_large_fleets_charge_is_plotted_as_its_mean_and_lowest(self):
        battery = dict(capacity=100, driving=300, charging=900, start=0.9)
        scenario = dict(
            layout=dict(warehouse=dict(aisles=2, bays=2, docks=2, parking=26, chargers=1)),
            fleet=dict(count=25, buffer=1.5, battery=battery),
            demands=dict(generate=dict(count=3)),
        )
        self.run_site(scenario)
        self.assertIn("The mean", self.browser.texts(".charge .note")[0])
        self.assertIn(0x0072B2, self.colours_in(".charge canvas"))

    def test_a_machine_has_a_row_and_shows_on_the_map_while_it_works(self):
        machines = {GROUP: {"in": "Mid", "out": "Dock", "time": 100, "buffer_in": 1}}
        jobs = dict(list=[dict(route=["Loft", GROUP, "Loft"])] * 2)
        self.run_site(json.loads(site(machines=machines, demands=jobs)))
        self.assertIn(GROUP, self.browser.texts("td button"))
        self.assertIn("Mean lead time", self.pairs(".figures"))
        self.assertNotIn(CHARGING, self.colours_in(".overlay"))
        [(arrival,)] = self.query("SELECT min(delivered) FROM demands")
        self.browser.enter(".time", arrival + 50)
        self.assertIn(CHARGING, self.colours_in(".overlay"))

    def test_running_flat_heads_the_page(self):
        self.run_site(mixed_site(start=0.01))
        self.assertEqual(self.headline(), "Safe, but 1 vehicle ran flat")
        self.browser.click(".flat .pick")
        [(time,)] = self.query("SELECT min(time) FROM charges WHERE charge = 0")
        self.assertAlmostEqual(self.time(), time, delta=0.002)
        self.assertEqual(self.pairs(".inspectors")["Charge"], "flat")
        self.assertIn(FAULT, self.colours_in(".overlay"))
        self.assertIn(FAULT, self.colours_in(".timeline canvas"))

    def test_a_variant_that_runs_flat_meets_no_target(self):
        (self.folder / "site.yaml").write_text(json.dumps(mixed_site()))
        varied = ("--vary", "fleet.classes.cart.battery.start=0.01,1")
        self.show("sweep", "site.yaml", "-o", "study.db", *varied)
        self.assertEqual(self.browser.texts(".pair .chips"), ["ran flat", "ok"])
        self.assertIn("A battery ran flat", self.browser.texts(".legend li"))

    def test_a_timetables_vehicles_are_drawn_by_their_classes(self):
        (self.folder / "site.yaml").write_text(json.dumps(mixed_site()))
        (self.folder / "table.csv").write_text("vehicle,time,node\ncart-1,0,P2\nv1,0,P1\n")
        self.show("verify", "table.csv", "--scenario", "site.yaml")
        for x, name, drawn in (0, FORK, True), (10, "cart", False):
            self.assertEqual(self.rgba_at(".overlay", x + 1.3, 6)[3] > 0, drawn)
            self.browser.click_at(self.point_of(x, 6))
            self.assertEqual(self.pairs(".inspectors")["Class"], name)

    def test_a_layouts_report_says_why_a_class_cannot_carry_a_demand(self):
        scenario = mixed_site()
        scenario["layout"]["edges"][4]["only"] = ["cart"]
        scenario["demands"]["list"] = [{"id": "x", "pickup": "A", "dropoff": "B", "class": FORK}]
        (self.folder / "site.yaml").write_text(json.dumps(scenario))
        self.anchorsim("check", "site.yaml", "--report", self.page)
        self.browser.open(self.page)
        self.assertEqual(self.headline(), "The guarantee holds, but 1 demand would be rejected")
        demand, reason = self.browser.texts("td")
        self.assertEqual(demand, "x")
        self.assertIn(FORK, reason)

    def test_a_charger_leaves_its_anchors_mark_in_sight(self):
        self.run_site(mixed_site())
        marks = [self.rgba_at(".ground", x, 6) for x in (10, 20)]
        self.assertEqual(marks, [[255, 255, 255, 255]] * 2)

    def test_the_map_shows_chargers_barred_lanes_and_groups(self):
        self.run_site(mixed_site())
        self.assertLessEqual(
            {"Charger", f"Barred to {FORK}"}, set(self.browser.texts(".legend li"))
        )
        self.assertIn(CHARGING, self.colours_in(".ground"))
        for place, tooltip in (
            ((15, 0), ["M ↔ B", f"Barred to {FORK}"]),
            ((20, -8), ["D", f"station · in {GROUP} · 20.00, -8.00 m"]),
            ((5, 0), []),
        ):
            self.browser.mouse("mouseMoved", self.point_of(*place))
            self.assertEqual(self.browser.texts(".tooltip div"), tooltip)

        self.show("check", "site.yaml", "--force")
        self.assertEqual(self.browser.texts(".groups .title"), [GROUP])
        self.assertIn("buffers of 1 to 3 m", self.browser.texts(".verdict p")[0])
