"""Rules of the calling script, and plugin files."""

import json
import random
from pathlib import Path

import anchorsim
from anchorsim import Charge, Decision, InputError, Insertion, Parameter, RuleError, StationChoice
from case import BUILD, HALL, MIXED, ROOT, Case, timeless


def define(name, method, base=anchorsim.AssignmentRule):
    """Offers a rule with this one method, and gives the setting that chooses it."""
    (method_name,) = base.__abstractmethods__
    anchorsim.rule(name)(type("Rule", (base,), {method_name: lambda _, *given: method(*given)}))
    return {f"planner.{base.__name__.removesuffix('Rule').lower()}": name}


def all_to(vehicle):
    return lambda view: [(demand, vehicle) for demand in view.waiting()]


class ScriptRules(Case):
    def test_the_latest_definition_of_a_name_is_the_one_that_runs(self):
        for vehicle in (0, 2):
            run = anchorsim.run(HALL, set=define("one", all_to(vehicle)))
            self.assertEqual(set(run.table("demands")["vehicle"]), {f"v{vehicle + 1}"})
            self.assertTrue(run.ok)

    def test_a_rule_that_waits_for_a_vehicle_to_park_is_asked_again_when_all_stand_still(self):
        def to_the_parked(view):
            parked = view.vehicle(0).activity is anchorsim.Activity.PARKED
            return [(demand, 0) for demand in view.waiting(limit=1 if parked else 0)]

        settings = {**define("patient", to_the_parked), "planner.execution": "guarded"}
        run = anchorsim.run(HALL, set=settings)
        self.assertEqual((run.metrics["delivered"], run.ok), (12, True))

    def test_a_rule_inserts_a_demand_among_a_vehicles_stops_as_far_as_there_is_room(self):
        def first_in_last_out(view):
            stops = len(view.stops(0).stops)
            wanted = view.waiting()
            return Decision(
                insert=[Insertion(demand, 0, 0, stops + 2 * i) for i, demand in enumerate(wanted)]
            )

        places = dict(P=-2, A=0, B=10, C=20, D=30)
        line = {
            "layout": {
                "nodes": [{"id": n, "x": x, "y": 0, "anchor": x < 0} for n, x in places.items()],
                "edges": [{"from": a, "to": b} for a, b in ("PA", "AB", "BC", "CD")],
            },
            "fleet": {"buffer": 1, "capacity": 2},
            "demands": {"list": [{"pickup": "B", "dropoff": "C"}, {"pickup": "A", "dropoff": "D"}]},
        }
        settings = define("nested", first_in_last_out)
        run = anchorsim.run(line, set=settings)
        self.assertEqual((list(run.table("demands")["delivered"]), run.ok), ([22, 32], True))
        with self.assertRaisesRegex(RuleError, "room|capacity"):
            anchorsim.run(line, set={**settings, "fleet.capacity": 1})

    def test_a_name_that_is_built_in_is_refused_at_once(self):
        with self.assertRaisesRegex(InputError, 'already an assignment rule "nearest"'):
            define("nearest", all_to(0))
        self.assertTrue(anchorsim.run(HALL).ok)

    def test_a_sweep_varies_a_rules_parameter_and_will_not_mix_two_versions_of_it(self):
        def sweep_with(step):
            @anchorsim.rule("every", "", [Parameter("among", 1, min=1)])
            class Every(anchorsim.AssignmentRule):
                def __init__(self, among):
                    self.among = among

                def assign(self, view):
                    return [(demand, demand * step % self.among) for demand in view.waiting()]

            settings, vary = {"planner.assignment": "every"}, {"planner.assignment.among": [1, 3]}
            return anchorsim.sweep(HALL, set=settings, vary=vary, output="s.db", progress=False)

        study = sweep_with(1)
        alone, shared = study.table()["service_time_mean"]
        self.assertGreater(alone, shared)
        self.assertEqual(study.replay(1).metrics["makespan"], study.table("runs")["makespan"][0])
        self.assertEqual(timeless(sweep_with(1)), timeless(study))
        with self.assertRaisesRegex(InputError, "a plugin"):
            sweep_with(2)

    def test_what_a_rule_raises_is_the_cause_of_the_error(self):
        with self.assertRaisesRegex(RuleError, 'rule "faulty" at 0 s: ZeroDivision') as caught:
            anchorsim.run(HALL, set=define("faulty", lambda view: 1 / 0))
        self.assertIsInstance(caught.exception.__cause__, ZeroDivisionError)
        with self.assertRaisesRegex(RuleError, "ZeroDivision"):
            anchorsim.sweep(HALL, set={"planner.assignment": "faulty"}, replications=1)

    def test_a_rule_draws_the_same_numbers_in_each_run_and_none_of_the_callers(self):
        chance = define("chance", lambda view: [(d, random.randrange(3)) for d in view.waiting()])
        before = random.getstate()
        whole = anchorsim.run(HALL, set=chance)
        self.assertEqual(random.getstate(), before)
        with anchorsim.Simulation(HALL, set=chance) as twin:
            while twin.step():
                random.random()
            self.assertEqual(timeless(twin.finish().metrics), timeless(whole.metrics))


class MixedFleets(Case):
    def test_what_differs_by_class_cannot_be_asked_of_the_whole_fleet(self):
        questions = {
            "travel_of": lambda view: view.travel(0, 1),
            r"fleet\(\).of\(vehicle\).speed": lambda view: view.fleet().speed,
            r"fleet\(\).of\(vehicle\).load_time": lambda view: view.fleet().load_time,
        }
        for advice, question in questions.items():
            with self.assertRaisesRegex(RuleError, f"several classes.*{advice}"):
                anchorsim.run(MIXED, set=define("asking", question))

    def test_a_demand_for_a_vehicle_that_cannot_carry_it_is_a_rule_error(self):
        with self.assertRaisesRegex(RuleError, "to v1, which cannot carry it.*can_carry"):
            anchorsim.run(MIXED, set=define("carts", all_to(0)))

    def test_the_example_rules_work_with_several_classes(self):
        examples = ROOT / "plugins/examples"
        for kind, name, file in [
            ("assignment", "batches", examples / "batches.py"),
            ("assignment", "round-robin", BUILD / "plugins/examples/round_robin.so"),
            ("ordering", "least-slack", examples / "least_slack.py"),
            ("anchor", "spread-out", examples / "spread_out.py"),
        ]:
            demands = [{**each, "deadline": 900} for each in MIXED["demands"]["list"]]
            site = {**MIXED, "demands": {"list": demands}}
            run = anchorsim.run(site, set={f"planner.{kind}": name}, plugins=[file])
            self.assertEqual((run.metrics["delivered"], run.ok), (8, True))

    def test_a_rule_sees_classes_charge_and_groups_and_chooses_a_station(self):
        def assign(view):
            if view.waiting() != [0]:
                return [(d, view.demand(d).vehicle_class) for d in view.waiting()]
            fleet, demand, fork = view.fleet(), view.demand(0), view.vehicle(1)
            self.assertEqual([each.name for each in fleet.classes], ["cart", "fork"])
            self.assertEqual((fleet.of(1).speed, fleet.of(1).battery.capacity), (2, 100))
            self.assertEqual((fork.vehicle_class, fork.charge, fork.available), (1, 0.5, True))
            self.assertEqual((demand.vehicle_class, demand.pickup_group), (1, None))
            name, (x, y) = view.group(demand.dropoff_group)
            self.assertEqual((name, view.node(y).id), ("Out", "Y"))
            times = [view.travel_of(each, demand.pickup, y) for each in (0, 1)]
            self.assertEqual(times, [float("inf"), 15])
            self.assertEqual([view.node(node).id for node in view.chargers()], ["C"])
            self.assertTrue(view.node(view.chargers()[0]).charger)
            self.assertTrue(0 < view.charge_needed(1, demand.pickup, 0) < 0.1)
            self.assertEqual((view.can_carry(0, 0), view.can_carry(1, 0)), (False, True))
            return Decision([(0, 1)], stations=[StationChoice(0, dropoff=y)])

        with anchorsim.Simulation(MIXED, set=define("looking", assign)) as twin:
            twin.advance(0)
            visits = twin.view().visits(1)
            self.assertEqual([twin.view().node(each.station).id for each in visits], ["A", "Y"])
            run = twin.finish()
        self.assertEqual(run.table("demands")["dropoff"][:2], ["Y", "X"])
        self.assertTrue(run.ok)

    def test_a_charging_rule_sends_a_vehicle_to_charge(self):
        def fill_fork(view):
            return [Charge(1, until=1)] if view.now() == 0 else []

        def fullest(rule):
            run = anchorsim.run(MIXED, set=define("mine", rule, anchorsim.ChargingRule))
            self.assertTrue(run.ok)
            table = run.table("charges")
            return max(c for v, c in zip(table["vehicle"], table["charge"]) if v == "v2")

        self.assertAlmostEqual(fullest(fill_fork), 1)
        self.assertEqual(fullest(lambda view: []), 0.5)
        for answer, cause in [([7], "a list of Charge"), ([Charge(9)], "vehicle")]:
            with self.assertRaisesRegex(RuleError, f'charging rule "mine".*{cause}'):
                fullest(lambda view: answer)


class PluginFiles(Case):
    def test_each_example_gives_the_programs_run(self):
        examples = ROOT / "plugins/examples"
        for scenario, kind, name, file in [
            (HALL, "assignment", "batches", examples / "batches.py"),
            (HALL, "anchor", "spread-out", examples / "spread_out.py"),
            (HALL, "ordering", "least-slack", examples / "least_slack.py"),
            (MIXED, "charging", "top-up", examples / "top_up.py"),
            (HALL, "assignment", "round-robin", BUILD / "plugins/examples/round_robin.so"),
        ]:
            Path("site.json").write_text(json.dumps(scenario))
            words = ["run", "site.json", "--plugin", file, f"--set=planner.{kind}={name}"]
            run = anchorsim.run(scenario, set={f"planner.{kind}": name}, plugins=[file])
            self.assertEqual(timeless(run.metrics), timeless(self.program(*words)))
            self.assertTrue(run.ok)

    def test_the_module_is_the_program_too(self):
        for name, file in [
            ("batches", ROOT / "plugins/examples/batches.py"),
            ("round-robin", BUILD / "plugins/examples/round_robin.so"),
        ]:
            given = ["hall.json", "--plugin", file, f"--set=planner.assignment={name}"]
            for words in (["run", *given], ["sweep", *given, "-o", "study.db", "--force"]):
                ours = json.loads(self.python("-m", "anchorsim", *words, "--json").stdout)
                self.assertEqual(timeless(ours), timeless(self.program(*words)))
