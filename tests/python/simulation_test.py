"""Stepping, and what a simulation takes as it goes."""

import random

import anchorsim
from anchorsim import Activity, InputError, RuleError, Simulation
from case import HALL, MIXED, Case, timeless

EMPTY = {key: HALL[key] for key in ("layout", "fleet")}
GUARDED = {"planner.execution": "guarded"}


class Stepping(Case):
    def test_any_steps_give_the_run(self):
        late = {"disturbances.stops": [{"per_hour": 90, "mean": 9}], "fleet.acceleration": 0.5}
        draw = random.Random(1)
        for scenario, settings in [(HALL, {}), (HALL, late), (MIXED, {}), (MIXED, late)]:
            whole = anchorsim.run(scenario, set=settings)
            self.assertTrue(whole.ok)
            for end in (0, 50, 9000):
                with self.subTest(settings=settings, end=end):
                    with Simulation(scenario, set=settings) as twin:
                        while twin.now < end:
                            twin.advance(twin.now + draw.expovariate(100 / end))
                            self.assertGreaterEqual(twin.view().vehicle(1).free.time, twin.now)
                            draw.random() < 0.5 and twin.step()
                        run = twin.finish()
                    self.assertEqual(timeless(run.metrics), timeless(whole.metrics))
                    for view in ("waypoints", "charges"):
                        self.assertEqual(run.table(view), whole.table(view))

    def test_steps_end_with_the_work_though_batteries_drain_and_each_event_comes_once(self):
        settings = {"planner.assignment": "manual", "fleet.battery.standing": 100}
        events = []
        with Simulation(MIXED, set=settings) as twin:
            while twin.step():
                self.assertLess(twin.now, 5000)
                for demand in twin.view().waiting():
                    twin.assign(demand, 1 - demand % 2)
                events += twin.events()
            events += twin.events()
            self.assertEqual(twin.events(), [])
            run = twin.finish()
        self.assertTrue(run.ok)
        self.assertEqual(events, sorted(events, key=lambda event: event.time))
        demands = run.table("demands")
        columns = {"release": "release", "pickup": "picked_up", "delivery": "delivered"}
        for kind, column in columns.items():
            seen = sorted((event.id, event.time) for event in events if event.kind == kind)
            self.assertEqual(seen, sorted(zip(demands["id"], demands[column])))

    def test_a_timed_simulation_cannot_cancel_at_a_no_wait_station(self):
        nodes = [
            {"id": "P", "x": 0, "y": 0, "anchor": True},
            {"id": "A", "x": 10, "y": 0},
            {"id": "Door", "x": 20, "y": 0, "no_wait": True},
            {"id": "B", "x": 30, "y": 0},
        ]
        edges = [{"from": a["id"], "to": b["id"]} for a, b in zip(nodes, nodes[1:])]
        demands = [{"id": end, "pickup": "A", "dropoff": end} for end in ("Door", "B")]
        site = {
            "layout": {"nodes": nodes, "edges": edges},
            "fleet": {"count": 1, "buffer": 1, "unload_time": 5},
            "demands": {"list": demands},
        }
        with Simulation(site) as twin:
            twin.advance(1)
            with self.assertRaisesRegex(InputError, 'no_wait station "Door"'):
                twin.cancel("Door")
            twin.cancel("B")
            run = twin.finish()
        self.assertTrue(run.ok)
        self.assertEqual((run.metrics["delivered"], run.metrics["cancelled"]), (1, 1))

    def test_what_comes_live_gives_the_run_that_lists_it(self):
        trips = [
            (0.5, "0_2", "8_2"),
            (3.3, "6_2", "2_2"),
            (500.1, "8_2", "0_2"),
            (501.2, "2_2", "0_2"),
        ]
        demands = [dict(release=at, pickup=a, dropoff=b) for at, a, b in trips]
        events = [
            {"at": 3.3, "stop": "v1", "for": 30},
            {"at": 490, "close_lane": {"from": "8_1", "to": "8_2"}, "for": 25},
            {"at": 501.5, "cancel": "d4"},
        ]
        listed = {**EMPTY, "demands": {"list": demands}, "disturbances": {"events": events}}
        whole = anchorsim.run(listed)
        with Simulation(EMPTY, set=GUARDED, output="live.db") as twin:
            twin.stop(0, 30, at=3.3)
            twin.close_lane("8_1", "8_2", 25, at=490)
            for at, pickup, dropoff in trips:
                twin.advance(at)
                last = twin.release(pickup=pickup, dropoff=dropoff)
            twin.advance(501.5)
            twin.cancel(last)
            run = twin.finish()
        self.assertEqual((run.metrics["delivered"], run.metrics["cancelled"]), (3, 1))
        self.assertEqual(run.table("demands"), whole.table("demands"))
        self.assertEqual(run.table("stands"), whole.table("stands"))
        self.assertTrue(anchorsim.verify("live.db"))

    def test_a_demand_put_in_before_the_scenarios_own_leaves_their_cancellation_alone(self):
        with Simulation(HALL, set={"disturbances.events": [{"at": 0, "cancel": "d12"}]}) as twin:
            twin.advance(1)
            twin.release("0_2", "8_2", id="rush", vehicle="v3")
            run = twin.finish()
        table = run.table("demands")
        rows = {id: row for id, *row in zip(table["id"], table["vehicle"], table["rejected"])}
        self.assertEqual((rows["rush"], rows["d12"]), (["v3", None], [None, "cancelled"]))
        self.assertTrue(run.ok and anchorsim.verify(run))

    def test_the_view_follows_the_clock_long_after_the_last_delivery(self):
        with Simulation(HALL, set=GUARDED) as twin:
            twin.advance(5000)
            self.assertEqual(twin.view().vehicle(0).activity, Activity.PARKED)
            twin.stop("v1", 60)
            for time, stopped in [(5000, True), (5059, True), (5060, False)]:
                twin.advance(time)
                self.assertEqual(
                    (twin.view().now(), twin.view().vehicle(0).stopped), (time, stopped)
                )
            self.assertTrue(twin.finish().ok)

    def test_a_live_demand_may_name_a_class_and_a_group(self):
        with Simulation({**MIXED, "demands": {"list": []}}) as twin:
            twin.advance(100)
            twin.release("Out", "A", vehicle_class="fork")
            with self.assertRaisesRegex(InputError, "cart"):
                twin.release("A", "Y", vehicle_class="cart")
            run = twin.finish()
        self.assertEqual(run.table("demands")["vehicle"], ["v2"])
        self.assertTrue(run.ok)

    def test_a_refusal_does_no_harm(self):
        with Simulation(HALL) as twin:
            twin.advance(10)
            for refused, cause in [
                (lambda: twin.advance(9), "in the past"),
                (lambda: twin.advance(float("inf")), "finite"),
                (lambda: twin.advance("soon"), "must be a number"),
                (lambda: twin.release("0_2", "8_2", at=5), "in the past"),
                (lambda: twin.release("0_2", "nowhere"), "not in the layout"),
                (lambda: twin.release("0_2", "0_0"), "not one of the stations"),
                (lambda: twin.release("0_2", "8_2", id="d1"), "duplicate"),
                (lambda: twin.release("0_2", "8_2", vehicle=3), "not in the fleet"),
                (lambda: twin.stop("v1", 5), "planner.execution"),
                (lambda: twin.cancel("d99"), "not among"),
                (lambda: twin.cancel("d9", at=1), "in the past"),
            ]:
                with self.subTest(cause), self.assertRaisesRegex(InputError, cause):
                    refused()
            self.assertEqual(timeless(twin.finish().metrics), timeless(anchorsim.run(HALL).metrics))


class Manual(Case):
    def test_the_caller_assigns(self):
        with Simulation(HALL, set={"planner.assignment": "manual"}) as twin:
            while twin.step():
                for demand in twin.view().waiting():
                    twin.assign(demand, demand % 2)
                    with self.assertRaisesRegex(InputError, "not among"):
                        twin.assign(demand, 0)
            run = twin.finish()
        self.assertEqual(run.table("demands")["vehicle"], ["v1", "v2"] * 6)
        self.assertTrue(run.ok)

    def test_demands_may_wait_for_as_long_as_the_simulation_is_not_finished(self):
        for settings in ({}, GUARDED):
            with Simulation(HALL, set={"planner.assignment": "manual", **settings}) as twin:
                twin.advance(5000)
                self.assertEqual(len(twin.view().waiting()), 12)
                twin.assign(0, 0)
                with self.assertRaisesRegex(RuleError, "11 demands waiting for ever"):
                    twin.finish()
